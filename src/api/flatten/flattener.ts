// From trees of expressions to a flat model, in the form that MiniZinc would give it. So presolve weakens its
// reifications, and the loader finds its groups, as they do for any other model.
import type { Relation } from "../../constraints/linear/post.js";
import { selected } from "../../kernel/arrays.js";
import { IntSet } from "../../kernel/int-set.js";
import { Annotation, type Operand, type Term } from "../../model/model.js";
import { allOf, anyOf, inOrder, negation, type Part } from "../custom/combinators.js";
import { customGroup } from "../custom/group.js";
import { exact, REAL } from "../modelling/fractions.js";
import { linearForm } from "../modelling/linear-form.js";
import type { Call, Comparison, Condition, Connective, Node, Operation, Sum } from "../modelling/nodes.js";
import { isNode } from "../modelling/nodes.js";
import { Builder, type Linear, part, withGuard } from "./builder.js";
import { Declarations } from "./declarations.js";
import { visitDeepNodes } from "./deep-trees.js";
import { OPERATORS, type Site } from "./operators.js";
import { addComparison, realOperation, realSum } from "./reals.js";

/**
 * An expression may be undefined, as a division by zero is, and then the nearest condition around it is false. This
 * collects the literals that say that the expressions of a condition are defined. For a condition that must hold it
 * is undefined, and they are enforced instead.
 */
type Provisos = Term[] | undefined;

/** A condition, or with `false` its negation. */
type Signed = readonly [condition: Condition, isTrue: boolean];

const LINEAR: Readonly<Record<Relation, string>> = {
  "=": "int_lin_eq",
  "!=": "int_lin_ne",
  "<": "int_lin_lt",
  "<=": "int_lin_le",
  ">": "int_lin_gt",
  ">=": "int_lin_ge",
};

const CONSTRUCTIVE = [new Annotation("constructive", [])];

export class Flattener {
  readonly builder = new Builder();
  readonly declarations = new Declarations(this.builder);
  /** The numerator of each node that has been flattened, so that one used twice is stated once. */
  private readonly terms = new Map<Node, Term>();
  /** For those of them that may be undefined, the literal that says that they are not. */
  private readonly provisos = new Map<Node, Term>();
  private orderedGroups = 0;

  /** States that `condition` holds. */
  require(condition: Condition): void {
    const pending: (readonly [...Signed, group?: readonly Annotation[]])[] = [[condition, true]];
    for (let next; (next = pending.pop());) {
      const [node, isTrue, group] = next;
      const conjuncts = junctionOf([node, isTrue], "and");
      if (conjuncts === undefined) {
        this.flattenDeepNodes(node);
        const constraint = isTrue ? this.positive(node) : this.negative(node);
        const marks = isTrue && isConstructive(node) ? CONSTRUCTIVE : undefined;
        this.builder.add(constraint, group ? [...group, ...(marks ?? [])] : marks);
        continue;
      }
      const isOrdered = (node as Connective).operator === "ordered";
      const inner = group ?? (isOrdered ? this.newOrderedGroup() : undefined);
      for (let i = conjuncts.length - 1; i >= 0; i--) pending.push([...conjuncts[i], inner]);
    }
  }

  /** The numerator of an expression that has to be defined. For a condition, its literal. */
  termOf(node: Node): Term {
    this.flattenDeepNodes(node);
    return this.term(node, undefined);
  }

  private flattenDeepNodes(root: Node): void {
    visitDeepNodes(root, this.terms, (node) => this.term(node, []));
  }

  private newOrderedGroup(): Annotation[] {
    return [new Annotation("group", [`ordered ${++this.orderedGroups}`]), new Annotation("ordered", [])];
  }

  /** One constraint that says that `node` holds, given that it must. */
  private positive(node: Condition): Part<Operand> {
    if (node.kind === "variable") return part("bool_eq", this.literal(node), 1);
    return node.kind === "connective" ? this.connective(node) : this.atom(node, undefined);
  }

  private negative(node: Condition): Part<Operand> {
    if (node.kind === "connective" && node.isCustom) return negation(this.connective(node));
    return this.clause([node, false]);
  }

  private connective(node: Connective): Part<Operand> {
    if (node.isCustom) return this.combination(node);
    if (node.operator !== "reify") return this.clause([node, true]);
    return part("bool_eq", ...node.parts.map((side) => this.literal(side)));
  }

  /** Disjunctions within disjunctions make one clause. */
  private clause(root: Signed): Part<Operand> {
    const [positive, negative]: Term[][] = [[], []];
    const pending = [root];
    for (let next; (next = pending.pop());) {
      const disjuncts = next !== root && this.terms.has(next[0]) ? undefined : junctionOf(next, "or");
      if (disjuncts === undefined) (next[1] ? positive : negative).push(this.literal(next[0]));
      else for (let i = disjuncts.length - 1; i >= 0; i--) pending.push(disjuncts[i]);
    }
    return part("bool_clause", positive.slice(), negative.slice());
  }

  /** A user's propagators and groups are posted within the connectives around them, as one constraint. */
  private combination(node: Condition): Part<Operand> {
    if (node.kind === "variable") return this.positive(node);
    if (node.kind !== "connective") {
      const provisos: Term[] = [];
      const atom = this.atom(node, provisos);
      return provisos.length === 0
        ? atom
        : allOf([atom, ...provisos.map((each) => part("bool_eq", each, 1))]);
    }
    const { operator, parts, details } = node;
    if (operator === "imply" || operator === "reify")
      return withGuard(this.combination(parts[1]), this.literal(parts[0]), operator === "reify");
    const members = parts.map((each) => this.combination(each));
    if (operator === "group") return customGroup(details.create!, members);
    return operator === "not"
      ? negation(members[0])
      : { and: allOf, or: anyOf, ordered: inOrder }[operator](members);
  }

  private atom(node: Comparison | Call, provisos: Provisos): Part<Operand> {
    if (node.kind === "comparison") {
      const { difference, relation } = node;
      const linear = this.linear(difference, provisos);
      if (difference.scale !== REAL)
        return part(LINEAR[relation], linear.weights, linear.terms, 0 - linear.constant);
      // A float constraint is kept apart from the others, so a literal stands for it, unless it must hold.
      const literal = provisos === undefined ? 1 : this.builder.newBoolean();
      addComparison(this.builder, linear, relation, literal);
      return part("bool_eq", literal, 1);
    }
    const operand = (arg: unknown): unknown =>
      Array.isArray(arg) ? arg.map(operand) : isNode(arg) ? this.term(arg, provisos) : arg;
    return { definition: node.definition, args: node.args.map(operand) as Operand[] };
  }

  private literal(node: Condition): Term {
    return this.term(node, undefined);
  }

  private term(node: Node, provisos: Provisos): Term {
    if (node.kind === "variable") return this.declarations.find(node) ?? this.declarations.declare(node);
    // Remembering one of these costs more than stating it again, and presolve merges the copies.
    if (node.kind === "comparison" && isBare(node.left) && isBare(node.right)) return this.reified(node);
    let term = this.terms.get(node);
    if (term === undefined) {
      const own = provisos && [];
      term = node.kind === "sum" || node.kind === "operation" ? this.numeric(node, own) : this.reified(node);
      this.terms.set(node, term);
      if (own?.length) this.provisos.set(node, this.builder.conjunction(own));
    }
    const proviso = this.provisos.get(node);
    if (proviso !== undefined) this.provide(proviso, provisos);
    return term;
  }

  private provide(proviso: Term, provisos: Provisos): void {
    if (provisos === undefined) this.builder.add(part("bool_eq", proviso, 1));
    else provisos.push(proviso);
  }

  private reified(node: Comparison | Call | Connective): Term {
    const { builder } = this;
    if (node.kind !== "connective") {
      const provisos: Term[] = [];
      const literal = builder.reified(this.atom(node, provisos));
      return provisos.length === 0 ? literal : builder.conjunction([literal, ...provisos]);
    }
    const { operator, parts, isCustom } = node;
    if (isCustom || operator === "or" || operator === "imply" || operator === "reify")
      return builder.reified(this.connective(node), isConstructive(node) ? CONSTRUCTIVE : undefined);
    const literals = parts.map((each) => this.literal(each));
    return operator === "not" ? builder.negation(literals[0]) : builder.conjunction(literals);
  }

  private numeric(node: Sum | Operation, provisos: Provisos): Term {
    const { builder } = this;
    const isReal = node.scale === REAL;
    if (node.kind === "sum") {
      const linear = this.linear(node, provisos);
      return isReal ? realSum(builder, linear) : builder.sum(node, linear);
    }
    const site: Site = {
      result: (bounds, define) => builder.integer(node, bounds, define),
      confined: (term, values) => this.confined(node, term, values, provisos),
      successor: (term) => builder.sum(node, { weights: [1], terms: [term], constant: 1 }),
    };
    const terms = this.operands(node, provisos);
    return isReal ? realOperation(builder, node, site, terms) : OPERATORS[node.operator].flatten(site, terms);
  }

  private operands({ operator, operands }: Operation, provisos: Provisos): Term[] {
    const flat = (operand: Node | number, noted: Provisos): Term =>
      typeof operand === "number" ? operand : this.term(operand, noted);
    if (operator !== "ifThenElse") return operands.map((operand) => flat(operand, provisos));
    // Only the branch that is taken has to be defined.
    const [ifTrue, ifFalse]: Term[][] = [[], []];
    const terms = [flat(operands[0], provisos), flat(operands[1], ifTrue), flat(operands[2], ifFalse)];
    const { builder } = this;
    for (const each of ifTrue)
      this.provide(builder.reified(part("bool_clause", [each], [terms[0]])), provisos);
    for (const each of ifFalse)
      this.provide(builder.reified(part("bool_clause", [each, terms[0]], [])), provisos);
    return terms;
  }

  private confined(node: Node, term: Term, values: IntSet, provisos: Provisos): Term {
    const { builder } = this;
    const domain = typeof term === "number" ? IntSet.range(term, term) : term.domain;
    const allowed = domain.intersect(values);
    if (allowed.equals(domain)) return term;
    if (allowed.isEmpty) {
      this.provide(0, provisos);
      return values.has(0) ? 0 : 1;
    }
    const membership = part("set_in", term, allowed);
    if (provisos === undefined) {
      builder.add(membership);
      return term;
    }
    const isWithin = builder.reified(membership);
    provisos.push(isWithin);
    return builder.integer(node, [allowed.min, allowed.max], (result) =>
      part("fzn_if_then_else_var_int", [isWithin, 1], [term, allowed.min], result),
    );
  }

  private linear(sum: Sum, provisos: Provisos): Linear {
    const { terms: nodes, weights, constant } = linearForm(sum);
    // A term that has cancelled is still flattened: its variables need values, and it has to be defined.
    const terms = nodes.map((node) => this.term(node, provisos));
    const isOpen = (_: unknown, i: number): boolean => typeof terms[i] !== "number" && weights[i] !== 0;
    return {
      weights: selected(weights, isOpen),
      terms: selected(terms, isOpen),
      constant: terms.reduce<number>(
        (total, term, i) => (typeof term === "number" ? exact(total + exact(weights[i] * term)) : total),
        constant,
      ),
    };
  }
}

/** The parts of a signed condition, if it amounts to a conjunction (or a disjunction) of them. */
function junctionOf([node, isTrue]: Signed, wanted: "and" | "or"): Signed[] | undefined {
  if (node.kind !== "connective") return undefined;
  const { operator, parts, isCustom } = node;
  const isPlainConjunction = operator === "and" && isTrue && wanted === "and";
  if (operator === "reify" || (isCustom && !isPlainConjunction)) return undefined;
  if (operator === "not") return [[parts[0], !isTrue]];
  const isDisjunction = (operator === "or" || operator === "imply") === isTrue;
  if (isDisjunction !== (wanted === "or")) return undefined;
  return parts.map((each, i) => [each, operator === "imply" && i === 0 ? !isTrue : isTrue]);
}

function isBare(side: Node | number): boolean {
  return typeof side === "number" || side.kind === "variable";
}

/** Over comparisons alone, the loader decides whether a group pays, as it does for MiniZinc. */
function isConstructive(node: Condition): boolean {
  return node.kind === "connective" && node.operator === "or" && node.hasGlobal && !node.isCustom;
}
