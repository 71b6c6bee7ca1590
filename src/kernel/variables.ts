import { grown } from "./arrays.js";
import { InputError } from "./errors.js";
import { Points } from "./points.js";
import { ROOT_EVENT, Trail } from "./trail.js";
import { FALSE, type IntVar, type Lit, NONE, TRUE } from "./types.js";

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

/** The table of variables: making them, and reading their bounds. All arrays are indexed by handle. */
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
  /** The value that a variable had when it was last fixed, at its even handle; NaN before that. */
  lastValue = new Float64Array(INITIAL_HANDLES);
  /** Chains a variable to its views. */
  protected nextView = new Int32Array(INITIAL_HANDLES);
  /** Handles in use are below this. */
  handleCount = 2;
  readonly trail = new Trail();
  readonly points = new Points();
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

  /** Makes room for this many variables in all, and for an event on each. */
  reserve(variables: number): void {
    if (2 * variables > this.flags.length) this.grow(2 * variables);
    this.trail.reserve(variables);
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

  /** The variable, by its even handle, of which `handle` is a view or a literal. */
  ownerOf(handle: number): IntVar {
    const s = this.baseOf(handle as IntVar);
    return ((this.flags[s] & (Flag.Atom | Flag.Equality | Flag.Gap) ? this.base[s] : s) & ~1) as IntVar;
  }

  /** An integer that is neither a Boolean nor a view. */
  isInteger(handle: number): boolean {
    return (this.flags[handle] & Flag.Integer) !== 0;
  }

  /** A literal of any kind, and not a view of one. */
  isBoolean(handle: number): boolean {
    return (this.flags[handle] & Flag.Boolean) !== 0;
  }

  /** The literal `[subjectOf(handle) <= atomBound(handle)]`. Its negation is an atom too. */
  isAtom(handle: number): boolean {
    return (this.flags[handle] & Flag.Atom) !== 0;
  }

  /** The literal `[subjectOf(handle) = equalityValue(handle)]`, or its negation. */
  isEquality(handle: number): boolean {
    return (this.flags[handle] & Flag.Equality) !== 0;
  }

  /** A literal that says that an integer lies in a range, or its negation. */
  isGap(handle: number): boolean {
    return (this.flags[handle] & Flag.Gap) !== 0;
  }

  /** An atom or an equality literal: one that is true exactly when its integer's value says so. */
  isUnaryLiteral(handle: number): boolean {
    return (this.flags[handle] & (Flag.Atom | Flag.Equality)) !== 0;
  }

  /** A copy inside a guarded scope, or a literal of one. */
  isLocal(handle: number): boolean {
    return (this.flags[handle] & Flag.Local) !== 0;
  }

  /** An atom that is freed with the last nogood that mentions it. */
  isTransient(handle: number): boolean {
    return (this.flags[handle] & Flag.Transient) !== 0;
  }

  /** The integer that an atom, equality or gap literal is about. It has a sign only for an atom. */
  subjectOf(literal: number): IntVar {
    return this.base[literal] as IntVar;
  }

  atomBound(atom: number): number {
    return this.constant[atom];
  }

  equalityValue(literal: number): number {
    return this.constant[literal & ~1];
  }

  /** The event that made `literal` false, which it must be. Earlier events have lower numbers. */
  falsifiedAt(literal: Lit): number {
    return this.lastEvent[literal];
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
    if (handle === this.flags.length) this.grow(0);
    this.flags[handle] = this.flags[handle ^ 1] = flags;
    this.lastEvent[handle] = this.lastEvent[handle ^ 1] = ROOT_EVENT;
    this.lastValue[handle] = NaN;
    return handle;
  }

  protected grow(handles: number): void {
    this.bounds = grown(this.bounds, handles);
    this.truth = grown(this.truth, handles);
    this.flags = grown(this.flags, handles);
    this.base = grown(this.base, handles);
    this.constant = grown(this.constant, handles);
    this.lastEvent = grown(this.lastEvent, handles);
    this.lastValue = grown(this.lastValue, handles);
    this.nextView = grown(this.nextView, handles);
    this.points.reserve(this.flags.length);
  }
}

function checkRange(low: number, high: number): void {
  if (low >= -LARGEST_BOUND && high <= LARGEST_BOUND) return;
  throw new InputError(
    `the range ${low}..${high} goes past 2^52, beyond which arithmetic would not be exact`,
  );
}
