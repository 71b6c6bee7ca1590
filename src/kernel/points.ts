import { grown } from "./arrays.js";
import { NONE } from "./types.js";

/**
 * For each signed integer variable `s`, the values that have literals, in increasing order, all in one pool.
 * A moving bound walks over them, so its cost does not depend on the width of the domain.
 */
export class Points {
  value = new Float64Array(256);
  /** `[s <= value]`, or NONE. */
  atom = new Int32Array(256);
  /** `[s = value]`, or NONE. */
  equality = new Int32Array(256);
  start = new Int32Array(0);
  end = new Int32Array(0);
  /** The first point above the current upper bound. */
  cursor = new Int32Array(0);
  /** The room of each list. It has some at both ends, since values that rise on one side fall on the other. */
  private floor = new Int32Array(0);
  private limit = new Int32Array(0);
  private used = 0;

  reserve(handles: number): void {
    this.start = grown(this.start, handles);
    this.end = grown(this.end, handles);
    this.cursor = grown(this.cursor, handles);
    this.floor = grown(this.floor, handles);
    this.limit = grown(this.limit, handles);
  }

  /** The first point of `s` at or above `v`; `end[s]` if there is none. Takes one step on consecutive values. */
  ceiling(s: number, v: number): number {
    const value = this.value;
    let low = this.start[s];
    let high = this.end[s];
    if (low === high || v <= value[low]) return low;
    const distance = v - value[low];
    if (distance < high - low) {
      high = low + (distance | 0);
      if (value[high] === v) return high;
    }
    while (low < high) {
      const middle = (low + high) >> 1;
      if (value[middle] < v) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The point of `s` at `v`, or -1. */
  find(s: number, v: number): number {
    const point = this.ceiling(s, v);
    return point < this.end[s] && this.value[point] === v ? point : -1;
  }

  /** The point of `s` at `v`, made if need be. `bound` is the current upper bound of `s`. */
  insert(s: number, v: number, bound: number): number {
    const existing = this.find(s, v);
    if (existing >= 0) return existing;
    const { start, end } = this;
    const rank = this.ceiling(s, v) - start[s];
    const growsDown = 2 * rank < end[s] - start[s];
    if (growsDown ? start[s] === this.floor[s] : end[s] === this.limit[s]) this.relocate(s);
    if (growsDown) {
      this.move(start[s] - 1, start[s], start[s] + rank);
      start[s]--;
      this.cursor[s]--;
    } else this.move(start[s] + rank + 1, start[s] + rank, end[s]++);
    const point = start[s] + rank;
    this.value[point] = v;
    this.atom[point] = this.equality[point] = NONE;
    if (v <= bound) this.cursor[s]++;
    return point;
  }

  /** Makes the points of `s` exactly `values`, which are increasing. Those that stay keep their literals. */
  assign(s: number, values: readonly number[], bound: number): void {
    let old = this.start[s];
    const oldEnd = this.end[s];
    let point = this.allocate(s, values.length);
    this.cursor[s] = point;
    for (const v of values) {
      while (old < oldEnd && this.value[old] < v) old++;
      const kept = old < oldEnd && this.value[old] === v;
      this.value[point] = v;
      this.atom[point] = kept ? this.atom[old] : NONE;
      this.equality[point] = kept ? this.equality[old] : NONE;
      point++;
      if (v <= bound) this.cursor[s] = point;
    }
    this.end[s] = point;
  }

  /** Drops the points of `s` that have no literal left. */
  sweep(s: number, bound: number): void {
    let kept = (this.cursor[s] = this.start[s]);
    for (let point = kept; point < this.end[s]; point++) {
      if (this.atom[point] === NONE && this.equality[point] === NONE) continue;
      this.value[kept] = this.value[point];
      this.atom[kept] = this.atom[point];
      this.equality[kept] = this.equality[point];
      if (this.value[kept++] <= bound) this.cursor[s] = kept;
    }
    this.end[s] = kept;
  }

  private relocate(s: number): void {
    const from = this.start[s];
    const length = this.end[s] - from;
    const margin = 1 + (length >> 1);
    const to = (this.start[s] = this.allocate(s, length + 2 * margin) + margin);
    this.move(to, from, this.end[s]);
    this.end[s] += to - from;
    this.cursor[s] += to - from;
  }

  private allocate(s: number, room: number): number {
    const start = (this.start[s] = this.floor[s] = this.used);
    this.limit[s] = this.used += room;
    if (this.used > this.value.length) {
      this.value = grown(this.value, this.used);
      this.atom = grown(this.atom, this.used);
      this.equality = grown(this.equality, this.used);
    }
    return start;
  }

  private move(to: number, from: number, end: number): void {
    if (from === end) return;
    this.value.copyWithin(to, from, end);
    this.atom.copyWithin(to, from, end);
    this.equality.copyWithin(to, from, end);
  }
}
