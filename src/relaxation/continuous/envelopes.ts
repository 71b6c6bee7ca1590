import { Curvature, DIVIDE, type RealFunction, TIMES } from "../../constraints/float/functions.js";
import { intersection, type Interval, ROUNDING } from "../../constraints/float/intervals.js";
import type { RealColumns } from "./columns.js";
import { type Box, type Premise, RealRow } from "./rows.js";

/** A steeper or larger row would only spoil the simplex's arithmetic. */
const LARGEST_SLOPE = 1e8;
const LARGEST_SIDE = 1e15;
/** How many of the points that the relaxation has visited keep a tangent. */
const MOST_TOUCHES = 8;

/** A call `f(arguments) = result` on columns, and the linear rows that enclose its graph over the current bounds. */
export class Envelope {
  readonly args: readonly number[];
  readonly result: number;
  private readonly touches: number[] = [];
  /** The rows last made, and the bounds that they were made for. Keeping them keeps their place in the basis. */
  private rows: RealRow[] = [];
  private madeFor: number[] = [];

  constructor(
    private readonly columns: RealColumns,
    readonly f: RealFunction,
    operands: readonly number[],
  ) {
    this.args = operands.slice(0, -1);
    this.result = operands[operands.length - 1];
  }

  evaluate(values: Float64Array): number {
    return this.f.evaluate(values[this.args[0]], values[this.args[1]]);
  }

  /** How far the result is off, for its size. */
  violation(values: Float64Array): number {
    const error =
      Math.abs(this.evaluate(values) - values[this.result]) / Math.max(1, Math.abs(values[this.result]));
    return Number.isNaN(error) ? Infinity : error;
  }

  /** Asks for a tangent at this point, and tells whether one would cut it off. */
  touch(values: Float64Array, box: Box): boolean {
    const x = values[this.args[0]];
    const isOutside = this.f.curvature(this.rangeIn(box)) * (this.evaluate(values) - values[this.result]) > 0;
    if (!isOutside || this.touches.includes(x)) return false;
    if (this.touches.push(x) > MOST_TOUCHES) this.touches.shift();
    this.madeFor = [];
    return true;
  }

  /** `box` has the bounds of the store, and `root` those at its root. */
  rowsOn(box: Box, root: Box): readonly RealRow[] {
    const { args, result, f } = this;
    const bounds = [...args, result].flatMap((j) => [box.lower[j], box.upper[j]]);
    if (bounds.every((bound, i) => bound === this.madeFor[i])) return this.rows;
    const earlier = this.rows;
    if (f === TIMES) this.rows = this.productRows(box, args[0], args[1], result);
    else if (f === DIVIDE) this.rows = this.productRows(box, result, args[1], args[0]);
    else this.rows = this.curveRows(box, root);
    // The rows have mostly just moved, so the old basis is a good start.
    this.rows.forEach((row, i) => (row.standing = earlier[i]?.standing ?? row.standing));
    this.madeFor = bounds;
    return this.rows;
  }

  /** The equation of the tangent plane at a point, if it has one. It is no valid row. */
  linearisedAt(values: Float64Array): RealRow | undefined {
    const slopes = this.f.slopes(values[this.args[0]], values[this.args[1]]);
    const side = this.args.reduce((total, j, k) => total + slopes[k] * values[j], -this.evaluate(values));
    return Number.isFinite(side)
      ? RealRow.of([...this.args, this.result], [...slopes, -1], side, side)
      : undefined;
  }

  private rangeIn({ lower, upper }: Box): Interval {
    return intersection([lower[this.args[0]], upper[this.args[0]]], this.f.domain);
  }

  /** McCormick's rows for `x * y = z`: at each corner `(a, b)` of the box, `(x - a) * (y - b)` has a known sign. */
  private productRows(box: Box, x: number, y: number, z: number): RealRow[] {
    const { columns } = this;
    return [-1, 1].flatMap((xSign) =>
      [-1, 1].flatMap((ySign) => {
        const [a, b] = [(xSign > 0 ? box.upper : box.lower)[x], (ySign > 0 ? box.upper : box.lower)[y]];
        const premises = [columns.premise(x, xSign), columns.premise(y, ySign)];
        return oneSided([x, y, z], [-b, -a, 1], xSign * ySign, -a * b, 0, premises);
      }),
    );
  }

  /** A convex function lies below its chord and above its tangents, and a concave one the other way round. */
  private curveRows(box: Box, root: Box): RealRow[] {
    const { f, columns, result } = this;
    const [x] = this.args;
    const [low, high] = this.rangeIn(box);
    const curvature = f.curvature([low, high]);
    if (curvature === Curvature.Unknown || !(low < high)) return [];
    const ends = [columns.premise(x, -1), columns.premise(x, 1)];
    const line = (at: number, slope: number, sign: number, error: number, premises: Premise[]): RealRow[] => {
      const value = f.evaluate(at, 0);
      error += 4 * ROUNDING * (Math.abs(value) + Math.abs(slope * at));
      return oneSided([x, result], [-slope, 1], sign, value - slope * at, error, premises);
    };
    const [first, last] = [f.evaluate(low, 0), f.evaluate(high, 0)];
    const chordError = Number.isFinite(high - low)
      ? 4 * ROUNDING * (Math.abs(first) + Math.abs(last))
      : Infinity;
    const tangentPremises = f.curvature(this.rangeIn(root)) === curvature ? [] : ends;
    const points = [low, high, (low + high) / 2, ...this.touches.filter((at) => at > low && at < high)];
    return [
      ...line(low, (last - first) / (high - low), -curvature, chordError, ends),
      // At a pole or an end of the curved part the slope may be that of the other side, but then it is not finite.
      ...points.flatMap((at) => line(at, f.slopes(at, 0)[0], curvature, 0, tangentPremises)),
    ];
  }
}

/** `weights · columns >= side - error` for a positive sign, and `<= side + error` otherwise. No row if it is too large. */
function oneSided(
  columns: number[],
  weights: number[],
  sign: number,
  side: number,
  error: number,
  premises: Premise[],
): RealRow[] {
  if (!(Math.abs(side) + error < LARGEST_SIDE && weights.every((w) => Math.abs(w) < LARGEST_SLOPE)))
    return [];
  const [low, high] = sign > 0 ? [side - error, Infinity] : [-Infinity, side + error];
  return [RealRow.of(columns, weights, low, high, premises)];
}
