import { watchForCreep } from "../constraints/linear/creep.js";
import { TermPool } from "../constraints/linear/term-pool.js";
import { Scope } from "../groups/scope.js";
import { Engine } from "../kernel/engine.js";
import type { Model } from "../model/model.js";
import type { Presolved } from "../presolve/index.js";
import { Bindings } from "./bindings.js";
import { addDisjunctions } from "./groups/disjunctions.js";
import { placeConstraints } from "./groups/placement.js";
import { Poster } from "./groups/poster.js";
import type { SolverObserver } from "./observer.js";
import type { SolverOptions } from "./options.js";

/** Makes room by rule of thumb: a constraint is a propagator on three variables, and a variable has a literal or view. */
function reserveRoom(engine: Engine, { variables, constraints }: Model): void {
  const terms = 3 * constraints.length;
  engine.reserve({
    variables: 2 * variables.length,
    propagators: constraints.length,
    subscriptions: terms + 2 * constraints.length,
  });
  TermPool.of(engine.store).reserve(terms);
}

/** A new engine with the variables of a model. The same model gets the same handles each time. */
export function declareVariables(
  presolved: Presolved,
  options: SolverOptions,
): { root: Scope; bindings: Bindings } {
  const root = Scope.root(new Engine(), options.record !== undefined);
  watchForCreep(root);
  if (presolved.infeasible) root.fail();
  reserveRoom(root.engine, presolved.model);
  return { root, bindings: new Bindings(root, presolved) };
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
