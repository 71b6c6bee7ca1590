import type { Windows } from "./windows.js";

/**
 * The load that tasks are sure to put on a resource: each present one runs from its latest start to its earliest
 * completion. The same tasks run all through a segment.
 */
export class Profile {
  readonly begin: Float64Array;
  readonly end: Float64Array;
  readonly load: Float64Array;
  count = 0;
  peak = 0;
  peakTime = 0;
  private readonly isCompulsory: Uint8Array;

  constructor(taskCount: number) {
    this.isCompulsory = new Uint8Array(taskCount);
    this.begin = new Float64Array(2 * taskCount);
    this.end = new Float64Array(2 * taskCount);
    this.load = new Float64Array(2 * taskCount);
  }

  /** Keeps the segments loaded above `floor`. Stops at a load above `capacity`, so sums stay exact. */
  build(windows: Windows, floor: number, capacity: number): void {
    const { lst, ect, height, presence } = windows;
    const isCompulsory = this.isCompulsory;
    let taskCount = 0;
    for (let i = 0; i < windows.count; i++) {
      taskCount += isCompulsory[i] = Number(lst[i] < ect[i]) & Number(presence[i] > 0);
    }
    const byLst = windows.byLst.sortedAmong(isCompulsory);
    const byEct = windows.byEct.sortedAmong(isCompulsory);
    let count = 0;
    let load = 0;
    let time = 0;
    this.peak = 0;
    for (let rising = 0, falling = 0; falling < taskCount;) {
      const isRise = rising < taskCount && lst[byLst[rising]] < ect[byEct[falling]];
      const i = isRise ? byLst[rising++] : byEct[falling++];
      const next = isRise ? lst[i] : ect[i];
      if (load > floor && next > time) {
        this.begin[count] = time;
        this.end[count] = next;
        this.load[count++] = load;
      }
      time = next;
      load += isRise ? height[i] : -height[i];
      if (load <= this.peak) continue;
      this.peak = load;
      this.peakTime = time;
      if (load > capacity) break;
    }
    this.count = count;
  }

  /** The first segment that ends after `time`; `count` if there is none. */
  firstEndingAfter(time: number): number {
    const end = this.end;
    let low = 0;
    for (let high = this.count; low < high;) {
      const middle = (low + high) >> 1;
      if (end[middle] > time) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
