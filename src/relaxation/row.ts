import { type SimplexRow, Standing } from "./simplex/problem.js";

/** `low <= weights · columns <= high`, true of every solution. All its numbers are integers, but for an infinite side. */
export class Row implements SimplexRow {
  standing = Standing.Basic;
  edgeWeight = 1;
  /** Whether the simplex has it. */
  isActive = false;
  /** The solves since it last held the solution in place. */
  age = 0;
  /** A cut may be forgotten for good. */
  isCut = false;
  /** The greatest absolute weight, or more. */
  readonly heaviest: number;

  constructor(
    readonly columns: number[],
    readonly weights: number[],
    public low: number,
    public high: number,
  ) {
    let heaviest = 0;
    for (let k = 0; k < weights.length; k++) heaviest = Math.max(heaviest, Math.abs(weights[k]));
    this.heaviest = heaviest;
  }

  activity(values: Float64Array): number {
    const { columns, weights } = this;
    let total = 0;
    for (let k = 0; k < columns.length; k++) total += weights[k] * values[columns[k]];
    return total;
  }

  /** How far `values` are outside the row; negative if they are inside. */
  violation(values: Float64Array): number {
    const activity = this.activity(values);
    return Math.max(activity - this.high, this.low - activity);
  }

  /** The Euclidean length of the weights, with each column measured in its `unit`. */
  norm(unit: Float64Array): number {
    const { columns, weights } = this;
    let squares = 0;
    for (let k = 0; k < columns.length; k++) squares += (weights[k] * unit[columns[k]]) ** 2;
    return Math.sqrt(squares);
  }

  /** Gives column `j` the number `renumbered[j]`. If that is negative, the column leaves at its value in `fixed`. */
  renumber(renumbered: Int32Array, fixed: Float64Array): void {
    const { columns, weights } = this;
    let size = 0;
    for (let k = 0; k < columns.length; k++) {
      const j = columns[k];
      if (renumbered[j] < 0) {
        this.low -= weights[k] * fixed[j];
        this.high -= weights[k] * fixed[j];
      } else {
        weights[size] = weights[k];
        columns[size++] = renumbered[j];
      }
    }
    columns.length = weights.length = size;
  }
}

/** The sum of a row's terms at their bounds, and its finite sides, must stay below this. Then all work on it is exact. */
export const LARGEST_ACTIVITY = 2 ** 51;
