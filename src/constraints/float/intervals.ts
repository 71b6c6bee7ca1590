/** The reals from `low` to `high`. An infinite end means that there is no bound. Empty unless `low <= high`. */
export type Interval = readonly [low: number, high: number];

export const REALS: Interval = [-Infinity, Infinity];
export const NO_REALS: Interval = [Infinity, -Infinity];

/**
 * A relative error that covers a few operations, a call to `Math`, and a constant that the compiler printed with 15
 * digits.
 */
export const ROUNDING = 2 ** -47;

export function isEmpty([low, high]: Interval): boolean {
  return !(low <= high);
}

export function intersection(a: Interval, b: Interval): Interval {
  return [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
}

export function hull(a: Interval, b: Interval): Interval {
  return isEmpty(a) ? b : isEmpty(b) ? a : [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
}

/** The least interval that holds these values. */
export function spanning(...values: number[]): Interval {
  return [Math.min(...values), Math.max(...values)];
}

/** Holds the true values behind computed ends, also where those have overflowed or underflowed. */
export function outwards(interval: Interval): Interval {
  if (isEmpty(interval)) return interval;
  const above = (value: number): number =>
    value === -Infinity ? -Number.MAX_VALUE : value + ROUNDING * Math.abs(value) + Number.MIN_VALUE;
  return [-above(-interval[0]), above(interval[1])];
}

export function product(x: Interval, y: Interval): Interval {
  // Zero times an open end is zero, since that end is never reached.
  const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);
  return spanning(times(x[0], y[0]), times(x[0], y[1]), times(x[1], y[0]), times(x[1], y[1]));
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}
