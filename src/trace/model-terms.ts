import type { Definition } from "../constraints/definition.js";
import { isRealSum } from "../constraints/float/index.js";
import { isLinear, type LinearForm } from "../constraints/linear/index.js";
import { isGuarded } from "../constraints/reification.js";
import { IntSet } from "../kernel/int-set.js";
import { type Constraint, type Model, type Operand, type Term, Variable } from "../model/model.js";
import { describeDomain, describeValue } from "./describe.js";
import { Names, withStep } from "./names.js";

/** Needs no brackets around it. */
const CALL = /^\w+\([^()]*\)$/;
/** Definitions within definitions are spelt out this deep. */
const DEEPEST = 3;
const LONGEST_LIST = 12;
const LONGEST_TEXT = 200;
const KEPT_END = 40;
const JUNCTIONS: ReadonlyMap<string, string> = new Map([
  ["array_bool_or", " \\/ "],
  ["array_bool_and", " /\\ "],
]);

/** `count_geq(xs, v, n)` says that `n` is at least the count, so the relation of the count to `n` is the reverse. */
const COUNT_RELATIONS: ReadonlyMap<string, string> = new Map([
  ["fzn_count_eq", "="],
  ["fzn_count_neq", "!="],
  ["fzn_count_geq", "<="],
  ["fzn_count_gt", "<"],
  ["fzn_count_leq", ">="],
  ["fzn_count_lt", ">"],
]);

/** The name of a constraint as a modeller knows it. */
export function kindOf({ name }: Definition): string {
  return name
    .replace(/^(fzn|cpg)_/, "")
    .replace(/^count_.*/, "count")
    .replace(/^(all_different|table)_(int|bool)/, "$1");
}

/** Words variables and constraints as the modeller wrote them, as far as FlatZinc still tells. */
export class ModelTerms {
  readonly names: Names;
  private readonly definitions = new Map<Variable, Constraint>();

  constructor(model: Model) {
    this.names = new Names(model);
    for (const constraint of model.constraints) {
      if (constraint.defines) this.definitions.set(constraint.defines, constraint);
    }
  }

  /** A variable that the compiler introduced goes by the expression that defines it. */
  variable(variable: Variable, depth = 0): string {
    const condition = this.conditionOf(variable);
    if (condition !== undefined) return this.atom(condition, depth);
    const expression = depth < DEEPEST ? this.meaningOf(variable, depth + 1) : undefined;
    if (expression === undefined) return this.names.of(variable) ?? withStep(variable.name, variable);
    return CALL.test(expression) ? expression : `(${expression})`;
  }

  /** The Boolean that `bool2int` made this variable from, if the compiler did that. A modeller sees no difference. */
  conditionOf(variable: Variable): Term | undefined {
    const constraint = this.names.of(variable) ? undefined : this.definitions.get(variable);
    const isConversion = constraint?.definition.name === "bool2int" && constraint.args[1] === variable;
    return isConversion ? (constraint.args[0] as Term) : undefined;
  }

  /** A branch has a reified constraint without its guard. */
  constraint({ definition, args, defines }: Constraint, isInBranch: boolean): string {
    if (isInBranch && isGuarded(definition))
      return shorten(this.call(definition.inner, args.slice(0, -1), 0));
    const meaning = defines && this.meaningOf(defines, 0);
    if (meaning === undefined) return shorten(this.call(definition, args, 0));
    return `${defines!.isBoolean ? "whether" : "the value of"} ${meaning}`;
  }

  private meaningOf(variable: Variable, depth: number): string | undefined {
    const definition = this.names.of(variable) ? undefined : this.definitions.get(variable);
    const expression = definition && this.expression(variable, definition, depth);
    return expression && shorten(expression);
  }

  private expression(result: Variable, { definition, args }: Constraint, depth: number): string | undefined {
    if (isLinear(definition) && definition.relation === "=") {
      const { coefficients, terms, constant } = definition.form<Term>(args);
      const own = coefficients[terms.indexOf(result)];
      if (Math.abs(own) !== 1) return undefined;
      const others = coefficients.map((coefficient, i) => (terms[i] === result ? 0 : -own * coefficient));
      return this.sum({ coefficients: others, terms, constant: own * constant }, depth);
    }
    if (args.at(-1) !== result) return undefined;
    return this.functionOf(definition, args.slice(0, -1), depth);
  }

  /** What the last argument of a functional or reified constraint stands for, given the others. */
  private functionOf(definition: Definition, args: readonly Operand[], depth: number): string {
    const junction = JUNCTIONS.get(definition.name.replace(/_imp$/, ""));
    if (junction !== undefined) return this.list(args[0] as Term[], depth, junction);
    if (isGuarded(definition)) return this.call(definition.inner, args, depth);
    if (definition.name === "fzn_count_eq") return this.count(args[0] as Term[], args[1] as Term, depth);
    return this.application(definition, args, depth);
  }

  private call(definition: Definition, args: readonly Operand[], depth: number): string {
    if (isLinear(definition)) return this.relation(definition.form<Term>(args), definition.relation, depth);
    if (isRealSum(definition)) {
      const { weights: coefficients, low, high } = definition;
      const form = { coefficients, terms: args[0] as Term[], constant: high < Infinity ? high : low };
      return this.relation(form, low === high ? "=" : high < Infinity ? "<=" : ">=", depth);
    }
    if (definition.name === "set_in") return this.membership(args[0] as Term, args[1] as IntSet, depth);
    if (COUNT_RELATIONS.has(definition.name)) {
      const [list, value, count] = args as [Term[], Term, Term];
      return `${this.count(list, value, depth)} ${COUNT_RELATIONS.get(definition.name)} ${this.atom(count, depth)}`;
    }
    if (definition.name === "bool_clause") {
      const [positive, negative] = args as Term[][];
      const sides = [this.list(positive, depth, " \\/ "), this.list(negative, depth, " \\/ ", "not ")];
      return sides.filter(Boolean).join(" \\/ ") || "false";
    }
    if (!isGuarded(definition) && !JUNCTIONS.has(definition.name.replace(/_imp$/, ""))) {
      return this.application(definition, args, depth);
    }
    const guard = args.at(-1) as Term;
    const inner = this.functionOf(definition, args.slice(0, -1), depth);
    if (guard === 1) return inner;
    const isImplied = definition.name.endsWith("_imp");
    if (typeof guard === "number") return isImplied ? "true" : `not (${inner})`;
    return `${this.variable(guard, depth)} ${isImplied ? "->" : "<->"} ${inner}`;
  }

  private application(definition: Definition, args: readonly Operand[], depth: number): string {
    const listed = args.map((arg) =>
      Array.isArray(arg) ? this.array(arg as Term[], depth) : this.atom(arg as Term, depth),
    );
    const inside = listed.length === 1 ? listed[0].replace(/^\((.*)\)$/, "$1") : listed.join(", ");
    return `${kindOf(definition)}(${inside})`;
  }

  private membership(term: Term, set: IntSet, depth: number): string {
    const valueNames = this.names.valueNamesOf(term);
    return `${this.atom(term, depth)} ${set.size === 1 ? "=" : "in"} ${describeDomain(set, { isBoolean: false, valueNames })}`;
  }

  private count(list: readonly Term[], value: Term, depth: number): string {
    const valueNames = list.map((term) => this.names.valueNamesOf(term)).find(Boolean);
    const counted =
      typeof value === "number" ? describeValue(value, valueNames) : this.variable(value, depth);
    return `count(${this.array(list, depth)}, ${counted})`;
  }

  /** `x != Night`, if the relation compares one variable of an enum with a constant. */
  private enumRelation(
    { coefficients, terms, constant }: LinearForm<Term>,
    sign: string,
  ): string | undefined {
    const [variable, ...others] = terms.filter((term) => term instanceof Variable);
    const weight = coefficients[terms.indexOf(variable)];
    const valueNames = variable && this.names.valueNamesOf(variable);
    if (!Array.isArray(valueNames) || others.length > 0 || Math.abs(weight) !== 1) return undefined;
    const rest = terms.reduce<number>(
      (sum, term, i) => (typeof term === "number" ? sum - coefficients[i] * term : sum),
      constant,
    );
    const reversed = sign.replace(/[<>]/, (arrow) => (arrow === "<" ? ">" : "<"));
    return `${this.variable(variable)} ${weight > 0 ? sign : reversed} ${describeValue(weight * rest, valueNames)}`;
  }

  /** With every coefficient on the side where it is positive. */
  private relation(form: LinearForm<Term>, sign: string, depth: number): string {
    const { coefficients, terms, constant } = form;
    const named = this.enumRelation(form, sign);
    if (named !== undefined) return named;
    const side = (direction: number, offset: number): string => {
      const kept = coefficients.map((coefficient) => Math.max(0, direction * coefficient));
      return this.sum({ coefficients: kept, terms, constant: offset }, depth);
    };
    const isLeft = constant < 0 && coefficients.some((coefficient) => coefficient < 0);
    return `${side(1, isLeft ? -constant : 0)} ${sign} ${side(-1, isLeft ? 0 : constant)}`;
  }

  private sum({ coefficients, terms, constant }: LinearForm<Term>, depth: number): string {
    const used = [...coefficients.keys()].filter((i) => coefficients[i] !== 0);
    const summands = used.slice(0, LONGEST_LIST).map((i) => {
      const factor = coefficients[i] === 1 ? "" : coefficients[i] === -1 ? "-" : `${coefficients[i]}*`;
      return factor + this.atom(terms[i], depth);
    });
    if (used.length > LONGEST_LIST) summands.push("...");
    if (constant !== 0 || used.length === 0) summands.push(`${constant}`);
    return summands.reduce((text, next) =>
      next[0] === "-" ? `${text} - ${next.slice(1)}` : `${text} + ${next}`,
    );
  }

  private array(items: readonly Term[], depth: number): string {
    return this.names.ofList(items) ?? `[${this.list(items, depth, ", ")}]`;
  }

  private list(items: readonly (Term | IntSet)[], depth: number, separator: string, prefix = ""): string {
    const shown = items.slice(0, LONGEST_LIST).map((item) => prefix + this.atom(item, depth));
    return [...shown, ...(items.length > LONGEST_LIST ? ["..."] : [])].join(separator);
  }

  private atom(item: Term | IntSet, depth: number): string {
    return typeof item === "number" || item instanceof IntSet ? item.toString() : this.variable(item, depth);
  }
}

/** Keeps the end, where a relation has its bound. */
function shorten(text: string): string {
  return text.length > LONGEST_TEXT
    ? `${text.slice(0, LONGEST_TEXT - KEPT_END)} ... ${text.slice(-KEPT_END)}`
    : text;
}
