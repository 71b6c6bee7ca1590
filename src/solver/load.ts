import { TermPool } from "../constraints/linear/term-pool.js";
import type { Scope } from "../groups/scope.js";
import type { Engine } from "../kernel/engine.js";
import type { Model } from "../model/model.js";
import type { Presolved } from "../presolve/index.js";
import type { Bindings } from "./bindings.js";
import { addDisjunctions } from "./groups/disjunctions.js";
import { placeConstraints } from "./groups/placement.js";
import { Poster } from "./groups/poster.js";
import type { SolverObserver } from "./observer.js";
import type { SolverOptions } from "./options.js";

/** Makes room by rule of thumb: a constraint is a propagator on three variables, and a variable has a literal or view. */
export function reserveRoom(engine: Engine, { variables, constraints }: Model): void {
  const terms = 3 * constraints.length;
  engine.reserve({
    variables: 2 * variables.length,
    propagators: constraints.length,
    subscriptions: terms + 2 * constraints.length,
  });
  TermPool.of(engine.store).reserve(terms);
}

/** Posts the constraints of a model, in the groups that it asks for and those that are found in it. */
export function load(
  root: Scope,
  bindings: Bindings,
  presolved: Presolved,
  options: SolverOptions,
  observer?: SolverObserver,
): void {
  const poster = new Poster(root, bindings, observer);
  const constraints = bindings.constraints;
  placeConstraints(poster, constraints, presolved, options);
  addDisjunctions(poster, constraints, options);
}
