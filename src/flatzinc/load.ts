import type { Strength } from "../constraints/definition.js";
import type { Scope } from "../groups/scope.js";
import { InputError } from "../kernel/errors.js";
import type { Bindings } from "./bindings.js";
import type { Constraint } from "./model.js";
import type { Presolved } from "./presolve/index.js";

const STRENGTHS: ReadonlyMap<string, Strength> = new Map([
  ["domain", "domain"],
  ["domain_propagation", "domain"],
  ["bounds", "bounds"],
  ["bounds_propagation", "bounds"],
  ["value_propagation", "value"],
]);

export function strengthOf({ annotations }: Constraint): Strength {
  for (const { name } of annotations) if (STRENGTHS.has(name)) return STRENGTHS.get(name)!;
  return "default";
}

export function postConstraint(scope: Scope, bindings: Bindings, constraint: Constraint): void {
  try {
    constraint.definition.post(scope, bindings.argumentsOf(constraint), strengthOf(constraint));
  } catch (error) {
    if (!(error instanceof InputError) || error.place !== undefined) throw error;
    throw new InputError(`${constraint.definition.name}: ${error.message}`, constraint);
  }
}

/** Posts the constraints of a model. */
export function load(root: Scope, bindings: Bindings, { model }: Presolved): void {
  for (const constraint of model.constraints) {
    if (root.engine.isInfeasible) return;
    if (!bindings.absorbed.has(constraint)) postConstraint(root, bindings, constraint);
  }
}
