import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { grown } from "../../kernel/arrays.js";
import type { IntVar, Reason } from "../../kernel/types.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";
import { NO_TASK } from "./tasks.js";
import type { Windows } from "./windows.js";

/** What the time-table changed, and which time it notes with that. */
export const enum Change {
  /** A start rose past a segment: its first time. */
  Delay,
  /** A start dropped before a segment: its last time. */
  Advance,
  /** A duration dropped: the time that the task cannot reach. */
  Shorten,
  /** A demand dropped: a time at which the task runs. */
  Flatten,
  /** The capacity rose: the time of the peak. */
  Peak,
}

const CHANGE_BITS = 3;

/** Lazy reasons for the time-table. Each names as short a stretch of time, and as few tasks, as will do. */
export class TimeTableReasons {
  private subjects = new Int32Array(16);
  private times = new Float64Array(16);
  private readonly countCell: number;
  private readonly covering: Int32Array;
  private readonly heights: Float64Array;

  constructor(
    private readonly engine: PropagatorContext,
    private readonly windows: Windows,
    private readonly capacity: IntVar,
  ) {
    this.countCell = engine.cells.make(0);
    this.covering = new Int32Array(windows.count);
    this.heights = new Float64Array(windows.count);
  }

  note(change: Change, task: number, time: number): Reason {
    const cells = this.engine.cells;
    const reason = cells.get(this.countCell) | 0;
    if (reason === this.times.length) {
      this.subjects = grown(this.subjects, 0);
      this.times = grown(this.times, 0);
    }
    this.subjects[reason] = (task << CHANGE_BITS) | change;
    this.times[reason] = time;
    cells.set(this.countCell, reason + 1);
    return reason;
  }

  explain(reason: Reason, why: Explainer): void {
    const { windows, capacity } = this;
    const change: Change = this.subjects[reason] & ((1 << CHANGE_BITS) - 1);
    const time = this.times[reason];
    if (change === Change.Peak)
      return void this.explainLoad(why, NO_TASK, time, time, why.neededLb(capacity));
    const i = this.subjects[reason] >> CHANGE_BITS;
    const { start, duration, demand, present } = windows.tasks[i];
    let length = Math.max(why.lbOf(duration), windows.leastLength[i]);
    let height = Math.max(why.lbOf(demand), windows.leastHeight[i]);
    let first = time;
    let last = time;
    if (change === Change.Delay) {
      last = Math.max(time, why.neededLb(start) - 1);
      first = Math.min(last, why.lbOf(start) + length - 1);
      why.atLeast(start, first + 1 - length);
    } else if (change === Change.Advance) {
      first = Math.min(time, why.neededUb(start) + length);
      last = Math.max(first, why.ubOf(start));
      why.atMost(start, last);
    } else if (change === Change.Shorten) {
      why.atMost(start, time).atLeast(start, time - why.neededUb(duration));
      length = 0;
    } else {
      why.atMost(start, time).atLeast(start, time + 1 - length);
      height = why.neededUb(demand) + 1;
    }
    windows.explainSize(why.isTrue(present), i, length, change === Change.Flatten ? 0 : height);
    this.explainNoRoom(why, i, first, last, height);
  }

  /** Adds that the tasks other than `task` leave less than `height` free all through `first..last`. */
  explainNoRoom(why: Explainer, task: number, first: number, last: number, height: number): void {
    const load = this.explainLoad(why, task, first, last, why.ubOf(this.capacity) + 1 - height);
    why.atMost(this.capacity, load + height - 1);
  }

  /** Adds that the tasks other than `task` take at least `needed` all through `first..last`. Returns how much. */
  private explainLoad(why: Explainer, task: number, first: number, last: number, needed: number): number {
    const { windows, covering, heights } = this;
    const { tasks, leastLength, leastHeight } = windows;
    const store = this.engine.store;
    let count = 0;
    let load = 0;
    for (let i = 0; i < tasks.length && load <= LARGEST_BOUND; i++) {
      const { start, duration, demand, present } = tasks[i];
      // What does not cover the stretch now did not then, and the present is cheaper to read.
      if (store.ub(start) > first || store.lb(start) + store.lb(duration) + leastLength[i] <= last) continue;
      if (i === task || !why.wasTrue(present) || why.ubOf(start) > first) continue;
      if (why.lbOf(start) + Math.max(why.lbOf(duration), leastLength[i]) <= last) continue;
      load += heights[count] = Math.max(why.lbOf(demand), leastHeight[i]);
      covering[count++] = i;
    }
    for (let k = 0; k < count; k++) {
      if (load - heights[k] >= needed) {
        load -= heights[k];
        continue;
      }
      const i = covering[k];
      const { start, duration, present } = tasks[i];
      const length = Math.max(why.lbOf(duration), leastLength[i]);
      why
        .isTrue(present)
        .atMost(start, first)
        .atLeast(start, last + 1 - length);
      windows.explainSize(why, i, length, heights[k]);
    }
    return load;
  }
}
