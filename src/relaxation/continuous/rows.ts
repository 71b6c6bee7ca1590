import type { IntVar } from "../../kernel/types.js";
import { type SimplexRow, Standing } from "../simplex/problem.js";

/** The fact `x <= bound`. */
export interface Premise {
  readonly x: IntVar;
  readonly bound: number;
}

/** `low <= weights · columns <= high` in real numbers, wherever its premises hold. The columns are distinct. */
export class RealRow implements SimplexRow {
  standing = Standing.Basic;
  edgeWeight = 1;

  constructor(
    readonly columns: readonly number[],
    readonly weights: readonly number[],
    readonly low: number,
    readonly high: number,
    readonly premises: readonly Premise[] = [],
  ) {}

  /** The same for terms that may repeat a column or have no weight. */
  static of(
    columns: readonly number[],
    weights: readonly number[],
    low: number,
    high: number,
    premises?: readonly Premise[],
  ): RealRow {
    const merged = new Map<number, number>();
    columns.forEach((j, k) => merged.set(j, (merged.get(j) ?? 0) + weights[k]));
    const kept = [...merged.keys()].filter((j) => merged.get(j) !== 0);
    return new RealRow(
      kept,
      kept.map((j) => merged.get(j)!),
      low,
      high,
      premises,
    );
  }

  activity(values: ArrayLike<number>): number {
    return this.columns.reduce((total, j, k) => total + this.weights[k] * values[j], 0);
  }

  /** The row over the columns that are still open. */
  withoutFixed(lower: Float64Array, upper: Float64Array): RealRow {
    const [columns, weights]: number[][] = [[], []];
    let constant = 0;
    this.columns.forEach((j, k) => {
      if (lower[j] === upper[j]) constant += this.weights[k] * lower[j];
      else weights[columns.push(j) - 1] = this.weights[k];
    });
    return new RealRow(columns, weights, this.low - constant, this.high - constant);
  }
}

/** The bounds of the columns of a program. They may be infinite. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

const BALANCING_PASSES = 4;

/** A unit for each column in which the weights of each row are of about one size (geometric scaling). */
export function balancedUnits(rows: readonly RealRow[], count: number): Float64Array {
  const logs = new Float64Array(count);
  for (let pass = 0; pass < BALANCING_PASSES; pass++) {
    const [excess, entries] = [new Float64Array(count), new Float64Array(count)];
    for (const { columns, weights } of rows) {
      const sizes = columns.map((j, k) => Math.log2(Math.abs(weights[k]) || 1) + logs[j]);
      const mean = sizes.reduce((a, b) => a + b, 0) / sizes.length;
      columns.forEach((j, k) => {
        excess[j] += sizes[k] - mean;
        entries[j]++;
      });
    }
    for (let j = 0; j < count; j++) logs[j] -= excess[j] / (entries[j] || 1);
  }
  // Powers of two scale without rounding.
  return logs.map((log) => 2 ** Math.round(log));
}
