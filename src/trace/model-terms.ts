import type { Definition } from "../constraints/definition.js";
import { isLinear, type LinearForm } from "../constraints/linear/index.js";
import { isGuarded } from "../constraints/reification.js";
import { IntSet } from "../kernel/int-set.js";
import type { Constraint, Model, NamedItem, Operand, Term, Variable } from "../model/model.js";
import { indicesOf } from "./describe.js";

const COMPILER_NAME = /^X_INTRODUCED_/;
/** Needs no brackets around it. */
const CALL = /^\w+\([^()]*\)$/;
/** Definitions within definitions are spelt out this deep. */
const DEEPEST = 3;
const LONGEST_LIST = 12;
const LONGEST_TEXT = 200;
const JUNCTIONS: ReadonlyMap<string, string> = new Map([
  ["array_bool_or", " \\/ "],
  ["array_bool_and", " /\\ "],
]);

/** The name of a constraint as a modeller knows it. */
export function kindOf({ name }: Definition): string {
  return name.replace(/^(fzn|cpg)_/, "").replace(/^(all_different|table)_(int|bool)/, "$1");
}

/** Words variables and constraints as the modeller wrote them, as far as FlatZinc still tells. */
export class ModelTerms {
  /** The scalars and arrays that the modeller named. */
  readonly items: NamedItem[] = [];
  private readonly names = new Map<Variable, string>();
  private readonly definitions = new Map<Variable, Constraint>();

  constructor(model: Model) {
    const taken = new Set<string>();
    for (const item of [...model.outputs, ...model.arrays]) {
      if (COMPILER_NAME.test(item.name) || taken.has(item.name)) continue;
      taken.add(item.name);
      this.addItem(item);
    }
    for (const variable of model.variables) {
      if (variable.isIntroduced || this.names.has(variable) || COMPILER_NAME.test(variable.name)) continue;
      const type = variable.isBoolean ? "bool" : "int";
      this.addItem({ name: variable.name, type, dimensions: undefined, elements: [variable] });
    }
    for (const constraint of model.constraints) {
      if (constraint.defines) this.definitions.set(constraint.defines, constraint);
    }
  }

  /** A variable that the compiler introduced goes by the expression that defines it. */
  variable(variable: Variable, depth = 0): string {
    const expression = depth < DEEPEST ? this.meaningOf(variable, depth + 1) : undefined;
    if (expression === undefined) return this.names.get(variable) ?? variable.name;
    return CALL.test(expression) ? expression : `(${expression})`;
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
    const definition = this.names.has(variable) ? undefined : this.definitions.get(variable);
    const expression = definition && this.expression(variable, definition, depth);
    return expression && shorten(expression);
  }

  private addItem(item: NamedItem): void {
    if (item.type === "float") return;
    this.items.push(item);
    item.elements.forEach((element, position) => {
      if (typeof element === "number" || element instanceof IntSet) return;
      const name = item.dimensions
        ? `${item.name}[${indicesOf(item.dimensions, position).join(",")}]`
        : item.name;
      if (!("members" in element)) return this.christen(element, name);
      element.members.forEach((member, i) => this.christen(member, `(${element.elements[i]} in ${name})`));
    });
  }

  private christen(term: Term, name: string): void {
    if (typeof term !== "number" && !this.names.has(term)) this.names.set(term, name);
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
    return this.application(definition, args, depth);
  }

  private call(definition: Definition, args: readonly Operand[], depth: number): string {
    if (isLinear(definition)) return this.relation(definition.form<Term>(args), definition.relation, depth);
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
      Array.isArray(arg) ? `[${this.list(arg as Term[], depth, ", ")}]` : this.atom(arg as Term, depth),
    );
    const inside = listed.length === 1 ? listed[0].replace(/^\((.*)\)$/, "$1") : listed.join(", ");
    return `${kindOf(definition)}(${inside})`;
  }

  /** With every coefficient on the side where it is positive. */
  private relation({ coefficients, terms, constant }: LinearForm<Term>, sign: string, depth: number): string {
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

  private list(items: readonly (Term | IntSet)[], depth: number, separator: string, prefix = ""): string {
    const shown = items.slice(0, LONGEST_LIST).map((item) => prefix + this.atom(item, depth));
    return [...shown, ...(items.length > LONGEST_LIST ? ["..."] : [])].join(separator);
  }

  private atom(item: Term | IntSet, depth: number): string {
    return typeof item === "number" || item instanceof IntSet ? item.toString() : this.variable(item, depth);
  }
}

function shorten(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}...` : text;
}
