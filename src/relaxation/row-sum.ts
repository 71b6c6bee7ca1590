import type { Row } from "./row.js";

/** Integers up to this are exact, with room to add two of them. */
const EXACT = 2 ** 52;

/**
 * A sum of rows with integer multipliers: `weights · columns <= limit`. Whatever the multipliers are, every solution
 * satisfies it, so the simplex that suggests them can weaken a bound by its errors but never lose a solution.
 */
export class RowSum {
  readonly weights: Float64Array;
  /** The first `size` of these are the columns that may have a weight. */
  readonly columns: Int32Array;
  size = 0;
  /** Entries touched, as a measure of effort. */
  work = 0;
  private readonly isListed: Uint8Array;
  private total = 0;
  private magnitude = 0;
  private additions = 0;
  /** No weight is greater, nor was on the way. */
  private heaviest = 0;

  constructor(count: number) {
    this.weights = new Float64Array(count);
    this.columns = new Int32Array(count);
    this.isListed = new Uint8Array(count);
  }

  /** Exact where it can be, and otherwise rounded up. Infinity, which says nothing, if a weight is not exact. */
  get limit(): number {
    return this.heaviest <= EXACT ? this.total + roundingError(this.magnitude, this.additions) : Infinity;
  }

  clear(): void {
    const { weights, columns, isListed } = this;
    for (let k = 0; k < this.size; k++) weights[columns[k]] = isListed[columns[k]] = 0;
    this.size = this.total = this.magnitude = this.additions = this.heaviest = 0;
  }

  /** Adds the upper side of a row for a positive multiplier, and the lower for a negative one, if it has that side. */
  add(row: Row, multiplier: number): void {
    const side = multiplier > 0 ? row.high : row.low;
    if (multiplier !== 0 && Number.isFinite(side) && Number.isInteger(multiplier))
      this.addAt(row, multiplier, side);
  }

  /** Adds `multiplier * terms <= multiplier * side`. The caller answers for that being true, or for the slack. */
  addAt(row: Row, multiplier: number, side: number): void {
    const { weights, columns, isListed } = this;
    let size = this.size;
    for (let k = 0; k < row.columns.length; k++) {
      const j = row.columns[k];
      weights[j] += multiplier * row.weights[k];
      if (isListed[j] === 0) isListed[(columns[size++] = j)] = 1;
    }
    this.size = size;
    this.work += row.columns.length;
    this.heaviest += Math.abs(multiplier) * row.heaviest;
    this.addToLimit(multiplier * side);
  }

  /** Adds `weight * column <= weight * bound`, in the same way. */
  addColumn(j: number, weight: number, bound: number): void {
    this.weights[j] += weight;
    if (this.isListed[j] === 0) this.isListed[(this.columns[this.size++] = j)] = 1;
    this.heaviest = Math.max(this.heaviest, Math.abs(weight), Math.abs(this.weights[j]));
    this.addToLimit(weight * bound);
  }

  addToLimit(amount: number): void {
    this.total += amount;
    this.magnitude += Math.abs(amount);
    this.additions++;
  }
}

/** At least the error in a sum of `count` products of integers, whose absolute values add up to `magnitude`. */
export function roundingError(magnitude: number, count: number): number {
  return magnitude <= EXACT ? 0 : (count + 4) * Number.EPSILON * magnitude;
}

/** The greatest power of two by which multipliers may be scaled, if unscaled they give no weight above `heaviest`. */
export function scaleFor(heaviest: number): number {
  return 2 ** Math.min(60, Math.floor(Math.log2(EXACT / 4 / heaviest)));
}
