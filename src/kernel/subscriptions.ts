import type { Waker } from "./access.js";
import { Cells } from "./cells.js";
import { PairLists } from "./pair-lists.js";
import type { Propagator } from "./propagator.js";
import { Store } from "./store.js";
import { type IntVar, type Lit, minus } from "./types.js";

/** The cells of a budget, from its first. See `charge`. */
export const enum Budget {
  Left,
  /** The owner wakes when less than this is left. -Infinity stops the charging too. */
  Threshold,
  Owner,
  Cells,
}

/** The tags that are not a propagator's own. */
export const enum Entry {
  Plain = -1,
  Tripwires = -2,
}

/** What to make room for. Room that is never written to costs address space only. */
export interface Capacity {
  readonly variables: number;
  readonly propagators: number;
  readonly subscriptions: number;
}

/** In `queuedIn`: entailed, so never woken. */
export const ASLEEP = Infinity;

/**
 * Who wakes when a bound drops. Besides plain subscriptions there are budgets and tripwires, which test a condition
 * in place: most events leave a sum or a precedence nothing to do, and a call costs ten times as much as the test.
 */
export abstract class Subscriptions implements Waker {
  readonly store = new Store();
  readonly cells = new Cells();
  readonly propagators: Propagator[] = [];
  /** Grows on each backtrack, which empties every queue at a stroke. */
  epoch = 1;
  /** The first of the store's changes whose subscribers have not been told. */
  protected head = 0;
  /** The epoch in which a propagator was queued, 0 once it has run, or ASLEEP. */
  protected queuedIn = new Float64Array(64);
  /** For each handle: (propagator, tag), (~budget, weight), or (0, Entry.Tripwires) to say that it has some. */
  private readonly subscribers = new PairLists();
  /** For each handle, two pairs for each tripwire: (guard, other variable) and (offset, propagator). */
  private readonly tripwires = new PairLists();

  /** Makes room for a model of about this size, which spares copying the arrays as they fill. */
  reserve({ variables, propagators, subscriptions }: Capacity): void {
    this.store.reserve(variables);
    this.cells.reserve(Budget.Cells * propagators);
    this.subscribers.expect(2 * variables, subscriptions);
    this.tripwires.expect(2 * variables, subscriptions);
  }

  watchUb(x: IntVar, propagator: number, tag: number): void {
    if (!this.store.isFixed(x)) this.subscribe(this.store.baseOf(x), propagator, tag);
  }

  watchFix(x: IntVar, propagator: number, tag: number): void {
    const s = this.store.baseOf(x);
    if (this.store.isBoolean(s)) {
      this.watchUb(x, propagator, tag);
      this.watchUb(minus(x), propagator, tag);
    } else if (!this.store.isFixed(x)) {
      this.subscribe(this.store.signalOf(s), propagator, tag);
    }
  }

  watchHoles(x: IntVar, propagator: number, tag: number): void {
    const s = this.store.baseOf(x);
    if (this.store.isBoolean(s) || this.store.isFixed(x)) return;
    this.subscribe(this.store.signalOf(s) ^ 1, propagator, tag);
  }

  /** Wakes `propagator` when `ub(x)` drops so far that `guard -> y <= x + offset` can prune `y` or refute the guard. */
  watchOvertaking(x: IntVar, y: IntVar, offset: number, guard: Lit, propagator: number): void {
    const gap = offset + this.store.offsetOf(x);
    if (gap !== (gap | 0) || this.store.isFixed(x)) this.watchUb(x, propagator, Entry.Plain);
    else this.addTripwire(this.store.baseOf(x), y, gap, guard, propagator);
  }

  subscribe(handle: number, propagator: number, tag: number): void {
    this.subscribers.reserve(this.store.handleCount);
    this.subscribers.push(handle, propagator, tag);
  }

  /**
   * Takes `weight`, a 32-bit integer, off `budget` for each unit by which the upper bound of `x` drops.
   * This keeps a weighted sum up to date, and wakes its owner only when it matters.
   */
  charge(x: IntVar, weight: number, budget: number): void {
    this.subscribe(this.store.baseOf(x), ~budget, weight);
  }

  /**
   * Wakes `propagator` when `ub(s) + offset` drops below the upper bound of `y` while `guard` is true, or below its
   * lower bound while `guard` is open. `s` is not a view, and `offset` is a 32-bit integer.
   */
  private addTripwire(s: IntVar, y: IntVar, offset: number, guard: Lit, propagator: number): void {
    const tripwires = this.tripwires;
    tripwires.reserve(s + 1);
    if (tripwires.length(s) === 0) this.subscribe(s, 0, Entry.Tripwires);
    tripwires.push(s, guard, y);
    tripwires.push(s, offset, propagator);
  }

  /** Drops the subscriptions that can never matter again. Only at a fixpoint of the root. */
  dropEntailed(): void {
    const { queuedIn, tripwires } = this;
    const cells = this.cells.values;
    const truth = this.store.truth;
    let isFirstPair = false;
    let isLive = false;
    tripwires.filter((_, guard) => {
      isFirstPair = !isFirstPair;
      if (isFirstPair) isLive = truth[guard] >= 0;
      return isLive;
    });
    this.subscribers.filter((handle, who, detail) => {
      if (who < 0) return queuedIn[cells[~who + Budget.Owner]] !== ASLEEP;
      return detail === Entry.Tripwires ? tripwires.length(handle) > 0 : queuedIn[who] !== ASLEEP;
    });
  }

  /** Tells subscribers of the changes since the last call. A controller that changes domains itself calls this. */
  wakeSubscribers(): void {
    const { store, subscribers, queuedIn, epoch } = this;
    subscribers.reserve(store.handleCount);
    const { data, spans } = subscribers;
    const { changed, changedCount } = store;
    for (let change = this.head; change < changedCount; change++) {
      const handle = changed[change];
      const end = spans[2 * handle + 1];
      for (let i = spans[2 * handle]; i < end; i += 2) {
        let who = data[i];
        const detail = data[i + 1];
        if (who < 0) {
          const cells = this.cells;
          const threshold = cells.values[~who + Budget.Threshold];
          if (threshold === -Infinity) continue;
          const left = cells.values[~who + Budget.Left] - detail * store.droppedBy[change];
          cells.set(~who + Budget.Left, left);
          if (left >= threshold) continue;
          who = cells.values[~who + Budget.Owner] | 0;
        } else if (detail === Entry.Tripwires) {
          this.testTripwires(handle);
          continue;
        } else if (
          detail !== Entry.Plain &&
          (queuedIn[who] === ASLEEP || !this.propagators[who].notify(detail))
        ) {
          continue;
        }
        if (queuedIn[who] < epoch) this.enqueue(who);
      }
    }
    this.head = changedCount;
  }

  /** About how many propagators watch the variable `s`, which is not a view. */
  protected subscriberCount(s: number): number {
    const { store, subscribers, tripwires } = this;
    const signal = store.existingSignal(s);
    subscribers.reserve(store.handleCount);
    tripwires.reserve(store.handleCount);
    const onBound = (side: number): number => subscribers.length(side) + tripwires.length(side) / 2;
    return Math.max(onBound(s), onBound(s ^ 1)) + subscribers.length(signal);
  }

  protected abstract enqueue(propagator: number): void;

  private testTripwires(s: number): void {
    const { truth, bounds } = this.store;
    const { data, spans } = this.tripwires;
    const bound = bounds[s];
    const end = spans[2 * s + 1];
    for (let i = spans[2 * s]; i < end; i += 4) {
      const guard = truth[data[i]];
      if (guard < 0) continue;
      const y = data[i + 1];
      if (bound + data[i + 2] >= (guard > 0 ? bounds[y] : -bounds[y ^ 1])) continue;
      if (this.queuedIn[data[i + 3]] < this.epoch) this.enqueue(data[i + 3]);
    }
  }
}
