import type { Program } from "../program.js";
import type { Row } from "../row.js";
import type { Rounding } from "./rounding.js";

/**
 * Rounds the sum of rows that bounds the objective. Where the costs are nearly multiples of one unit, this says that a
 * whole number of units must be spent.
 */
export function objectiveCuts({ simplex, objectiveRow }: Program, rounding: Rounding): Row[] {
  const duals = new Float64Array(simplex.rows.length);
  simplex.readMultipliers(duals);
  // In the sum a column weighs no more than its cost, and rounding wants weights up to 1.
  const unit = Math.max(1, objectiveRow.heaviest);
  const combination = new Map<Row, number>();
  simplex.rows.forEach((row, i) => duals[i] !== 0 && combination.set(row, duals[i] / unit));
  const cut = rounding.round(combination);
  return cut ? [cut] : [];
}
