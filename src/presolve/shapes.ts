import type { Definition } from "../constraints/definition.js";
import { isLinear, type LinearForm } from "../constraints/linear/index.js";
import type { Relation } from "../constraints/linear/post.js";
import { findDefinition } from "../constraints/registry.js";
import type { Constraint, Operand, Term } from "../model/model.js";
import { FUNCTIONS, type IntFunction } from "./functions.js";

export const enum Family {
  Linear,
  Clause,
  Function,
  Membership,
  Other,
}

/** How a constraint's last argument stands to the rest. */
export const enum Guard {
  None,
  Implies,
  Equivalent,
}

export const enum Layout {
  /** An array of positive literals and one of negative ones. */
  Clause,
  Array,
  Pair,
}

/** What presolve knows about a definition. */
export class Shape {
  family = Family.Other;
  guard = Guard.None;
  /** Of a linear constraint. Only as many terms count as there are coefficients. */
  form: ((args: readonly Operand[]) => LinearForm<Term>) | undefined = undefined;
  relation: Relation = "=";
  /** Of a clause. A conjunction is read as the negation of a clause. */
  layout = Layout.Clause;
  isConjunction = false;
  function: IntFunction | undefined = undefined;
  /** The `_imp` form of a `_reif` one. */
  halfForm: Definition | undefined = undefined;
}

const BOOLEAN_RELATIONS = new Map<string, Relation>([
  ["bool2int", "="],
  ["bool_eq", "="],
  ["bool_ne", "!="],
  ["bool_not", "!="],
  ["bool_xor", "!="],
  ["bool_le", "<="],
  ["bool_lt", "<"],
]);

const CLAUSES = new Map<string, readonly [Layout, isConjunction: boolean]>([
  ["bool_clause", [Layout.Clause, false]],
  ["array_bool_or", [Layout.Array, false]],
  ["array_bool_and", [Layout.Array, true]],
  ["bool_or", [Layout.Pair, false]],
  ["bool_and", [Layout.Pair, true]],
]);

const shapes = new WeakMap<Definition, Shape>();

export function shapeOf({ definition }: Constraint): Shape {
  let shape = shapes.get(definition);
  if (shape === undefined) shapes.set(definition, (shape = classify(definition)));
  return shape;
}

function classify({ name, signature }: Definition): Shape {
  const shape = new Shape();
  const arity = signature.length;
  const [, stem, suffix] = /^(.*?)(_reif|_imp)?$/s.exec(name)!;
  const guarded = suffix === "_imp" ? Guard.Implies : Guard.Equivalent;
  if (suffix !== undefined && signature[arity - 1] === "var bool") shape.guard = guarded;
  if (suffix === "_reif") shape.halfForm = findDefinition(`${stem}_imp`, arity);
  // Some builtins, such as array_bool_or, are reified without saying so.
  const hasOperands = (count: number): boolean => {
    if (arity === count + 1) shape.guard = guarded;
    return arity === count + 1 || (arity === count && suffix === undefined);
  };
  const clause = CLAUSES.get(stem);
  const comparison = BOOLEAN_RELATIONS.get(stem);
  const plain = comparison ? findDefinition("int_eq", 2) : findDefinition(stem, suffix ? arity - 1 : arity);
  if (clause !== undefined && hasOperands(clause[0] === Layout.Array ? 1 : 2)) {
    shape.family = Family.Clause;
    [shape.layout, shape.isConjunction] = clause;
  } else if (plain !== undefined && isLinear(plain) && hasOperands(plain.signature.length)) {
    shape.family = Family.Linear;
    shape.form = (args) => plain.form<Term>(args);
    shape.relation = comparison ?? plain.relation;
  } else if (stem === "set_in") {
    shape.family = Family.Membership;
  } else if (FUNCTIONS.has(name)) {
    shape.family = Family.Function;
    shape.function = FUNCTIONS.get(name);
  }
  return shape;
}

const PLACEMENTS = new Set(["group", "ordered", "constructive"]);
const LABELS = new Set(["mzn_constraint_name", "mzn_expression_name"]);

/** Whether the modeller placed the constraint in a group, so that it must be posted as written. */
export function isPinned({ annotations }: Constraint): boolean {
  return annotations.length > 0 && annotations.some(({ name }) => PLACEMENTS.has(name));
}

/** Whether nothing was asked of the constraint's propagation, so that any equivalent one will do. */
export function isPlain({ annotations }: Constraint): boolean {
  return annotations.length === 0 || annotations.every(({ name }) => LABELS.has(name));
}
