import type { Task } from "../../groups/structure.js";
import type { DomainWriter, Explainer } from "../../kernel/access.js";
import { type IntVar, minus } from "../../kernel/types.js";
import { TaskOrder } from "./task-order.js";
import { leastPositive } from "./tasks.js";

/**
 * A snapshot of `occupying` tasks, each cut down to its least duration and demand, and the facts that it rests on.
 * A mirrored snapshot has time running backwards, so a rule that delays starts also brings ends forward.
 */
export class Windows {
  readonly count: number;
  /** Earliest and latest start time, and earliest and latest completion time. */
  readonly est: Float64Array;
  readonly lst: Float64Array;
  readonly ect: Float64Array;
  readonly lct: Float64Array;
  readonly length: Float64Array;
  readonly height: Float64Array;
  /** 1 when present, -1 when absent, 0 when open. */
  readonly presence: Int8Array;
  readonly byEst: TaskOrder;
  readonly byLst: TaskOrder;
  readonly byEct: TaskOrder;
  readonly byLct: TaskOrder;
  /** The least positive duration and demand, which presence alone implies. */
  readonly leastLength: Float64Array;
  readonly leastHeight: Float64Array;
  private readonly starts: Int32Array;
  /** The tasks that are more than a start: optional, or of open duration or demand. */
  readonly flexible: number[] = [];

  constructor(
    private readonly store: DomainWriter,
    readonly tasks: readonly Task[],
    private readonly isMirrored = false,
  ) {
    const count = (this.count = tasks.length);
    this.byEst = new TaskOrder((this.est = new Float64Array(count)));
    this.byLst = new TaskOrder((this.lst = new Float64Array(count)));
    this.byEct = new TaskOrder((this.ect = new Float64Array(count)));
    this.byLct = new TaskOrder((this.lct = new Float64Array(count)));
    this.leastLength = Float64Array.from(tasks, ({ duration }) => leastPositive(store, duration));
    this.leastHeight = Float64Array.from(tasks, ({ demand }) => leastPositive(store, demand));
    this.length = this.leastLength.slice();
    this.height = this.leastHeight.slice();
    this.presence = new Int8Array(count).fill(1);
    this.starts = Int32Array.from(tasks, ({ start }) => (isMirrored ? minus(start) : start));
    tasks.forEach(({ duration, demand, present }, i) => {
      if (!store.isTrue(present) || !store.isFixed(duration) || !store.isFixed(demand)) this.flexible.push(i);
    });
  }

  read(): void {
    const { store, flexible, starts, est, lst, ect, lct, length, isMirrored } = this;
    for (let k = 0; k < flexible.length; k++) {
      const i = flexible[k];
      const task = this.tasks[i];
      length[i] = Math.max(store.lb(task.duration), this.leastLength[i]);
      this.height[i] = Math.max(store.lb(task.demand), this.leastHeight[i]);
      this.presence[i] = store.truth[task.present];
    }
    const bounds = store.bounds;
    for (let i = 0; i < starts.length; i++) {
      const shift = isMirrored ? length[i] : 0;
      ect[i] = (est[i] = 0 - bounds[minus(starts[i] as IntVar)] - shift) + length[i];
      lct[i] = (lst[i] = bounds[starts[i]] - shift) + length[i];
    }
  }

  /** Adds that task `i` is present, with at least its length and height. */
  explainShape(why: Explainer, i: number): void {
    this.explainSize(why, i, this.length[i], this.height[i]);
    why.isTrue(this.tasks[i].present);
  }

  /** Adds that task `i`, if present, is at least this long and high. */
  explainSize(why: Explainer, i: number, length: number, height: number): void {
    if (length > this.leastLength[i]) why.atLeast(this.tasks[i].duration, length);
    if (height > this.leastHeight[i]) why.atLeast(this.tasks[i].demand, height);
  }

  explainStartsFrom(why: Explainer, i: number, time: number): void {
    why.atLeast(this.starts[i] as IntVar, time + this.shift(i));
  }

  explainStartsBy(why: Explainer, i: number, time: number): void {
    why.atMost(this.starts[i] as IntVar, time + this.shift(i));
  }

  /** Whether `delay` would change a domain. */
  canDelay(i: number, time: number): boolean {
    if (this.presence[i] > 0) return time + this.shift(i) > this.store.lb(this.starts[i] as IntVar);
    return this.presence[i] === 0 && time > this.lst[i];
  }

  /** Given `canDelay`, and in `why` the reason that task `i` with its shape cannot start before `time`. */
  delay(why: Explainer, i: number, time: number): boolean {
    const present = this.tasks[i].present;
    if (this.presence[i] > 0) {
      this.explainShape(why, i);
      return this.store.setLb(this.starts[i] as IntVar, time + this.shift(i), why.save());
    }
    this.explainSize(why, i, this.length[i], this.height[i]);
    this.explainStartsBy(why, i, time - 1);
    return this.store.setFalse(present, why.save());
  }

  private shift(i: number): number {
    return this.isMirrored ? this.length[i] : 0;
  }
}
