import { InternalError } from "../../kernel/errors.js";
import { findFloatViolation } from "../../model/check-floats.js";
import { type Model, Variable } from "../../model/model.js";
import type { Lowered } from "../../presolve/floats/index.js";
import type { Solver } from "../steering/index.js";
import { unscale } from "./real-values.js";

/** Solves a model whose floats only depend on integers, by a solver of its lowered form. */
export class ScaledSolver implements Solver {
  readonly values: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly lowered: Lowered,
    private readonly inner: Solver,
    private readonly tolerance: number,
  ) {
    this.values = new Float64Array(model.variables.length);
  }

  get objective(): number | undefined {
    return this.asObjective(this.inner.objective);
  }

  get bestKnown(): number | undefined {
    return this.asObjective(this.inner.bestKnown);
  }

  get isUnbounded(): boolean {
    return this.inner.isUnbounded;
  }

  get strategy(): string {
    return this.inner.strategy;
  }

  advance(milliseconds: number): "solution" | "paused" | "exhausted" {
    const outcome = this.inner.advance(milliseconds);
    if (outcome !== "solution") return outcome;
    unscale(this.inner.values, this.lowered.steps, this.values);
    const violation = findFloatViolation(this.lowered.checked, this.values, this.tolerance);
    if (violation !== undefined) throw new InternalError(`a solution failed its check: ${violation}`);
    return outcome;
  }

  statistics(): Record<string, number | string> {
    const statistics = { ...this.inner.statistics(), floatVariables: this.lowered.steps.size };
    const bound = this.asObjective((statistics as Record<string, number | undefined>).objectiveBound);
    return bound === undefined ? statistics : { ...statistics, objectiveBound: bound };
  }

  private asObjective(count: number | undefined): number | undefined {
    const term = this.model.objective?.term;
    if (count === undefined || !(term instanceof Variable))
      return count === undefined ? count : (term as number);
    return this.lowered.steps.get(term.index)?.multiple(count) ?? count;
  }
}
