import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, type Lit, Priority, type Reason, Status } from "../../kernel/types.js";
import { boundFor, CONTINUOUS, LAST_CELL, lowOf, type Scale, worthwhileUb } from "./cells.js";
import { ROUNDING } from "./intervals.js";

/** The compiler's arithmetic may have left this much error in the side of a row, for its size. */
const SIDE_ERROR = 1e-12;

/**
 * A bound is pushed only this far towards an open end. Rows that contradict each other could push it off the grid,
 * where the relaxation can no longer refute them.
 */
const FARTHEST_CHASE = 1e4;

/** The upper side of a row, raised by more than any rounding in it. */
export function padded(side: number): number {
  return side + SIDE_ERROR * (1 + Math.abs(side));
}

/** The relative error in a sum of `count` products. */
export function sumError(count: number): number {
  return ROUNDING + count * Number.EPSILON;
}

/** `guard -> weights · values <= limit`, with positive real weights. It rounds outwards, so it loses no real solution. */
export class RealAtMost extends Propagator {
  private readonly limit: number;
  /** With several continuous terms, their bounds could creep. */
  private readonly mayCreep: boolean;

  constructor(
    engine: PropagatorContext,
    private readonly weights: readonly number[],
    private readonly variables: readonly IntVar[],
    private readonly scales: readonly Scale[],
    limit: number,
    private readonly guard: Lit,
  ) {
    super(engine);
    this.limit = padded(limit);
    this.mayCreep = scales.indexOf(CONTINUOUS) !== scales.lastIndexOf(CONTINUOUS);
  }

  get priority(): Priority {
    return Priority.Linear;
  }

  subscribe(): void {
    for (const x of this.variables) this.wakeOnLb(x);
    this.wakeOnTrue(this.guard);
  }

  propagate(): Status {
    const { store, weights, variables, scales, guard } = this;
    if (store.isFalse(guard)) return Status.Entailed;
    let slack = this.limit;
    let magnitude = Math.abs(slack);
    /** The one term that has no lower bound. */
    let open = -1;
    for (let i = 0; i < variables.length; i++) {
      const least = weights[i] * lowOf(store.lb(variables[i]), scales[i]);
      if (Number.isFinite(least)) {
        slack -= least;
        magnitude += Math.abs(least);
      } else if (open >= 0) return Status.Active;
      else open = i;
    }
    slack += sumError(variables.length) * magnitude;
    if (open < 0 && slack < 0)
      return store.setFalse(guard, variables.length) ? Status.Entailed : Status.Failed;
    if (!store.isTrue(guard) || !Number.isFinite(slack)) return Status.Active;
    if (open >= 0) return this.prune(open, slack / weights[open]) ? Status.Active : Status.Failed;
    for (let i = 0; i < variables.length; i++)
      if (!this.prune(i, lowOf(store.lb(variables[i]), scales[i]) + slack / weights[i])) return Status.Failed;
    return Status.Active;
  }

  override explain(pruned: Reason, why: Explainer): void {
    for (let i = 0; i < this.variables.length; i++) if (i !== pruned) why.lb(this.variables[i]);
    if (pruned < this.variables.length) why.isTrue(this.guard);
  }

  private prune(i: number, high: number): boolean {
    const { store } = this;
    const [x, scale] = [this.variables[i], this.scales[i]];
    const bound = boundFor(high, scale);
    if (this.mayCreep && high < -FARTHEST_CHASE && store.lb(x) === -LAST_CELL) return true;
    if (bound >= store.ub(x) || (this.mayCreep && bound > worthwhileUb(store.lb(x), store.ub(x), scale)))
      return true;
    return store.setUb(x, Math.max(bound, store.lb(x) - 1), i);
  }
}
