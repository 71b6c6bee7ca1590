import { FailureThrottle } from "../shared/throttle.js";
import { Profile } from "./profile.js";
import { DelayRule } from "./resource.js";
import { NO_TASK } from "./tasks.js";
import type { Windows } from "./windows.js";

/** A run is quadratic, so the more tasks there are, the more often it must fail to pay. */
const BREAK_EVEN_PER_TASK = 0.01;

/**
 * Time-table edge finding. Between an earliest start and a latest completion, the profile and the rest of the tasks
 * inside must fit under the capacity; a task that would overfill such a span by starting early is delayed.
 * The capacity times the horizon, and the sum of all energies, must be exact.
 */
export class EnergyRule extends DelayRule {
  protected readonly throttle = new FailureThrottle(BREAK_EVEN_PER_TASK * this.tasks.length);
  private readonly profile = new Profile(this.tasks.length);
  /** The energy of the profile before the earliest start, and the latest completion, of each task. */
  private readonly beforeEst = new Float64Array(this.tasks.length);
  private readonly beforeLct = new Float64Array(this.tasks.length);
  /** The tasks that can still move, by earliest start. */
  private readonly movable = new Int32Array(this.tasks.length);

  protected apply(windows: Windows): boolean {
    const { est, lst, ect, lct, length, height, presence, count } = windows;
    const { beforeEst, beforeLct, movable } = this;
    const limit = this.store.ub(this.capacity);
    const byEst = windows.byEst.sorted();
    const byLct = windows.byLct.sorted();
    this.profile.build(windows, 0, Infinity);
    this.integrate(byEst, est, beforeEst);
    this.integrate(byLct, lct, beforeLct);
    let movableCount = 0;
    for (let k = 0; k < count; k++) {
      const i = byEst[k];
      if (presence[i] >= 0 && est[i] < lst[i]) movable[movableCount++] = i;
    }
    for (let k = count - 1, end = Infinity; k >= 0; k--) {
      const closer = byLct[k];
      if (presence[closer] <= 0 || est[closer] === lst[closer] || lct[closer] === end) continue;
      end = lct[closer];
      while (est[movable[movableCount - 1]] >= end) movableCount--;
      // Energies here leave out what the profile has counted.
      let inside = beforeLct[closer];
      let greediest = NO_TASK;
      let greatestExtra = 0;
      for (let m = movableCount - 1; m >= 0; m--) {
        const i = movable[m];
        const counted = presence[i] > 0 ? Math.max(0, Math.min(end, ect[i]) - lst[i]) : 0;
        const least = presence[i] > 0 ? Math.max(0, Math.min(length[i], end - lst[i])) : 0;
        inside += height[i] * (least - counted);
        const extra = height[i] * (Math.min(length[i], end - est[i]) - least);
        if (extra > greatestExtra) {
          greatestExtra = extra;
          greediest = i;
        }
        const free = limit * (end - est[i]) - inside + beforeEst[i];
        if (free < 0) return this.overload(windows, est[i], end);
        if (free >= greatestExtra) continue;
        if (!this.delay(windows, greediest, est[i], end, free)) return false;
        greatestExtra = 0;
      }
    }
    return true;
  }

  private integrate(order: Int32Array, times: Float64Array, energies: Float64Array): void {
    const { begin, end, load, count } = this.profile;
    for (let k = 0, segment = 0, energy = 0; k < order.length; k++) {
      const time = times[order[k]];
      for (; segment < count && end[segment] <= time; segment++) {
        energy += load[segment] * (end[segment] - begin[segment]);
      }
      energies[order[k]] =
        energy + (segment < count ? load[segment] * Math.max(0, time - begin[segment]) : 0);
    }
  }

  private overload(windows: Windows, begin: number, end: number): false {
    const why = this.engine.why.begin();
    this.explainEnergy(windows, NO_TASK, begin, end, 0);
    return this.store.fail(why.save());
  }

  private delay(windows: Windows, i: number, begin: number, end: number, free: number): boolean {
    const height = windows.height[i];
    const longest = leastOverlap(windows, i, begin, end) + Math.floor(free / height);
    if (!windows.canDelay(i, end - longest)) return true;
    const why = this.engine.why.begin();
    this.explainEnergy(windows, i, begin, end, height * (longest + 1));
    windows.explainStartsFrom(why, i, begin + longest + 1 - windows.length[i]);
    return windows.delay(why, i, end - longest);
  }

  /** Adds that the tasks other than `task` leave less than `wanted` between the two times. */
  private explainEnergy(windows: Windows, task: number, begin: number, end: number, wanted: number): void {
    const { height, length, count } = windows;
    const why = this.engine.why.ub(this.capacity);
    let spare = wanted - 1 - this.store.ub(this.capacity) * (end - begin);
    for (let i = 0; i < count; i++) if (i !== task) spare += height[i] * leastOverlap(windows, i, begin, end);
    for (let i = 0; i < count; i++) {
      let overlap = i === task ? 0 : leastOverlap(windows, i, begin, end);
      const waived = Math.min(overlap, Math.floor(spare / height[i]));
      spare -= waived * height[i];
      overlap -= waived;
      if (overlap === 0) continue;
      windows.explainShape(why, i);
      windows.explainStartsFrom(why, i, begin + overlap - length[i]);
      windows.explainStartsBy(why, i, end - overlap);
    }
  }
}

/** For how long task `i` is sure to run between two times. */
function leastOverlap(windows: Windows, i: number, begin: number, end: number): number {
  if (windows.presence[i] <= 0) return 0;
  return Math.max(0, Math.min(windows.length[i], end - begin, windows.ect[i] - begin, end - windows.lst[i]));
}
