import { NOISE } from "./lu-factors.js";
import { DUAL_TOLERANCE, PRIMAL_TOLERANCE, type Tableau } from "./tableau.js";

/** Smaller entries of the pivot row are never pivots. */
const SMALLEST_PIVOT = 1e-7;
export const NO_VARIABLE = -1;

/**
 * The pivot row, and the choice of the variable that enters the basis. Variables whose reduced cost would change sign
 * are flipped to their other bound for as long as that leaves the row infeasible. Among near ties the largest pivot
 * wins (Harris's rule).
 */
export class RatioTest {
  /** The pivot row, by variable, and the first `size` of `touched` are where it has entries. */
  readonly row: Float64Array;
  readonly touched: Int32Array;
  size = 0;
  /** After `choose`, the first `flipCount` of these go to their other bound. */
  readonly candidates: Int32Array;
  flipCount = 0;

  constructor(private readonly tableau: Tableau) {
    const variables = tableau.n + tableau.m;
    this.row = new Float64Array(variables);
    this.touched = new Int32Array(variables);
    this.candidates = new Int32Array(variables);
  }

  /** Computes the pivot row from `inverseRow`, a row of `B⁻¹`. */
  price(inverseRow: Float64Array): void {
    const { row, touched, tableau } = this;
    const { start, index, value } = tableau.byRow;
    for (let k = 0; k < this.size; k++) row[touched[k]] = 0;
    let size = 0;
    let work = tableau.m;
    for (let i = 0; i < tableau.m; i++) {
      const factor = inverseRow[i];
      if (Math.abs(factor) < NOISE) continue;
      row[(touched[size++] = tableau.n + i)] = factor;
      const end = start[i + 1];
      for (let at = start[i]; at < end; at++) {
        const j = index[at];
        const before = row[j];
        if (before === 0) touched[size++] = j;
        // An entry that cancels must not look untouched.
        row[j] = before + factor * value[at] || 1e-100;
      }
      work += end - start[i];
    }
    this.size = size;
    tableau.work += work + 3 * size;
  }

  /**
   * The entering variable, or NO_VARIABLE if no move can make the row feasible. The leaving variable is `excess`
   * above its upper bound, or if that is negative, below its lower bound.
   */
  choose(excess: number): number {
    const { row, touched, candidates } = this;
    const { standing, lower, upper, reducedCost } = this.tableau;
    const direction = Math.sign(excess);
    let count = 0;
    for (let k = 0; k < this.size; k++) {
      const j = touched[k];
      if (direction * row[j] * standing[j] > SMALLEST_PIVOT && lower[j] < upper[j]) candidates[count++] = j;
    }
    let slope = Math.abs(excess);
    for (let first = 0; first < count;) {
      let step = Infinity;
      for (let k = first; k < count; k++) {
        const j = candidates[k];
        const room = Math.max(0, standing[j] * reducedCost[j]) + DUAL_TOLERANCE;
        if (room < step * Math.abs(row[j])) step = room / Math.abs(row[j]);
      }
      let end = first;
      let best = NO_VARIABLE;
      for (let k = first; k < count; k++) {
        const j = candidates[k];
        const entry = Math.abs(row[j]);
        if (standing[j] * reducedCost[j] > step * entry) continue;
        candidates[k] = candidates[end];
        candidates[end++] = j;
        slope -= entry * (upper[j] - lower[j]);
        if (best === NO_VARIABLE || entry > Math.abs(row[best])) best = j;
      }
      this.tableau.work += 2 * (count - first);
      this.flipCount = first;
      if (!(slope > PRIMAL_TOLERANCE) || end === first) return best;
      first = end;
    }
    return NO_VARIABLE;
  }
}
