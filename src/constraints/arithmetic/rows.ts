// What the arithmetic constraints add to the linear relaxation. Each row is valid for the bounds at the root.
import type { RowWriter } from "../../groups/row-writer.js";
import type { IntVar } from "../../kernel/types.js";

const MOST_TANGENTS = 32;

/** `result = max(items)` exceeds the greatest lower bound by no more than all the items exceed their own. */
export function relaxMaximum(rows: RowWriter, result: IntVar, items: readonly IntVar[]): void {
  let [floor, total] = [-Infinity, 0];
  rows.add(1, result);
  for (const x of items) {
    rows.add(-1, x);
    floor = Math.max(floor, rows.lb(x));
    total += rows.lb(x);
  }
  rows.atMost(floor - total);
}

/** `y = |x|` lies below the chord between the bounds of `x`. */
export function relaxAbsolute(rows: RowWriter, x: IntVar, y: IntVar): void {
  const [low, high] = [rows.lb(x), rows.ub(x)];
  if (low < 0 && high > 0)
    rows
      .add(high - low, y)
      .add(-(high + low), x)
      .atMost(-2 * high * low);
}

/** McCormick's envelope of `z = x * y`: the distances of `x` and `y` from their bounds have a product of known sign. */
export function relaxProduct(rows: RowWriter, x: IntVar, y: IntVar, z: IntVar): void {
  const about = (a: number, b: number): RowWriter => rows.add(1, z).add(-b, x).add(-a, y);
  const [lowX, highX, lowY, highY] = [rows.lb(x), rows.ub(x), rows.lb(y), rows.ub(y)];
  about(lowX, lowY).atLeast(-lowX * lowY);
  about(highX, highY).atLeast(-highX * highY);
  about(lowX, highY).atMost(-lowX * highY);
  about(highX, lowY).atMost(-highX * lowY);
}

/** `z = x²` lies below the chord between the bounds of `x`, and above the line through each two neighbouring squares. */
export function relaxSquare(rows: RowWriter, x: IntVar, z: IntVar): void {
  const [low, high] = [rows.lb(x), rows.ub(x)];
  const line = (a: number, b: number): RowWriter => rows.add(1, z).add(-(a + b), x);
  line(low, high).atMost(-low * high);
  const step = Math.ceil((high - low) / MOST_TANGENTS);
  for (let k = low; k < high; k += step) line(k, k + 1).atLeast(-k * (k + 1));
}
