import type { Explainer } from "./access.js";
import { grown } from "./arrays.js";
import { InternalError } from "./errors.js";
import type { Store } from "./store.js";
import { ROOT_EVENT } from "./trail.js";
import { type IntVar, type Lit, minus, NONE, type Reason } from "./types.js";
import { Flag } from "./variables.js";

/** Later than every event. */
const NOW = 0x3fffffff;

/** The saved explanation with no facts. */
export const NO_FACTS: Reason = ~0;

/**
 * Collects the facts behind an inference. Each fact is kept as the event that made it true and the bound needed
 * of that event; facts that hold at the root are dropped, and one that does not hold is an internal error.
 *
 * Lazily, in `Propagator.explain`, it reads the domains as they were just before the inference.
 * Eagerly, between `begin` and `save`, it reads them as they are.
 */
export class Explanation implements Explainer {
  events = new Int32Array(256);
  bounds = new Float64Array(256);
  size = 0;
  /** Facts must be older than this event. */
  time = NOW;
  /** Conflict analysis takes the events before this one for granted. */
  givenEvents = ROOT_EVENT;
  /** What is being explained: `subject <= needed`, or for a Boolean subject, that it is false. */
  subject = 0;
  needed = NaN;

  /** Saved explanations, each its length and then its facts. The first is NO_FACTS. */
  private savedEvents = new Int32Array(1024);
  private savedBounds = new Float64Array(1024);
  savedSize = 1;

  constructor(private readonly store: Store) {}

  /** Starts an eager explanation. */
  begin(): this {
    this.size = 0;
    this.time = NOW;
    return this;
  }

  /** The facts since `begin`, as a reason that lasts until search leaves this level. More facts may follow. */
  save(): Reason {
    const size = this.size;
    if (size === 0) return NO_FACTS;
    const start = this.savedSize;
    this.savedSize += size + 1;
    if (this.savedSize > this.savedEvents.length) {
      this.savedEvents = grown(this.savedEvents, this.savedSize);
      this.savedBounds = grown(this.savedBounds, this.savedSize);
    }
    const { savedEvents, savedBounds, events, bounds } = this;
    savedEvents[start] = size;
    for (let i = 0; i < size; i++) {
      savedEvents[start + 1 + i] = events[i];
      savedBounds[start + 1 + i] = bounds[i];
    }
    return ~start;
  }

  /** Adds the facts of a saved reason. */
  include(reason: Reason): this {
    const end = ~reason + this.savedEvents[~reason];
    for (let i = ~reason + 1; i <= end; i++) this.push(this.savedEvents[i], this.savedBounds[i]);
    return this;
  }

  // Reading the past

  ubOf(x: IntVar): number {
    const store = this.store;
    const s = store.baseOf(x);
    if (store.lastEvent[s] < this.time) return store.bounds[x];
    return (
      (store.flags[s] & Flag.Boolean ? 1 - (s & 1) : store.boundBefore(s, this.time)) + store.offsetOf(x)
    );
  }

  lbOf(x: IntVar): number {
    return 0 - this.ubOf(minus(x));
  }

  wasFalse(literal: Lit): boolean {
    return this.store.truth[literal] < 0 && this.store.lastEvent[literal] < this.time;
  }

  wasTrue(literal: Lit): boolean {
    return this.wasFalse((literal ^ 1) as Lit);
  }

  isLbGiven(x: IntVar): boolean {
    return this.store.lastEvent[minus(this.store.baseOf(x))] < this.givenEvents;
  }

  /** The upper bound of `x` at the root. */
  rootUb(x: IntVar): number {
    const time = this.time;
    this.time = 0;
    const bound = this.ubOf(x);
    this.time = time;
    return bound;
  }

  rootLb(x: IntVar): number {
    return 0 - this.rootUb(minus(x));
  }

  // What is being explained. `x` is the variable that the propagator changed.

  /** After `setUb(x, v)`: it is enough to explain `x <= neededUb(x)`, which is at least `v`. */
  neededUb(x: IntVar): number {
    const store = this.store;
    const s = store.baseOf(x);
    return (s === this.subject ? this.needed : 0 - (s & 1)) + store.offsetOf(x);
  }

  neededLb(x: IntVar): number {
    return 0 - this.neededUb(minus(x));
  }

  /** After `remove(x, v)`: `v`. */
  removedValue(x: IntVar): number {
    const { store, subject } = this;
    const s = store.baseOf(x);
    let v: number;
    if (store.flags[s] & Flag.Boolean) {
      const dropped = store.flags[s] & Flag.Atom ? store.base[s ^ 1] === subject : s === subject;
      v = (dropped ? 1 : 0) - (s & 1);
    } else {
      // The subject is the value's literal, unless it had none and was the only value left.
      v = store.flags[subject] & Flag.Equality ? store.topOf(subject, s) : store.ub(s);
    }
    return v + store.offsetOf(x);
  }

  // Facts

  /** `x <= value`. */
  atMost(x: IntVar, value: number): this {
    const store = this.store;
    const s = store.baseOf(x);
    const v = value - store.offsetOf(x);
    if (!(store.bounds[s] <= v)) throw untrue();
    if (store.flags[s] & Flag.Boolean) return v < 1 - (s & 1) ? this.isFalse(s as number as Lit) : this;
    return this.push(store.eventImplying(s, v), v);
  }

  atLeast(x: IntVar, value: number): this {
    return this.atMost(minus(x), 0 - value);
  }

  /** The upper bound of `x`, whatever it is. */
  ub(x: IntVar): this {
    return this.atMost(x, this.ubOf(x));
  }

  lb(x: IntVar): this {
    return this.ub(minus(x));
  }

  isFalse(literal: Lit): this {
    const store = this.store;
    if (store.truth[literal] >= 0) throw untrue();
    const bound = store.flags[literal] & Flag.Atom ? store.constant[literal ^ 1] : 0;
    return this.push(store.lastEvent[literal], bound);
  }

  isTrue(literal: Lit): this {
    return this.isFalse((literal ^ 1) as Lit);
  }

  /** `x = value`. */
  equal(x: IntVar, value: number): this {
    const store = this.store;
    const s = store.baseOf(x);
    const literal = store.flags[s] & Flag.HasHoles ? store.existingEq(s, value - store.offsetOf(x)) : NONE;
    if (literal !== NONE && this.wasTrue(literal as Lit)) return this.isTrue(literal as Lit);
    return this.atMost(x, value).atLeast(x, value);
  }

  /** `x` has the value that it is fixed to. */
  fixed(x: IntVar): this {
    return this.equal(x, this.store.ub(x));
  }

  /** `x != value`. */
  without(x: IntVar, value: number): this {
    const hole = this.holeAt(this.store.baseOf(x), value - this.store.offsetOf(x));
    if (hole !== NONE) return this.isFalse(hole as Lit);
    return value > this.ubOf(x) ? this.atMost(x, value - 1) : this.atLeast(x, value + 1);
  }

  /** `x` has no value in `low..high`. Takes a step for each hole, not for each value. */
  withoutRange(x: IntVar, low: number, high: number): this {
    if (low > high) return this;
    if (low > this.ubOf(x)) return this.atMost(x, low - 1);
    if (high < this.lbOf(x)) return this.atLeast(x, high + 1);
    const store = this.store;
    const s = store.baseOf(x);
    const last = high - store.offsetOf(x);
    for (let v = low - store.offsetOf(x); v <= last;) {
      const hole = this.holeAt(s, v);
      if (hole === NONE) throw untrue();
      this.isFalse(hole as Lit);
      if (store.flags[hole] & Flag.Gap) v = store.topOf(hole, s) + 1;
      else if (store.flags[s] & Flag.Enumerated) v = store.points.value[store.points.ceiling(s, v + 1)];
      else v++;
    }
    return this;
  }

  /** The whole domain of `x`, holes included. */
  domain(x: IntVar): this {
    const store = this.store;
    const s = store.baseOf(x);
    const low = this.lbOf(s);
    const high = this.ubOf(s);
    if (low === high) return this.equal(s, low);
    this.atLeast(s, low).atMost(s, high);
    if (!(store.flags[s] & Flag.HasHoles)) return this;
    const { value, equality, end } = store.points;
    for (let point = store.points.ceiling(s, low); point < end[s] && value[point] < high; point++) {
      if (this.wasFalse(equality[point] as Lit)) this.isFalse(equality[point] as Lit);
    }
    if (store.flags[s] & Flag.HasGaps) {
      for (const gap of store.gaps.get(s & ~1)!) if (this.wasFalse(gap)) this.isFalse(gap);
    }
    return this;
  }

  /** Adds the fact that `event` lowered its subject to `bound` or below. */
  push(event: number, bound: number): this {
    if (event === ROOT_EVENT) return this;
    if (event >= this.time) throw untrue();
    const size = this.size++;
    if (size === this.events.length) {
      this.events = grown(this.events, 0);
      this.bounds = grown(this.bounds, 0);
    }
    this.events[size] = event;
    this.bounds[size] = bound;
    return this;
  }

  /** An equality or gap literal that was false and covers the value `v` of `s`, or NONE. */
  private holeAt(s: number, v: number): number {
    const store = this.store;
    if (!(store.flags[s] & Flag.HasHoles)) return NONE;
    const literal = store.existingEq(s, v);
    if (this.wasFalse(literal as Lit)) return literal;
    return store.flags[s] & Flag.HasGaps ? store.gapAt(s, v, this.time) : NONE;
  }
}

function untrue(): InternalError {
  return new InternalError("an explanation names a fact that did not hold");
}
