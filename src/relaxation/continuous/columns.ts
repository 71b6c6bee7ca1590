import { CONTINUOUS, highOf, type Scale } from "../../constraints/float/cells.js";
import { type Interval, REALS } from "../../constraints/float/intervals.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, isNegated, minus, NONE, unsigned } from "../../kernel/types.js";
import type { Box, Premise } from "./rows.js";

/** An integer bound this far out stands for none. */
const OPEN_END = 2 ** 52 - 2 ** 32;

/** A real value of the relaxation: that of the kernel's `x`, within `range`. An auxiliary has NONE for its `x`. */
export interface RealColumn {
  readonly x: IntVar;
  readonly scale: Scale;
  readonly range: Interval;
}

/** `sign * column + offset`. */
export interface ColumnView {
  readonly column: number;
  readonly sign: number;
  readonly offset: number;
}

export class RealColumns {
  readonly list: RealColumn[] = [];
  /** The column of each integer that has one, by its unsigned base. */
  readonly integers = new Map<IntVar, number>();

  constructor(private readonly store: Store) {}

  add(x: IntVar, scale: Scale, range = REALS): number {
    return this.list.push({ x, scale, range }) - 1;
  }

  /** The integer `x`, in terms of the column that all its views share. */
  viewOf(x: IntVar): ColumnView {
    const base = this.store.baseOf(x);
    if (!this.integers.has(unsigned(base))) this.integers.set(unsigned(base), this.add(unsigned(base), 1));
    return {
      column: this.integers.get(unsigned(base))!,
      sign: isNegated(base) ? -1 : 1,
      offset: this.store.offsetOf(x),
    };
  }

  isContinuous(j: number): boolean {
    return this.list[j].scale === CONTINUOUS;
  }

  /** The greatest value of a column, or for a negative sign, of its negation. */
  high(j: number, sign: number): number {
    const { x, scale, range } = this.list[j];
    const declared = sign > 0 ? range[1] : 0 - range[0];
    if (x === NONE) return declared;
    const bound = this.store.ub(sign > 0 ? x : minus(x));
    return scale !== CONTINUOUS && bound >= OPEN_END ? declared : Math.min(declared, highOf(bound, scale));
  }

  /** The fact behind `high`. Not for an auxiliary. */
  premise(j: number, sign: number): Premise {
    const x = sign > 0 ? this.list[j].x : minus(this.list[j].x);
    return { x, bound: this.store.ub(x) };
  }

  read({ lower, upper }: Box): void {
    for (let j = 0; j < lower.length; j++) {
      lower[j] = 0 - this.high(j, -1);
      upper[j] = this.high(j, 1);
    }
  }
}
