import type { Scope } from "../groups/scope.js";
import type { Bindings } from "./bindings.js";
import { addDisjunctions } from "./groups/disjunctions.js";
import { placeConstraints } from "./groups/placement.js";
import { type LoadObserver, Poster } from "./groups/poster.js";
import type { SolverOptions } from "./options.js";
import type { Presolved } from "./presolve/index.js";

/** Posts the constraints of a model, in the groups that it asks for and those that are found in it. */
export function load(
  root: Scope,
  bindings: Bindings,
  presolved: Presolved,
  options: SolverOptions,
  observer?: LoadObserver,
): void {
  const poster = new Poster(root, bindings, observer);
  const constraints = presolved.model.constraints.filter((constraint) => !bindings.absorbed.has(constraint));
  placeConstraints(poster, constraints, presolved, options);
  addDisjunctions(poster, constraints, options);
}
