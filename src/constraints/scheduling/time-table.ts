import type { Explainer } from "../../kernel/access.js";
import { Priority, type Reason, Status } from "../../kernel/types.js";
import { Profile } from "./profile.js";
import { ResourcePropagator } from "./resource.js";
import { Change, TimeTableReasons } from "./time-table-reasons.js";

/**
 * A task crosses a segment one length at a time, so that each step rests on a single point of time and its nogoods
 * apply widely. Where that would take more steps than this, it jumps.
 */
const MOST_STEPS = 8;

/** Keeps each task out of the times at which the others are sure to leave it no room. */
export class TimeTable extends ResourcePropagator {
  private readonly profile = new Profile(this.tasks.length);
  private readonly reasons = new TimeTableReasons(this.engine, this.windows, this.capacity);
  private readonly tallest = this.tasks.reduce(
    (most, { demand }) => Math.max(most, this.store.ub(demand)),
    0,
  );

  get priority(): Priority {
    return Priority.Global;
  }

  propagate(): Status {
    const { store, windows, profile, capacity, tasks } = this;
    const limit = store.ub(capacity);
    this.read(windows);
    profile.build(windows, Math.max(0, limit - this.tallest), limit);
    if (profile.peak > store.lb(capacity)) {
      const reason = this.reasons.note(Change.Peak, 0, profile.peakTime);
      if (!store.setLb(capacity, Math.min(profile.peak, limit + 1), reason)) return Status.Failed;
    }
    if (profile.count === 0) return Status.Active;
    const { est, lst, height, presence } = windows;
    for (let i = 0; i < tasks.length; i++) {
      const room = limit - height[i];
      if (presence[i] > 0 && profile.peak > room && est[i] < lst[i]) {
        if (!this.delay(i, room) || !this.advance(i, room)) return Status.Failed;
      }
    }
    const flexible = windows.flexible;
    for (let k = 0; k < flexible.length; k++) if (!this.pruneShape(flexible[k], limit)) return Status.Failed;
    return Status.Active;
  }

  override explain(reason: Reason, why: Explainer): void {
    this.reasons.explain(reason, why);
  }

  /** Whether the segment `k` has more load than `room`, and none of it from the present task `i`. */
  private blocks(k: number, i: number, room: number): boolean {
    const { profile, windows } = this;
    return profile.load[k] > room && (profile.begin[k] < windows.lst[i] || profile.end[k] > windows.ect[i]);
  }

  private delay(i: number, room: number): boolean {
    const { store, profile } = this;
    const { begin, end, count } = profile;
    const start = this.tasks[i].start;
    const length = this.windows.length[i];
    let est = store.lb(start);
    for (let k = profile.firstEndingAfter(est); k < count && begin[k] < est + length; k++) {
      if (est >= end[k] || !this.blocks(k, i, room)) continue;
      const reason = this.reasons.note(Change.Delay, i, begin[k]);
      const step = end[k] - est > MOST_STEPS * length ? Infinity : length;
      for (; est < end[k]; est = store.lb(start)) {
        if (!store.setLb(start, Math.min(est + step, end[k]), reason)) return false;
      }
    }
    return true;
  }

  private advance(i: number, room: number): boolean {
    const { store, profile } = this;
    const { begin, end, count } = profile;
    const start = this.tasks[i].start;
    const length = this.windows.length[i];
    let lct = store.ub(start) + length;
    for (
      let k = Math.min(profile.firstEndingAfter(lct - 1), count - 1);
      k >= 0 && end[k] > lct - length;
      k--
    ) {
      if (lct <= begin[k] || !this.blocks(k, i, room)) continue;
      const reason = this.reasons.note(Change.Advance, i, end[k] - 1);
      const step = lct - begin[k] > MOST_STEPS * length ? Infinity : length;
      for (; lct > begin[k]; lct = store.ub(start) + length) {
        if (!store.setUb(start, Math.max(lct - step, begin[k]) - length, reason)) return false;
      }
    }
    return true;
  }

  /** Prunes the presence, duration and demand of a task. */
  private pruneShape(i: number, limit: number): boolean {
    const { store, profile, windows, reasons } = this;
    const room = limit - windows.height[i];
    if (windows.presence[i] < 0) return true;
    if (windows.presence[i] === 0)
      return profile.peak <= room || this.fits(i, room, false) || this.exclude(i, room);
    const { start, duration, demand } = this.tasks[i];
    if (store.isFixed(duration) && store.isFixed(demand)) return true;
    const { begin, end, load, count } = profile;
    const lst = windows.lst[i];
    const reach = lst + store.ub(duration);
    for (let k = profile.firstEndingAfter(lst); k < count && begin[k] < reach; k++) {
      const time = Math.max(begin[k], lst);
      if (begin[k] >= lst && end[k] <= windows.ect[i]) {
        const highest = limit - load[k] + windows.height[i];
        if (highest >= store.ub(demand)) continue;
        if (!store.setUb(demand, highest, reasons.note(Change.Flatten, i, time))) return false;
      } else if (load[k] > room) {
        const longest = time - store.lb(start);
        return (
          longest >= store.ub(duration) ||
          store.setUb(duration, longest, reasons.note(Change.Shorten, i, time))
        );
      }
    }
    return true;
  }

  /** Whether an optional task has a place. If it `explains`, it adds what rules out each place that it passes. */
  private fits(i: number, room: number, explains: boolean): boolean {
    const { profile, windows } = this;
    const { begin, end, load, count } = profile;
    const why = this.engine.why;
    const length = windows.length[i];
    const lst = windows.lst[i];
    let est = windows.est[i];
    for (let k = profile.firstEndingAfter(est); k < count && begin[k] < est + length; k++) {
      if (load[k] <= room) continue;
      if (explains) {
        const last = Math.min(end[k] - 1, Math.max(lst, begin[k]));
        const first = Math.min(last, est + length - 1);
        this.reasons.explainNoRoom(why, i, first, last, windows.height[i]);
        if (est === windows.est[i]) windows.explainStartsFrom(why, i, first + 1 - length);
        if (last >= lst) windows.explainStartsBy(why, i, last);
      }
      est = end[k];
      if (est > lst) return false;
    }
    return true;
  }

  private exclude(i: number, room: number): boolean {
    const { store, windows } = this;
    const present = this.tasks[i].present;
    if (store.isFalse(present)) return true;
    const why = this.engine.why.begin();
    this.fits(i, room, true);
    windows.explainSize(why, i, windows.length[i], windows.height[i]);
    return store.setFalse(present, why.save());
  }
}
