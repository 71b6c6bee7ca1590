import { IntSet } from "./int-set.js";
import { type IntVar, type Lit, minus, NONE } from "./types.js";
import { Flag, Variables } from "./variables.js";

/** Reading which values a variable has between its bounds. A hole is an equality or gap literal that is false. */
export class Domains extends Variables {
  /** The gap literals of wide variables, by even handle. */
  readonly gaps = new Map<number, Lit[]>();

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
}
