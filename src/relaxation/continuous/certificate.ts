import { padded, sumError } from "../../constraints/float/real-at-most.js";
import type { RealRow } from "./rows.js";

/** A multiplier that adds this little beside the greatest is the simplex's noise. */
const LEAST_MULTIPLIER = 1e-12;
/** A weight counts as cancelled if it is this small a part of what was added up: in a bound, and in a contradiction. */
const CANCELLED_IN_BOUND = 1e-9;
const CANCELLED_IN_CONTRADICTION = 1e-12;

/**
 * A sum of rows, with a bound on its own rounding (Neumaier and Shcherbina). Whatever the multipliers are, every point
 * that satisfies the rows has `weights · x <= limit + cost · x`, for some weights within `errorOf` of these. In a
 * contradiction the cost is left out.
 */
export class Certificate {
  readonly weights: Float64Array;
  limit = 0;
  /** Those that were added. */
  rows: RealRow[] = [];
  isContradiction = false;
  /** For each column, the sum of the sizes of what was added to its weight, and how many they were. */
  private readonly masses: Float64Array;
  private readonly counts: Int32Array;

  constructor(columns: number) {
    this.weights = new Float64Array(columns);
    this.masses = new Float64Array(columns);
    this.counts = new Int32Array(columns);
  }

  /** A positive multiplier takes the upper side of its row, and a negative one the lower. */
  addUp(rows: readonly RealRow[], multipliers: Float64Array, cost: Float64Array | undefined): void {
    const { weights, masses, counts } = this;
    this.isContradiction = cost === undefined;
    for (let j = 0; j < weights.length; j++) masses[j] = Math.abs((weights[j] = cost?.[j] ?? 0));
    counts.fill(1);
    const sizes = rows.map((row, i) =>
      multipliers[i] === 0
        ? 0
        : Math.abs(multipliers[i]) * row.weights.reduce((a, w) => Math.max(a, Math.abs(w)), 0),
    );
    const least = LEAST_MULTIPLIER * sizes.reduce((a, b) => Math.max(a, b), 0);
    let [total, magnitude] = [0, 0];
    this.rows = rows.filter((row, i) => {
      const side = Math.abs(multipliers[i]) * padded(multipliers[i] > 0 ? row.high : -row.low);
      if (!(sizes[i] > least) || !Number.isFinite(side)) return false;
      total += side;
      magnitude += Math.abs(side);
      for (let k = 0; k < row.columns.length; k++) {
        const j = row.columns[k];
        weights[j] += multipliers[i] * row.weights[k];
        masses[j] += Math.abs(multipliers[i] * row.weights[k]);
        counts[j]++;
      }
      return true;
    });
    this.limit = total + sumError(this.rows.length) * magnitude;
  }

  errorOf(j: number): number {
    return sumError(this.counts[j]) * this.masses[j];
  }

  /** Whether the weight would be zero but for rounding. If not, its sign is certain. */
  isCancelled(j: number): boolean {
    const part = this.isContradiction ? CANCELLED_IN_CONTRADICTION : CANCELLED_IN_BOUND;
    return Math.abs(this.weights[j]) <= part * this.masses[j] + this.errorOf(j);
  }
}
