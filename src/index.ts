// The public API, described in docs/api.md. Whatever is exported here has to keep working in every later release.
import { allOf, anyOf, guarded, inOrder, negation, toFormula, toFormulas } from "./api/combinators.js";
import { customGroup } from "./api/custom-group.js";
import { customPropagator } from "./api/custom-propagator.js";
import { namedFormula } from "./api/named.js";
import { solveText } from "./api/solve-flatzinc.js";
import { solveFormulas } from "./api/solve-formulas.js";
import type * as api from "./api/types.js";
import { newBool, newInt } from "./api/values.js";

export type * from "./api/types.js";

/** Solves FlatZinc, as text or JSON. Yields one solution, or all, or each that improves on the last. */
export function solveFlatZinc(
  flatZinc: string | Uint8Array,
  options: api.FlatZincOptions = {},
): AsyncGenerator<api.FlatZincSolution, void, void> {
  return solveText(flatZinc, options);
}

/** Finds values that meet all the conditions. Yields one solution, or all, or each that improves on the last. */
export function solve(
  conditions: readonly api.Condition[],
  options: api.SolveOptions = {},
): AsyncGenerator<api.Solution, void, void> {
  return solveFormulas(toFormulas(conditions, "solve"), options);
}

/** A variable over `min..max`, ends included. */
export function intVar(min: number, max: number): api.IntVar;
/** A variable over the values listed. */
export function intVar(values: readonly number[]): api.IntVar;
export function intVar(first: number | readonly number[], last?: number): api.IntVar {
  return newInt(first, last);
}

export function boolVar(): api.BoolVar {
  return newBool();
}

/** Any constraint of the solver, by its name in FlatZinc. The prefixes `fzn_` and `cpg_` may be left out. */
export function constraint(name: string, ...args: readonly api.Argument[]): api.Constraint {
  return namedFormula(name, args);
}

export function and(conditions: readonly api.Condition[]): api.Constraint {
  return allOf(toFormulas(conditions, "and"));
}

/** A constructive disjunction: it removes the values that no branch allows, before any branch is chosen. */
export function or(conditions: readonly api.Condition[]): api.Constraint {
  return anyOf(toFormulas(conditions, "or"));
}

export function not(condition: api.Condition): api.Constraint {
  return negation(toFormula(condition, "the argument of not"));
}

/** `guard` is true exactly when `condition` holds. */
export function reify(guard: api.BoolVar, condition: api.Condition): api.Constraint {
  return guarded("reify", condition, guard);
}

/** If `guard` is true, `condition` holds. */
export function imply(guard: api.BoolVar, condition: api.Condition): api.Constraint {
  return guarded("imply", condition, guard);
}

/** Like `and`, but propagated in one pass from first to last and one pass back. */
export function ordered(conditions: readonly api.Condition[]): api.Constraint {
  return inOrder(toFormulas(conditions, "ordered"));
}

/** Like `and`, but propagated in the order that your group chooses. `create` is called for each copy that is posted. */
export function group(create: () => api.Group, conditions: readonly api.Condition[]): api.Constraint {
  return customGroup(create, toFormulas(conditions, "group"));
}

/** A constraint of your own. */
export function propagator(definition: api.Propagator): api.Constraint {
  return customPropagator(definition);
}
