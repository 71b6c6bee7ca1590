// The kernel holds a continuous variable as the number of the cell in which its value lies. The cells partition the
// reals, in order: an even cell is one point of a grid, and an odd cell is all that lies between two points. The grid is
// spaced like floating-point numbers with 42 bits, and is symmetric, so `minus(x)` stands for the negated value.
import { type Interval, ROUNDING } from "./intervals.js";

const POINTS_PER_OCTAVE = 2 ** 42;
const OCTAVES = 256;
/** The distance between points in each octave. The points below the first octave are spaced like those in it. */
const SPACINGS = Float64Array.from({ length: OCTAVES }, (_, octave) => 2 ** (octave - 140));
const LAST_POINT = OCTAVES * POINTS_PER_OCTAVE;

/** It holds all that is beyond the grid, which ends near 10^47. */
export const LAST_CELL = 2 * LAST_POINT + 1;

function valueOfPoint(point: number): number {
  if (point < 0) return -valueOfPoint(-point);
  if (point > LAST_POINT) return Infinity;
  const octave = Math.max(0, Math.floor(point / POINTS_PER_OCTAVE) - 1);
  return (point - octave * POINTS_PER_OCTAVE) * SPACINGS[octave];
}

export function cellOf(value: number): number {
  if (value < 0) return -cellOf(-value);
  if (value > POINTS_PER_OCTAVE * SPACINGS[OCTAVES - 1]) return LAST_CELL;
  let octave = Math.max(0, Math.floor(Math.log2(value / (POINTS_PER_OCTAVE * SPACINGS[0]))));
  // The logarithm of a value just below a power of two may round up.
  if (octave > 0 && value < POINTS_PER_OCTAVE * SPACINGS[octave]) octave--;
  const steps = value / SPACINGS[octave];
  return 2 * octave * POINTS_PER_OCTAVE + Math.floor(steps) + Math.ceil(steps);
}

/**
 * How an integer of the kernel stands for a real number: `CONTINUOUS` if it is a cell, and otherwise the positive step
 * that it counts.
 */
export type Scale = number;
export const CONTINUOUS: Scale = 0;

/** No value is greater if the integer is at most `bound`. */
export function highOf(bound: number, scale: Scale): number {
  if (scale === CONTINUOUS) return valueOfPoint(Math.ceil(bound / 2)) + 0;
  // Whole values and constants stay as they are, since a power depends on its exponent being whole.
  const isExact = Math.abs(bound) === 1 || (Number.isInteger(scale) && Number.isSafeInteger(bound * scale));
  return bound * scale + (isExact ? 0 : ROUNDING * Math.abs(bound * scale));
}

export function lowOf(bound: number, scale: Scale): number {
  return 0 - highOf(0 - bound, scale);
}

export function intervalOf(lb: number, ub: number, scale: Scale): Interval {
  return [lowOf(lb, scale), highOf(ub, scale)];
}

/** The integer is at most this if its value is at most `high`, give or take a rounding. */
export function boundFor(high: number, scale: Scale): number {
  const raised = Number.isFinite(high) ? high + ROUNDING * Math.abs(high) : high;
  return (scale === CONTINUOUS ? cellOf(raised) : Math.floor(raised / scale)) + 0;
}

/** A continuous bound moves only by this part of its range, or of its size if that is less. */
const LEAST_PART = 0.1;
/** Nor does it move by less than this part of its size. */
const LEAST_MOVE = 1e-9;

/** The greatest upper bound that is worth setting on a variable with these bounds. It keeps bounds from creeping. */
export function worthwhileUb(lb: number, ub: number, scale: Scale): number {
  if (scale !== CONTINUOUS || ub === LAST_CELL) return ub - 1;
  const high = highOf(ub, scale);
  const size = Math.max(1, Math.abs(high));
  const move = Math.max(LEAST_MOVE * size, LEAST_PART * Math.min(size, high - lowOf(lb, scale)));
  // Any bound that empties the domain is worth setting.
  return Math.max(lb - 1, cellOf(high - move));
}
