import type { Store } from "../kernel/store.js";
import { type IntVar, NONE, slotOf } from "../kernel/types.js";
import { type SimplexColumns, Standing } from "./simplex/problem.js";

export const NO_COLUMN = -1;
/** A wider variable is measured in steps of this size, which keeps the simplex's tolerance far below one value. */
const LARGEST_UNIT = 256;
/** A value this close to an integer counts as one. */
export const INTEGER_TOLERANCE = 1e-4;

export function isFractional(value: number): boolean {
  return Math.abs(value - Math.round(value)) > INTEGER_TOLERANCE;
}

/** The variables of the relaxation. Each is an integer: a variable of the kernel, a literal, or an auxiliary. */
export class Columns implements SimplexColumns {
  readonly count: number;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly unit: Float64Array;
  readonly standing: Int8Array;
  readonly edgeWeight: Float64Array;
  /** By slot. */
  private readonly columnOf: Int32Array;

  /** `variable` has an unsigned handle for each column, or NONE for an auxiliary. */
  constructor(
    readonly variable: Int32Array,
    readonly rootLower: Float64Array,
    readonly rootUpper: Float64Array,
  ) {
    const count = (this.count = variable.length);
    this.cost = new Float64Array(count);
    this.lower = rootLower.slice();
    this.upper = rootUpper.slice();
    this.unit = rootUpper.map((high, j) => Math.max(1, Math.min(LARGEST_UNIT, high - rootLower[j])));
    this.standing = new Int8Array(count).fill(Standing.AtLower);
    this.edgeWeight = new Float64Array(count).fill(1);
    const last = variable.reduce((most, x) => Math.max(most, x), 0);
    this.columnOf = new Int32Array(slotOf(last) + 1).fill(NO_COLUMN);
    for (let j = 0; j < count; j++) if (variable[j] !== NONE) this.columnOf[slotOf(variable[j])] = j;
  }

  /** The column of a variable or literal of either sign, or NO_COLUMN. It must not be a view. */
  indexOf(handle: number): number {
    return slotOf(handle) < this.columnOf.length ? this.columnOf[slotOf(handle)] : NO_COLUMN;
  }

  isBinary(j: number): boolean {
    return this.rootUpper[j] - this.rootLower[j] === 1;
  }

  /** Copies the bounds of the store, all but those of column `except`. */
  readBounds(store: Store, except: number): void {
    const { variable, lower, upper } = this;
    for (let j = 0; j < variable.length; j++) {
      const x = variable[j] as IntVar;
      if (x === NONE || j === except) continue;
      lower[j] = store.lb(x);
      upper[j] = store.ub(x);
    }
    if (store.trail.level > 0) return;
    this.rootLower.set(lower);
    this.rootUpper.set(upper);
  }

  /** These columns alone, in this order, with their costs and their place in the basis. */
  select(kept: readonly number[]): Columns {
    const pick = (array: ArrayLike<number>): number[] => kept.map((j) => array[j]);
    const selection = new Columns(
      new Int32Array(pick(this.variable)),
      new Float64Array(pick(this.rootLower)),
      new Float64Array(pick(this.rootUpper)),
    );
    for (const name of ["cost", "unit", "standing", "edgeWeight"] as const)
      selection[name].set(pick(this[name]));
    return selection;
  }
}
