// Decimals are solved as fractions, exactly. So `0.1 * 3 <= 0.3` holds, although it is false in floating point.
import { gcd } from "../../kernel/integers.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";

/** In lowest terms, with a positive denominator. */
export type Fraction = readonly [numerator: number, denominator: number];

/** The relative error that a few operations in floating point leave. */
const ROUNDING = 4 * Number.EPSILON;
/** A number with no more significant digits than this is taken to be the decimal that it prints as. */
const WRITTEN_DIGITS = 14;

/** The decimal as it was written; or, for the result of a calculation such as `1 / 3`, the simplest that rounds to it. */
export function fractionOf(value: number): Fraction {
  if (Number.isInteger(value)) return [value, 1];
  const [mantissa, exponent] = value.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const count = digits.replace("-", "").length;
  if (count > WRITTEN_DIGITS) return simplestNear(value);
  return reduced(Number(digits), exact(Number(`1e${count - 1 - Number(exponent)}`)));
}

/** The first convergent of the continued fraction that is near enough. */
function simplestNear(value: number): Fraction {
  let [previous, current]: Fraction[] = [
    [1, 0],
    [Math.floor(value), 1],
  ];
  for (let rest = value - Math.floor(value); Math.abs(current[0] / current[1] / value - 1) > ROUNDING;) {
    const whole = Math.floor(1 / rest);
    rest = 1 / rest - whole;
    const next: Fraction = [exact(whole * current[0] + previous[0]), exact(whole * current[1] + previous[1])];
    [previous, current] = [current, next];
  }
  return current;
}

export function reduced(numerator: number, denominator: number): Fraction {
  const divisor = gcd(numerator, denominator);
  return [numerator / divisor, denominator / divisor];
}

export function lcm(a: number, b: number): number {
  return a === b ? a : exact((a / gcd(a, b)) * b);
}

/** Passes on a constant that has been worked out, unless it may have been rounded. */
export function exact(value: number): number {
  if (Math.abs(value) <= LARGEST_BOUND) return value + 0;
  throw new RangeError(
    "a constant passes ±2^52 once decimals are scaled to integers, beyond which arithmetic is not exact; use smaller numbers, or round them to fewer decimals",
  );
}
