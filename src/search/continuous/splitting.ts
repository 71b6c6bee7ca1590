import { cellOf } from "../../constraints/float/cells.js";
import { clamp } from "../../constraints/float/intervals.js";
import { minus } from "../../kernel/types.js";
import { LAST_RADIUS } from "../../relaxation/continuous/linear-program.js";
import type { RealProblem } from "../../relaxation/continuous/problem.js";
import type { Box, Premise } from "../../relaxation/continuous/rows.js";

/** A range is split no further than this part of its size. */
const NARROWEST = 1e-11;
/** A split is this part of the way from the middle to the relaxation's point, so that both halves shrink. */
const PULL = 0.5;

/** The width of a range for its size, or 0 if it cannot be split. */
export function breadthOf(low: number, high: number): number {
  const nearest = Math.abs(clamp(0, low, high));
  const breadth = (high - low) / Math.max(1, nearest);
  return breadth > NARROWEST && (breadth < Infinity || nearest < LAST_RADIUS) ? breadth : 0;
}

/** Where to split a range. One that is wide for its size is split nearer to zero, where solutions tend to be. */
export function splitPoint(low: number, high: number, towards = (low + high) / 2): number {
  const nearest = clamp(0, low, high);
  const reach = 100 * Math.max(1, Math.abs(nearest));
  if (high - low <= 10 * reach)
    return (low + high) / 2 + PULL * (clamp(towards, low, high) - (low + high) / 2);
  if (low < -1 && high > 1) return 0;
  return high - nearest > nearest - low ? nearest + reach : nearest - reach;
}

/**
 * Spatial branching: splits the broadest argument of the call that `values` violates most, by more than `tolerance`.
 * Returns the branch to take first.
 */
export function chooseSplit(
  { columns, envelopes }: RealProblem,
  { lower, upper }: Box,
  values: Float64Array,
  tolerance: number,
): Premise | undefined {
  let [best, bestViolation, bestBreadth] = [-1, tolerance, 0];
  for (const envelope of envelopes) {
    const violation = envelope.violation(values);
    for (const j of envelope.args) {
      const breadth = columns.isContinuous(j) ? breadthOf(lower[j], upper[j]) : 0;
      if (
        breadth > 0 &&
        (violation > bestViolation || (violation === bestViolation && breadth > bestBreadth))
      )
        [best, bestViolation, bestBreadth] = [j, violation, breadth];
    }
  }
  if (best < 0) return undefined;
  const [low, high] = [lower[best], upper[best]];
  const at = splitPoint(low, high, values[best]);
  // The half with the point comes first, unless that is at a pole. A half that has no end comes last.
  const isLowFirst =
    high - low < Infinity ? values[best] <= at !== (bestViolation === Infinity) : high === Infinity;
  const { x } = columns.list[best];
  return isLowFirst ? { x, bound: cellOf(at) } : { x: minus(x), bound: -1 - cellOf(at) };
}
