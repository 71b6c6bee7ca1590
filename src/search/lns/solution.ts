import type { Store } from "../../kernel/store.js";
import type { IntVar } from "../../kernel/types.js";
import type { Replica } from "../goal.js";

/** A solution, as the replica sees it. */
export class Solution {
  readonly cost: number;
  /** The upper bounds of the handles that both engines share. */
  readonly bounds: Float64Array;
  private readonly store: Store;

  /** `bounds` may come from either engine. */
  constructor({ search, goal, sharedHandles }: Replica, bounds: Float64Array) {
    this.store = search.engine.store;
    this.bounds = bounds.subarray(0, sharedHandles);
    this.cost = this.valueOf(goal.objective!);
  }

  valueOf(x: IntVar): number {
    const base = this.store.baseOf(x);
    // A handle that was made after loading is a view of a shared one, or a constant.
    return base < this.bounds.length ? this.bounds[base] + this.store.offsetOf(x) : this.store.ub(x);
  }
}
