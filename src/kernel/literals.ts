import { InternalError } from "./errors.js";
import { Events } from "./events.js";
import type { IntSet } from "./int-set.js";
import { Cause } from "./trail.js";
import { FALSE, type IntVar, type Lit, minus, NONE, not, TRUE } from "./types.js";
import { ENUMERATION_LIMIT, Flag } from "./variables.js";

/** A sparse domain is enumerated, whatever its size, when its ranges are this short on average. */
const SHORT_RANGE = 16;

/** Makes the literals of integer variables, each once and only when someone asks. Any of this may replace the arrays. */
export class Literals extends Events {
  /** How many atoms only nogoods have asked for. */
  transientCount = 0;

  /** A variable over `domain`, which is finite and not empty. Only at the root. */
  newIntIn(domain: IntSet, isLocal = false): IntVar {
    const x = this.newInt(domain.min, domain.max, isLocal);
    if (domain.isRange) return x;
    const edges = domain.edges;
    if (domain.size <= Math.max(ENUMERATION_LIMIT, (SHORT_RANGE * edges.length) / 2)) {
      this.enumerate(x, domain.values());
    } else {
      for (let i = 2; i < edges.length; i += 2) {
        this.falsify(this.gapLiteral(x, edges[i - 1] + 1, edges[i] - 1), Cause.Given, 0);
      }
    }
    return x;
  }

  /** `[x <= value]`. */
  le(x: IntVar, value: number): Lit {
    const literal = this.transientLe(this.baseOf(x), value - this.offsetOf(x));
    if (this.flags[literal] & Flag.Transient) {
      this.flags[literal ^ 1] = this.flags[literal] &= ~Flag.Transient;
      this.transientCount--;
    }
    return literal;
  }

  /** `[x >= value]`. */
  ge(x: IntVar, value: number): Lit {
    return this.le(minus(x), 0 - value);
  }

  /** `[x = value]`. Below the root it can be made only while `x` has that value and another. */
  eq(x: IntVar, value: number): Lit {
    const s = this.baseOf(x);
    const v = value - this.offsetOf(x);
    if (this.flags[s] & Flag.Boolean) {
      const top = 1 - (s & 1);
      return v === top ? (s as number as Lit) : v === top - 1 ? not(s as number as Lit) : FALSE;
    }
    const existing = this.existingEq(s, v);
    if (existing !== NONE) return existing as Lit;
    const isPossible = this.has(s, v);
    if (isPossible && !this.isFixed(s)) {
      const literal = this.rangeLiteral(Flag.Equality, s, v, v);
      this.setEquality(s, v, literal);
      return literal;
    }
    if (this.trail.level > 0)
      throw new InternalError("an equality literal was made after its value was decided");
    return isPossible ? TRUE : FALSE;
  }

  /** `[s = v]` for an integer that is not a view, or NONE if no one has asked for it. */
  existingEq(s: number, v: number): number {
    const point = this.points.find(s, v);
    if (point >= 0) return this.points.equality[point];
    return this.flags[s] & Flag.Enumerated ? FALSE : NONE;
  }

  /** `[s <= v]` for an integer that is not a view, or NONE if no one has asked for it. */
  existingLe(s: number, v: number): number {
    const point = this.points.find(s, v);
    return point < 0 ? NONE : this.points.atom[point];
  }

  /** `[s <= v]`, where `s` is not a view. If it has to be made, `releaseAtoms` may take it back. */
  transientLe(s: number, v: number): Lit {
    if (this.flags[s] & Flag.Boolean) {
      const top = 1 - (s & 1);
      return v >= top ? TRUE : v === top - 1 ? not(s as Lit) : FALSE;
    }
    const existing = this.existingLe(s, v);
    if (existing !== NONE) return existing as Lit;
    if (v >= this.boundBefore(s, 0)) return TRUE;
    if (v + this.boundBefore(s ^ 1, 0) < 0) return FALSE;
    if (!(this.flags[s] & Flag.Enumerated)) return this.newAtom(s, v + 0, v + 1);
    const points = this.points;
    const above = points.ceiling(s, v + 1);
    const atom = points.atom[above - 1];
    return atom !== NONE ? (atom as Lit) : this.newAtom(s, points.value[above - 1], points.value[above]);
  }

  /** Frees the transient atoms whose even handle is not marked in `isUsed`. No change may be waiting to be told. */
  releaseAtoms(isUsed: Uint8Array): void {
    const { flags, points } = this;
    const thinned = new Set<number>();
    for (let atom = 0; atom < this.handleCount; atom += 2) {
      if (!(flags[atom] & Flag.Transient) || isUsed[atom]) continue;
      for (let side = atom; side <= atom + 1; side++) {
        const s = this.base[side];
        const point = points.find(s, this.constant[side]);
        // Enumerating a variable drops the points outside its bounds at the root.
        if (point >= 0) points.atom[point] = NONE;
        if (!(flags[s] & Flag.Enumerated)) thinned.add(s);
        flags[side] = 0;
      }
      this.freeHandles.push(atom);
      this.transientCount--;
    }
    for (const s of thinned) points.sweep(s, this.bounds[s]);
  }

  /** The handle announced when the integer `s` is fixed. Its opposite is announced when `s` gains a hole. */
  signalOf(s: number): number {
    if (this.signals[s & ~1] === NONE) {
      const signal = this.allocate(0);
      this.signals[s & ~1] = signal;
    }
    return this.signals[s & ~1];
  }

  /** Like `signalOf`, or NONE if no one has asked for it. */
  existingSignal(s: number): number {
    return this.signals[s & ~1];
  }

  /** Gives a small domain a point for each value, and tells whether the integer `s` now has them. */
  protected tryToEnumerate(s: number): boolean {
    if (this.flags[s] & (Flag.Enumerated | Flag.HasGaps)) return (this.flags[s] & Flag.Enumerated) !== 0;
    const low = 0 - this.boundBefore(s ^ 1, 0);
    const size = this.boundBefore(s, 0) - low + 1;
    if (size > ENUMERATION_LIMIT) return false;
    const values: number[] = [];
    for (let i = 0; i < size; i++) values.push(low + i);
    this.enumerate(s, values);
    return true;
  }

  protected setEquality(s: number, v: number, literal: Lit): void {
    this.tryToEnumerate(s);
    const here = this.points.insert(s, v + 0, this.bounds[s]);
    const mirrored = this.points.insert(s ^ 1, 0 - v, this.bounds[s ^ 1]);
    this.points.equality[here] = this.points.equality[mirrored] = literal;
    this.addFlag(s, Flag.HasPoints | Flag.HasHoles);
  }

  /** `[low <= s <= high]`, or NONE if that would give `s` more than `limit` such literals. */
  protected gapLiteral(s: number, low: number, high: number, limit = Infinity): number {
    let gaps = this.gaps.get(s & ~1);
    if (gaps === undefined) this.gaps.set(s & ~1, (gaps = []));
    if (limit < Infinity) {
      const existing = gaps.find((gap) => this.bottomOf(gap, s) === low && this.topOf(gap, s) === high);
      if (existing !== undefined || gaps.length >= limit) return existing ?? NONE;
    }
    const gap = this.rangeLiteral(Flag.Gap, s, low, high);
    gaps.push(gap);
    this.addFlag(s, Flag.HasGaps | Flag.HasHoles);
    return gap;
  }

  private rangeLiteral(kind: Flag, s: number, low: number, high: number): Lit {
    const literal = this.newLiteral(kind | (this.flags[s] & Flag.Local));
    this.base[literal] = this.base[literal ^ 1] = s & ~1;
    this.constant[literal ^ (s & 1)] = high + 0;
    this.constant[literal ^ (s & 1) ^ 1] = 0 - low;
    return literal;
  }

  private enumerate(s: number, values: readonly number[]): void {
    this.points.assign(s, values, this.bounds[s]);
    this.points.assign(s ^ 1, values.map((v) => 0 - v).reverse(), this.bounds[s ^ 1]);
    this.addFlag(s, Flag.HasPoints | Flag.Enumerated | Flag.HasHoles);
  }

  /** The atom `[s <= below]`, whose negation is `[s >= above]`. */
  private newAtom(s: number, below: number, above: number): Lit {
    const atom = this.newLiteral(Flag.Atom | Flag.Transient | (this.flags[s] & Flag.Local));
    this.transientCount++;
    this.addFlag(s, Flag.HasPoints);
    this.attachAtom(atom, s, below);
    this.attachAtom(atom ^ 1, s ^ 1, 0 - above);
    return atom;
  }

  private attachAtom(atom: number, s: number, v: number): void {
    this.base[atom] = s;
    this.constant[atom] = v;
    const point = this.points.insert(s, v, this.bounds[s]);
    this.points.atom[point] = atom;
    if (this.bounds[s] > v) return;
    this.markFalse(atom ^ 1, this.eventImplying(s, v));
    // No one watches a new atom yet.
    this.changedCount--;
  }
}
