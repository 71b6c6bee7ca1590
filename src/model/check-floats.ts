import { OPPOSITE, type Relation } from "../constraints/linear/post.js";
import { isSatisfied } from "./check-solution.js";
import { type FloatLinear, type FloatRelation, FloatVariable } from "./floats.js";
import type { Model } from "./model.js";
import { valueOf } from "./values.js";

/** What `values` gets wrong about a model with floats, or undefined if it is a solution within the tolerance. */
export function findFloatViolation(
  model: Model,
  values: Float64Array,
  tolerance: number,
): string | undefined {
  for (const variable of model.variables) {
    const value = values[variable.index];
    const isInside =
      variable instanceof FloatVariable
        ? isNear(value, Math.max(variable.low, Math.min(variable.high, value)), tolerance)
        : variable.domain.has(value) && Number.isInteger(value);
    if (!isInside) return `${variable.name} = ${value} is outside its domain`;
  }
  const float = model.floats?.find((constraint) => !floatHolds(constraint, values, tolerance));
  if (float) return `${float.origin.name} on line ${float.origin.line} does not hold`;
  const integer = model.constraints.find((constraint) => !isSatisfied(constraint, values));
  return integer && `${integer.definition.name} on line ${integer.line} does not hold`;
}

export function floatHolds(constraint: FloatRelation, values: Float64Array, tolerance: number): boolean {
  if (constraint.kind === "linear") {
    const { relation, guard, isEquivalence, isGuardNegated } = constraint;
    if (valueOf(guard, values) === (isGuardNegated ? 0 : 1))
      return sumHolds(constraint, relation, values, tolerance);
    return !isEquivalence || sumHolds(constraint, OPPOSITE[relation], values, tolerance);
  }
  const args = constraint.args.map((term) => valueOf(term, values));
  let expected: number;
  if (constraint.kind === "call") expected = constraint.f.evaluate(args[0], args[1]);
  else if (constraint.kind === "element") expected = args[valueOf(constraint.index, values) - 1];
  else expected = args.reduce((a, b) => (constraint.kind === "maximum" ? Math.max(a, b) : Math.min(a, b)));
  return isNear(valueOf(constraint.result, values), expected, tolerance);
}

/** False if either is not a finite number. */
export function isNear(value: number, expected: number, tolerance: number): boolean {
  return Math.abs(value - expected) / Math.max(1, Math.abs(value)) <= tolerance;
}

/** Strict relations get no tolerance. */
function sumHolds(
  { weights, terms, constant }: FloatLinear,
  relation: Relation,
  values: Float64Array,
  tolerance: number,
): boolean {
  let [total, largest] = [0, 1];
  for (let i = 0; i < terms.length; i++) {
    const term = weights[i] * valueOf(terms[i], values);
    total += term;
    largest = Math.max(largest, Math.abs(term));
  }
  const excess = (total - constant) / largest;
  switch (relation) {
    case "<=":
      return excess <= tolerance;
    case ">=":
      return excess >= -tolerance;
    case "=":
      return Math.abs(excess) <= tolerance;
    case "<":
      return excess < 0;
    case ">":
      return excess > 0;
    case "!=":
      return Math.abs(excess) > 0;
  }
}
