import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { indices } from "../../kernel/arrays.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, Priority, type Reason, Status } from "../../kernel/types.js";

/** A lazy reason holds a rank and a position, so there can be only so many of each. */
export const MOST_RANKED = 40_000;

/**
 * At least `k + 1` of `xs` are at most `ys[k]`, for every rank `k`. With a second one over the negated variables, and
 * `ys` reversed, this says that `ys` is `xs` in order.
 */
export class OrderStatistics extends Propagator {
  private readonly lows: Float64Array;
  /** Positions in `xs`, by lower bound. */
  private readonly order: number[];

  constructor(
    engine: PropagatorContext,
    private readonly xs: readonly IntVar[],
    private readonly ys: readonly IntVar[],
  ) {
    super(engine);
    this.lows = new Float64Array(xs.length);
    this.order = indices(xs.length);
  }

  get priority(): Priority {
    return Priority.Global;
  }

  subscribe(): void {
    for (const x of this.xs) this.wakeOnLb(x);
    for (const y of this.ys) this.wakeOnUb(y);
  }

  propagate(): Status {
    const { store, xs, ys, lows, order } = this;
    const count = xs.length;
    for (let i = 0; i < count; i++) lows[i] = store.lb(xs[i]);
    order.sort((i, j) => lows[i] - lows[j]);
    // At a tight rank only just enough of `xs` can be low enough, so all of those must be.
    let tight = count - 1;
    for (let k = count - 1; k >= 0; k--) {
      if (!store.setLb(ys[k], lows[order[k]], k * (count + 1) + count)) return Status.Failed;
      if (k < tight && lows[order[k + 1]] > store.ub(ys[k])) tight = k;
      if (!store.setUb(xs[order[k]], store.ub(ys[tight]), tight * (count + 1) + order[k]))
        return Status.Failed;
    }
    return Status.Active;
  }

  /** The position in the reason is that of the pruned `x`, or one past the last if `y` was pruned. */
  override explain(reason: Reason, why: Explainer): void {
    const { xs, ys } = this;
    const rank = Math.floor(reason / (xs.length + 1));
    const pruned = reason % (xs.length + 1);
    const isY = pruned === xs.length;
    const least = isY ? why.neededLb(ys[rank]) : why.ubOf(ys[rank]) + 1;
    if (!isY) why.ub(ys[rank]);
    for (let i = 0, wanted = xs.length - rank - (isY ? 0 : 1); wanted > 0; i++) {
      if (i === pruned || why.lbOf(xs[i]) < least) continue;
      why.atLeast(xs[i], least);
      wanted--;
    }
  }
}
