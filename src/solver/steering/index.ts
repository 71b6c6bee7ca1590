import type { Model } from "../../model/model.js";
import { actsOnRestart, tieBreakersOf } from "../../model/steering.js";
import { createFloatSolver } from "../floats/index.js";
import type { SolverOptions } from "../options.js";
import { ModelSolver } from "../solver.js";
import { HierarchySolver } from "./hierarchy.js";
import { RestartSearch } from "./on-restart.js";

export type Solver = Pick<
  ModelSolver,
  "values" | "objective" | "bestKnown" | "isUnbounded" | "strategy" | "advance" | "statistics"
> &
  Partial<Pick<ModelSolver, "noteOutsideSolution">> & {
    /** Once exhausted: search has ended without a proof. */
    readonly isInconclusive?: boolean;
  };

/** A solver that does what the model asks for. A steered model needs a single thread. */
export function createSolver(model: Model, options: SolverOptions): Solver {
  if (model.floats) return createFloatSolver(model, options, (lowered) => createSolver(lowered, options));
  if (actsOnRestart(model)) {
    options = {
      ...options,
      enumerate: false,
      // Without learning, a run would go on after a solution, and the model would not hear of it.
      learning: true,
      strategy: (context, bindings) => new RestartSearch(model, context, bindings).run(),
    };
  }
  const tieBreakers = tieBreakersOf(model);
  return tieBreakers.length > 0
    ? new HierarchySolver(model, tieBreakers, options)
    : new ModelSolver(model, options);
}
