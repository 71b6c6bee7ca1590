import { grown } from "./arrays.js";
import { InputError } from "./errors.js";
import { IntSet } from "./int-set.js";
import { Points } from "./points.js";
import { ROOT_EVENT, Trail } from "./trail.js";
import { FALSE, type IntVar, type Lit, minus, NONE, TRUE } from "./types.js";

/** What a pair of handles stands for. */
export const enum Flag {
  Integer = 1,
  Boolean = 1 << 1,
  /** `base + constant`. */
  View = 1 << 2,
  /** The Boolean `[base <= constant]`. It has no events of its own: they are its variable's. */
  Atom = 1 << 3,
  /** The Boolean `[base = constant]`. */
  Equality = 1 << 4,
  /** The Boolean `[base is in a range]`. Only its being false is enforced. */
  Gap = 1 << 5,
  /** A copy inside a scope, or a literal of one. Never decided, and never part of a nogood. */
  Local = 1 << 6,
  /** An atom that only nogoods mention, and that goes when they do. */
  Transient = 1 << 7,
  HasViews = 1 << 8,
  HasPoints = 1 << 9,
  /** The points are all the values there are. */
  Enumerated = 1 << 10,
  HasGaps = 1 << 11,
  /** Some value between the bounds may be missing. */
  HasHoles = 1 << 12,
}

/** Domains up to this size get a point for each value as soon as one value matters. */
export const ENUMERATION_LIMIT = 1024;

/** Leaves room to add or subtract two bounds exactly. */
export const LARGEST_BOUND = 2 ** 52;

const INITIAL_HANDLES = 256;

/** The table of variables: making them, and reading their domains. All arrays are indexed by handle. */
export class Variables {
  /** `bounds[x]` is the upper bound of `x`, so `bounds[x ^ 1]` is minus its lower bound. Never holds -0. */
  bounds = new Float64Array(INITIAL_HANDLES);
  /** For literals: 1 when true, -1 when false, 0 when open. It repeats `bounds` in an eighth of the cache. */
  truth = new Int8Array(INITIAL_HANDLES);
  flags = new Uint16Array(INITIAL_HANDLES);
  base = new Int32Array(INITIAL_HANDLES);
  /** For an equality or gap literal `e` over `low..high`, `constant[e]` is `high` and `constant[e ^ 1]` is `-low`. */
  constant = new Float64Array(INITIAL_HANDLES);
  /** The latest event that lowered this handle. Stale for a literal that is not false. */
  lastEvent = new Int32Array(INITIAL_HANDLES);
  /** The earliest such event on an integer. Stale when it has none. */
  protected firstEvent = new Int32Array(INITIAL_HANDLES);
  /** Where the last walk back through this handle's events ended. It may have been undone since. */
  private bookmark = new Int32Array(INITIAL_HANDLES);
  /** The value that a variable had when it was last fixed, at its even handle; NaN before that. */
  lastValue = new Float64Array(INITIAL_HANDLES);
  /** Chains a variable to its views. */
  protected nextView = new Int32Array(INITIAL_HANDLES);
  /** Handles in use are below this. */
  handleCount = 2;
  readonly trail = new Trail();
  readonly points = new Points();
  /** The gap literals of wide variables, by even handle. */
  readonly gaps = new Map<number, Lit[]>();
  protected readonly freeHandles: number[] = [];
  private readonly constants = new Map<number, IntVar>();

  constructor() {
    this.points.reserve(INITIAL_HANDLES);
    // NONE is neither open nor false, so walks over points need no test for it.
    this.truth[NONE] = 1;
    this.newBool();
    this.truth[TRUE] = 1;
    this.truth[FALSE] = this.bounds[FALSE] = -1;
  }

  newBool(isLocal = false): Lit {
    return this.newLiteral(isLocal ? Flag.Local : 0);
  }

  /** `low` must not exceed `high`. */
  newInt(low: number, high: number, isLocal = false): IntVar {
    if (low === high) return this.newConstant(low);
    if (low === 0 && high === 1) return this.newBool(isLocal) as number as IntVar;
    return this.newInteger(low, high, isLocal);
  }

  /** The fixed variable with this value. */
  newConstant(value: number): IntVar {
    let x = this.constants.get(value);
    if (x === undefined) this.constants.set(value, (x = this.newInteger(value, value, false)));
    return x;
  }

  /** `x + offset`, as a view that shares the events and literals of `x`. */
  plus(x: IntVar, offset: number): IntVar {
    const base = this.baseOf(x);
    const total = this.offsetOf(x) + offset;
    if (total === 0) return base;
    if (this.trail.level === 0 && this.isFixed(x)) return this.newConstant(this.ub(x) + offset);
    for (let view = this.nextView[base]; view !== NONE; view = this.nextView[view]) {
      if (this.constant[view] === total) return view as IntVar;
    }
    checkRange(this.lb(base) + total, this.ub(base) + total);
    const view = this.allocate(Flag.View | (this.flags[base] & Flag.Local));
    for (let side = 0; side < 2; side++) {
      this.base[view ^ side] = base ^ side;
      this.constant[view ^ side] = side === 0 ? total : -total;
      this.bounds[view ^ side] = this.bounds[base ^ side] + this.constant[view ^ side];
      this.nextView[view ^ side] = this.nextView[base ^ side];
      this.nextView[base ^ side] = view ^ side;
    }
    this.addFlag(base, Flag.HasViews);
    return view as IntVar;
  }

  /** The 0..1 variable that is 1 when `literal` is true. */
  asInt(literal: Lit): IntVar {
    return this.plus(literal as number as IntVar, literal & 1);
  }

  /** The signed variable of which `x` is a view; `x` itself if it is none. */
  baseOf(x: IntVar): IntVar {
    return (this.flags[x] & Flag.View ? this.base[x] : x) as IntVar;
  }

  /** `x - baseOf(x)`. */
  offsetOf(x: IntVar): number {
    return this.flags[x] & Flag.View ? this.constant[x] : 0;
  }

  ub(x: IntVar): number {
    return this.bounds[x];
  }

  lb(x: IntVar): number {
    return 0 - this.bounds[x ^ 1];
  }

  isFixed(x: IntVar): boolean {
    return this.bounds[x] + this.bounds[x ^ 1] === 0;
  }

  isTrue(literal: Lit): boolean {
    return this.truth[literal] > 0;
  }

  isFalse(literal: Lit): boolean {
    return this.truth[literal] < 0;
  }

  isOpen(literal: Lit): boolean {
    return this.truth[literal] === 0;
  }

  /** False when the domain is sure to be a range. */
  mayHaveHoles(x: IntVar): boolean {
    return (this.flags[this.baseOf(x)] & Flag.HasHoles) !== 0;
  }

  has(x: IntVar, value: number): boolean {
    if (value > this.bounds[x] || -value > this.bounds[x ^ 1]) return false;
    const s = this.baseOf(x);
    const flags = this.flags[s];
    if (!(flags & Flag.HasHoles)) return true;
    const v = value - this.offsetOf(x);
    const point = this.points.find(s, v);
    if (point < 0 ? flags & Flag.Enumerated : this.truth[this.points.equality[point]] < 0) return false;
    return !(flags & Flag.HasGaps) || this.gapAt(s, v) === NONE;
  }

  /** The least value of `x` above `value`; Infinity if there is none. Use `minus(x)` to go down. */
  next(x: IntVar, value: number): number {
    const high = this.ub(x);
    if (value >= high) return Infinity;
    if (value < this.lb(x)) return this.lb(x);
    const s = this.baseOf(x);
    const offset = this.offsetOf(x);
    if (this.flags[s] & Flag.Enumerated) {
      let point = this.points.ceiling(s, value + 1 - offset);
      while (this.truth[this.points.equality[point]] < 0) point++;
      return this.points.value[point] + offset;
    }
    let v = value + 1;
    while (!this.has(x, v)) {
      const gap = this.flags[s] & Flag.HasGaps ? this.gapAt(s, v - offset) : NONE;
      v = gap === NONE ? v + 1 : this.topOf(gap, s) + offset + 1;
    }
    return v;
  }

  /** The least missing value between the bounds of `x` that is at least `from`; Infinity if there is none. */
  nextHole(x: IntVar, from: number): number {
    const s = this.baseOf(x);
    const flags = this.flags[s];
    if (!(flags & Flag.HasHoles)) return Infinity;
    const offset = this.offsetOf(x);
    const low = Math.max(from, this.lb(x)) - offset;
    const { value, equality, cursor } = this.points;
    let hole = Infinity;
    for (let point = this.points.ceiling(s, low), v = low; point < cursor[s]; v = value[point++] + 1) {
      if (flags & Flag.Enumerated && value[point] > v) return v + offset;
      if (this.truth[equality[point]] >= 0) continue;
      hole = value[point];
      break;
    }
    if (flags & Flag.HasGaps) {
      for (const gap of this.gaps.get(s & ~1)!) {
        if (!this.isFalse(gap) || this.topOf(gap, s) < low) continue;
        hole = Math.min(hole, Math.max(low, this.bottomOf(gap, s)));
      }
    }
    return hole < this.bounds[s] ? hole + offset : Infinity;
  }

  /** The number of values. Takes time in proportion to the values that have literals. */
  size(x: IntVar): number {
    const s = this.baseOf(x);
    const flags = this.flags[s];
    if (!(flags & Flag.HasHoles)) return this.bounds[s] + this.bounds[s ^ 1] + 1;
    if (flags & Flag.HasGaps) return this.domain(s).size;
    const { equality, cursor, start, end } = this.points;
    if (!(flags & Flag.Enumerated)) {
      let size = this.bounds[s] + this.bounds[s ^ 1] + 1;
      for (let point = this.points.ceiling(s, this.lb(s)); point < cursor[s]; point++) {
        if (this.truth[equality[point]] < 0) size--;
      }
      return size;
    }
    let size = 0;
    // The two sides mirror each other, so the other cursor tells how many points lie below the lower bound.
    for (let point = start[s] + end[s ^ 1] - cursor[s ^ 1]; point < cursor[s]; point++) {
      if (this.truth[equality[point]] >= 0) size++;
    }
    return size;
  }

  /** Allocates; not for the hot path. */
  domain(x: IntVar): IntSet {
    let low = this.lb(x);
    if (!this.mayHaveHoles(x)) return IntSet.range(low, this.ub(x));
    const ranges: [number, number][] = [];
    for (let hole = this.nextHole(x, low); hole < Infinity; hole = this.nextHole(x, low)) {
      ranges.push([low, hole - 1]);
      low = this.next(x, hole);
    }
    ranges.push([low, this.ub(x)]);
    return IntSet.ofRanges(ranges);
  }

  /** The upper bound that the integer `s`, not a view, had just before `event`. */
  boundBefore(s: number, event: number): number {
    const { previous, oldBound } = this.trail;
    let e = this.lastEvent[s];
    if (e < event) return this.bounds[s];
    if (previous[e] < event) return oldBound[e];
    if (event <= this.firstEvent[s]) return oldBound[this.firstEvent[s]];
    if (this.hasBookmark(s) && this.bookmark[s] >= event) e = this.bookmark[s];
    while (previous[e] >= event) e = previous[e];
    this.bookmark[s] = e;
    return oldBound[e];
  }

  /** The event since which `s <= v` holds, for an integer `s` that is not a view. */
  eventImplying(s: number, v: number): number {
    const { previous, oldBound } = this.trail;
    let event = this.lastEvent[s];
    if (event === ROOT_EVENT || oldBound[event] > v) return event;
    if (this.hasBookmark(s) && oldBound[this.bookmark[s]] <= v) event = this.bookmark[s];
    while (previous[event] !== ROOT_EVENT && oldBound[previous[event]] <= v) event = previous[event];
    this.bookmark[s] = event;
    return previous[event];
  }

  /** The greatest value of the signed variable `s` that an equality or gap literal covers. */
  topOf(literal: number, s: number): number {
    return this.constant[literal ^ (s & 1)];
  }

  bottomOf(literal: number, s: number): number {
    return 0 - this.topOf(literal, minus(s as IntVar));
  }

  /** A gap literal that was false before the event `time` and covers the value `v` of `s`, or NONE. */
  gapAt(s: number, v: number, time = Infinity): number {
    const gaps = this.gaps.get(s & ~1)!;
    for (let i = 0; i < gaps.length; i++) {
      const gap = gaps[i];
      if (!this.isFalse(gap) || this.lastEvent[gap] >= time) continue;
      if (this.bottomOf(gap, s) <= v && v <= this.topOf(gap, s)) return gap;
    }
    return NONE;
  }

  protected addFlag(handle: number, flag: number): void {
    this.flags[handle ^ 1] = this.flags[handle] |= flag;
  }

  protected newLiteral(flags: number): Lit {
    const literal = this.allocate(Flag.Boolean | flags);
    this.bounds[literal] = 1;
    this.bounds[literal ^ 1] = this.truth[literal] = this.truth[literal ^ 1] = 0;
    return literal as Lit;
  }

  protected newInteger(low: number, high: number, isLocal: boolean): IntVar {
    checkRange(low, high);
    const x = this.allocate(Flag.Integer | (isLocal ? Flag.Local : 0));
    this.bounds[x] = high + 0;
    this.bounds[x ^ 1] = 0 - low;
    return x as IntVar;
  }

  protected allocate(flags: number): number {
    const handle = this.freeHandles.pop() ?? (this.handleCount += 2) - 2;
    if (handle === this.flags.length) this.grow();
    this.flags[handle] = this.flags[handle ^ 1] = flags;
    this.lastEvent[handle] = this.lastEvent[handle ^ 1] = ROOT_EVENT;
    this.lastValue[handle] = NaN;
    return handle;
  }

  protected grow(): void {
    this.bounds = grown(this.bounds, 0);
    this.truth = grown(this.truth, 0);
    this.flags = grown(this.flags, 0);
    this.base = grown(this.base, 0);
    this.constant = grown(this.constant, 0);
    this.lastEvent = grown(this.lastEvent, 0);
    this.firstEvent = grown(this.firstEvent, 0);
    this.bookmark = grown(this.bookmark, 0);
    this.lastValue = grown(this.lastValue, 0);
    this.nextView = grown(this.nextView, 0);
    this.points.reserve(this.flags.length);
  }

  /** Analysis moves back in time, so resuming from the bookmark keeps it linear in a long chain of events. */
  private hasBookmark(s: number): boolean {
    return this.bookmark[s] < this.trail.size && this.trail.subject[this.bookmark[s]] === s;
  }
}

function checkRange(low: number, high: number): void {
  if (low >= -LARGEST_BOUND && high <= LARGEST_BOUND) return;
  throw new InputError(
    `the range ${low}..${high} goes past 2^52, beyond which arithmetic would not be exact`,
  );
}
