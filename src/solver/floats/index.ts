import { InputError } from "../../kernel/errors.js";
import { DEFAULT_PRECISION, type Precision } from "../../model/floats.js";
import type { Model } from "../../model/model.js";
import { isSteered } from "../../model/steering.js";
import { type Lowered, lowerFloats } from "../../presolve/floats/index.js";
import type { SolverOptions } from "../options.js";
import type { Solver } from "../steering/index.js";
import { ContinuousSolver } from "./continuous-solver.js";
import { ScaledSolver } from "./scaled-solver.js";

type FloatOptions = Pick<SolverOptions, "floatTolerance" | "floatGap">;

/** A run asks more than once, and always with the same tolerance. */
const lowerings = new WeakMap<Model, { tolerance: number; lowered: Lowered }>();

function precisionOf({ floatTolerance, floatGap }: FloatOptions): Precision {
  return { tolerance: floatTolerance ?? DEFAULT_PRECISION.tolerance, gap: floatGap ?? DEFAULT_PRECISION.gap };
}

function loweredForm(model: Model, options: FloatOptions): Lowered {
  const { tolerance } = precisionOf(options);
  if (lowerings.get(model)?.tolerance !== tolerance)
    lowerings.set(model, { tolerance, lowered: lowerFloats(model, tolerance) });
  return lowerings.get(model)!.lowered;
}

/** A model in integers with the same solutions. Undefined if this one has continuous variables. */
export function inIntegers(model: Model, options: FloatOptions): Model | undefined {
  if (model.floats === undefined) return model;
  const lowered = loweredForm(model, options);
  return lowered.continuous ? undefined : lowered.model;
}

/** A solver for a model with floats. `solverOf` makes one for a model without. */
export function createFloatSolver(
  model: Model,
  options: SolverOptions,
  solverOf: (model: Model) => Solver,
): Solver {
  const precision = precisionOf(options);
  const lowered = loweredForm(model, options);
  if (lowered.continuous === undefined)
    return new ScaledSolver(model, lowered, solverOf(lowered.model), precision.tolerance);
  if (isSteered(model))
    throw new InputError("on_restart and goal_hierarchy cannot be used in a model with continuous variables");
  return new ContinuousSolver(model, lowered, lowered.continuous, options, precision);
}
