import type { Scope } from "../groups/scope.js";
import type { Bindings } from "./bindings.js";
import { addDisjunctions } from "./groups/disjunctions.js";
import { placeConstraints } from "./groups/placement.js";
import { type LoadObserver, Poster } from "./groups/poster.js";
import { groupStatistics } from "./groups/statistics.js";
import { DEFAULT_OPTIONS, type SolverOptions } from "./options.js";
import type { Presolved } from "./presolve/index.js";

export type { GroupKind, LoadObserver } from "./groups/poster.js";

export interface Loaded {
  /** The groups of each kind, and what they have pruned so far. Kinds that the model lacks are left out. */
  statistics(): Record<string, number>;
}

/** Posts the constraints of a model, in the groups that it asks for and those that are found in it. */
export function load(
  root: Scope,
  bindings: Bindings,
  presolved: Presolved,
  options: SolverOptions = DEFAULT_OPTIONS,
  observer?: LoadObserver,
): Loaded {
  const poster = new Poster(root, bindings, observer);
  const constraints = presolved.model.constraints.filter((constraint) => !bindings.absorbed.has(constraint));
  placeConstraints(poster, constraints, presolved, options);
  addDisjunctions(poster, constraints, options);
  return { statistics: () => groupStatistics(root.engine) };
}
