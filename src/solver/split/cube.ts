import { IntSet } from "../../kernel/int-set.js";
import type { Model } from "../../model/model.js";

/** A bound on the variable with this index in the model. */
export type Condition = readonly [variable: number, relation: "<=" | ">", value: number];

/** A part of the search space: where all of some conditions hold. */
export type Cube = readonly Condition[];

/** Narrows the domains of a model to a cube, in place. */
export function restrictTo(model: Model, cube: Cube): void {
  for (const [index, relation, value] of cube) {
    const variable: { domain: IntSet } = model.variables[index];
    const allowed = relation === "<=" ? IntSet.range(-Infinity, value) : IntSet.range(value + 1, Infinity);
    variable.domain = variable.domain.intersect(allowed);
  }
}

/** A solution as parts record it: the value of each of the model's variables, without those that presolve added. */
export function valuesText({ variables }: Model, values: Float64Array): string {
  return values.subarray(0, variables.length).join();
}
