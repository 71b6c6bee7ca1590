import type { Store } from "../kernel/store.js";
import { type ActivityBrancher, NO_TARGET } from "./activity-brancher.js";
import type { SearchObserver } from "./search.js";

/**
 * The values on the longest trail that had no conflict. Steering back to them keeps the search for a first solution
 * working on its best attempt, where saved phases would be overwritten by every other tactic.
 */
export class TargetPhases implements SearchObserver {
  /** By unsigned handle, and NaN where there is none. */
  private values = new Float64Array(0);
  private isInUse = false;
  private longest = 0;

  constructor(
    private readonly store: Store,
    private readonly activity: ActivityBrancher,
  ) {}

  /** While in use, the values are kept up to date and steer activity search. */
  use(isInUse: boolean): void {
    this.isInUse = isInUse;
    this.activity.target = isInUse ? this.values : NO_TARGET;
  }

  /** Lets the next trail replace the values, however short it is, so that one long trail does not hold search for ever. */
  forgetLength(): void {
    this.longest = 0;
  }

  onConflict(): void {
    const { trail, lastValue, handleCount } = this.store;
    if (!this.isInUse || trail.level === 0 || trail.levelStart[trail.level - 1] <= this.longest) return;
    this.longest = trail.levelStart[trail.level - 1];
    if (this.values.length < handleCount) this.values = new Float64Array(lastValue.length).fill(NaN);
    this.values.set(lastValue.subarray(0, handleCount));
    this.use(true);
  }
}
