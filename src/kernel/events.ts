import { grown } from "./arrays.js";
import { History } from "./history.js";
import { Cause, ROOT_EVENT } from "./trail.js";
import { NONE } from "./types.js";
import { Flag } from "./variables.js";

/**
 * Changing domains and undoing the changes. A variable, its views and its literals are brought into step before
 * a change returns, so no one ever sees a bound that sits in a hole or a literal that disagrees with its variable.
 */
export class Events extends History {
  /** The handles whose upper bound dropped and whose watchers have not all been told. A false literal has dropped. */
  changed = new Int32Array(1024);
  /** By how much. */
  droppedBy = new Float64Array(1024);
  changedCount = 0;
  /** For an integer, by even handle: a handle `h` to announce when it is fixed, and `h ^ 1` when it gains a hole. */
  protected signals = new Int32Array(this.flags.length);

  /** The change that was refused last because it would have emptied a domain. Domains are never left empty. */
  refusedSubject = 0;
  /** A field that will hold a double starts as NaN. Otherwise V8 discards all code that uses the store when it first does. */
  refusedBound = NaN;
  refusedCause = 0;
  refusedPayload = 0;
  /** The change was to remove `refusedBound`, the only value left. */
  refusedRemoval = false;

  /** Makes `literal` false. */
  falsify(literal: number, cause: number, payload: number): boolean {
    const flags = this.flags[literal];
    if (flags & Flag.Atom) {
      const truth = this.truth[literal];
      return truth < 0 || this.lower(this.base[literal ^ 1], this.constant[literal ^ 1], cause, payload);
    }
    if (this.truth[literal] !== 0) {
      return this.truth[literal] < 0 || this.refuse(literal, 0 - (literal & 1), cause, payload);
    }
    this.markFalse(literal, this.trail.push(literal, cause, payload));
    return !(flags & (Flag.Equality | Flag.Gap)) || this.channel(literal);
  }

  /** Lowers the upper bound of the integer `s`, not a view, to `asked`, which is below it. */
  lower(s: number, asked: number, cause: number, payload: number): boolean {
    const trail = this.trail;
    // A turn for each hole that the bound lands in. There can be too many in a row for recursion.
    for (;;) {
      if (asked + this.bounds[s ^ 1] < 0) return this.refuse(s, asked, cause, payload);
      const event = trail.push(s, cause, payload);
      if (event !== ROOT_EVENT) {
        if ((trail.previous[event] = this.lastEvent[s]) === ROOT_EVENT) this.firstEvent[s] = event;
        trail.oldBound[event] = this.bounds[s];
        trail.askedBound[event] = asked;
        this.lastEvent[s] = event;
      }
      if (!(this.flags[s] & (Flag.HasPoints | Flag.HasGaps))) {
        this.moveBound(s, asked);
        return true;
      }
      const hole = this.lowerOverPoints(s, asked, event);
      if (hole === NONE) return true;
      asked = (this.flags[hole] & Flag.Gap ? this.bottomOf(hole, s) : this.bounds[s]) - 1;
      cause = Cause.Hole;
      payload = hole;
    }
  }

  /** Undoes the levels above `level`. */
  undoTo(level: number): void {
    const { trail, flags, bounds } = this;
    const first = trail.levelStart[level];
    for (let event = trail.size - 1; event >= first; event--) {
      const s = trail.subject[event];
      if (flags[s] & Flag.Boolean) {
        this.reopen(s);
        continue;
      }
      const old = trail.oldBound[event];
      if (flags[s] & Flag.HasPoints) this.reopenAtoms(s, old);
      bounds[s] = old;
      this.lastEvent[s] = trail.previous[event];
      if (flags[s] & Flag.HasViews) this.updateViews(s);
    }
    trail.size = first;
    trail.level = level;
    this.changedCount = 0;
  }

  protected refuse(subject: number, bound: number, cause: number, payload: number, isRemoval = false): false {
    this.refusedRemoval = isRemoval;
    this.refusedSubject = subject;
    this.refusedBound = bound;
    this.refusedCause = cause;
    this.refusedPayload = payload;
    return false;
  }

  protected announce(handle: number, drop: number): void {
    const count = this.changedCount++;
    if (count === this.changed.length) {
      this.changed = grown(this.changed, 0);
      this.droppedBy = grown(this.droppedBy, 0);
    }
    this.changed[count] = handle;
    this.droppedBy[count] = drop;
  }

  protected announceHole(x: number): void {
    const signal = this.signals[x & ~1];
    if (signal !== NONE) this.announce(signal ^ 1, 0);
  }

  protected markFalse(literal: number, event: number): void {
    this.truth[literal] = -1;
    this.truth[literal ^ 1] = 1;
    this.bounds[literal] = 0 - (literal & 1);
    this.lastValue[literal & ~1] = literal & 1;
    this.lastEvent[literal] = event;
    if (this.flags[literal] & Flag.HasViews) this.updateViews(literal);
    this.announce(literal, 1);
  }

  protected override grow(handles: number): void {
    super.grow(handles);
    this.signals = grown(this.signals, handles);
  }

  private reopen(falsified: number): void {
    this.truth[falsified] = this.truth[falsified ^ 1] = 0;
    this.bounds[falsified] = 1 - (falsified & 1);
    if (this.flags[falsified] & Flag.HasViews) this.updateViews(falsified);
  }

  private updateViews(s: number): void {
    for (let view = this.nextView[s]; view !== NONE; view = this.nextView[view]) {
      this.bounds[view] = this.bounds[s] + this.constant[view];
    }
  }

  private moveBound(s: number, bound: number): void {
    const bounds = this.bounds;
    this.announce(s, bounds[s] - bound);
    bounds[s] = bound + 0;
    if (this.flags[s] & Flag.HasViews) this.updateViews(s);
    if (bound + bounds[s ^ 1] !== 0) return;
    const x = s & ~1;
    this.lastValue[x] = bounds[x];
    if (this.signals[x] !== NONE) this.announce(this.signals[x], 0);
  }

  /** Moves a bound and settles the literals that it passes. Returns the literal of a hole that it lands in, or NONE. */
  private lowerOverPoints(s: number, asked: number, event: number): number {
    const { truth, points } = this;
    const { value, atom, equality } = points;
    const start = points.start[s];
    const from = points.cursor[s];
    let to = from;
    let bound = asked;
    while (to > start && value[to - 1] > asked) to--;
    if (this.flags[s] & Flag.Enumerated) {
      // Holes at the root need no reason, so they share the event.
      while (truth[equality[to - 1]] < 0 && this.lastEvent[equality[to - 1]] === ROOT_EVENT) to--;
      bound = value[to - 1];
    }
    points.cursor[s] = to;
    this.moveBound(s, bound);
    for (let point = from - 1; point >= to; point--) {
      if (truth[atom[point]] === 0) this.markFalse(atom[point] ^ 1, event);
      const passed = equality[point];
      if (truth[passed] === 0) this.markFalse(passed, this.trail.push(passed, Cause.Passed, s));
    }
    let landed = NONE;
    if (to > start && value[to - 1] === bound) {
      if (truth[atom[to - 1]] === 0) this.markFalse(atom[to - 1] ^ 1, event);
      landed = equality[to - 1];
      if (truth[landed] < 0) return landed;
    }
    if (this.flags[s] & Flag.HasGaps) {
      const gap = this.gapAt(s, bound);
      if (gap !== NONE) return gap;
    }
    if (truth[landed] === 0 && bound + this.bounds[s ^ 1] === 0) {
      this.markFalse(landed ^ 1, this.trail.push(landed ^ 1, Cause.Fixed, s));
    }
    return NONE;
  }

  /** Reopens the atoms of `s` from its current bound up to `old`. This also finds those made since the event. */
  private reopenAtoms(s: number, old: number): void {
    const { value, atom, start, end, cursor } = this.points;
    const last = end[s];
    let point = cursor[s];
    if (point > start[s] && value[point - 1] === this.bounds[s]) point--;
    for (; point < last && value[point] < old; point++) {
      if (atom[point] !== NONE) this.reopen(atom[point] ^ 1);
    }
    cursor[s] = point < last && value[point] === old ? point + 1 : point;
  }

  /** Brings a variable into step with one of its equality or gap literals, or their negation, that became false. */
  private channel(falsified: number): boolean {
    const literal = falsified & ~1;
    const x = this.base[literal];
    const holds = falsified !== literal;
    if (holds && this.flags[literal] & Flag.Gap) return true;
    let isHole = !holds;
    for (let s = x; s <= x + 1; s++) {
      const top = this.topOf(literal, s);
      if (holds) {
        if (top < this.bounds[s] && !this.lower(s, top, Cause.Binary, falsified)) return false;
      } else if (top >= this.bounds[s]) {
        isHole = false;
        const below = this.bottomOf(literal, s) - 1;
        if (below < this.bounds[s] && !this.lower(s, below, Cause.Hole, literal)) return false;
      }
    }
    if (isHole) this.announceHole(x);
    return true;
  }
}
