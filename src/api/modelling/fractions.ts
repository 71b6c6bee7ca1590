// Decimals are scaled to integers where they can be, so that a model keeps the integer engine and its exact proofs.
import { gcd } from "../../kernel/integers.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";
import { readConstant } from "../../presolve/floats/fractions.js";

/** The scale of what no multiple makes an integer: a float variable, say, or a constant such as π. */
export const REAL = Infinity;
/** A greater scale would leave too little room for the values. */
const LARGEST_SCALE = 1e9;

/** In lowest terms. The denominator is positive, and may be `REAL`, in which case the numerator means nothing. */
export type Fraction = readonly [numerator: number, denominator: number];

export function fractionOf(value: number): Fraction {
  if (Number.isInteger(value)) return [value, 1];
  const fraction = readConstant(value);
  return fraction ? [Number(fraction.numerator), asScale(Number(fraction.denominator))] : [1, REAL];
}

export function multiplied([a, b]: Fraction, [c, d]: Fraction): Fraction {
  if (!Number.isSafeInteger(b * d)) return [1, REAL];
  const divisor = gcd(exact(a * c), b * d);
  return [(a * c) / divisor, (b * d) / divisor];
}

export function asScale(denominator: number): number {
  return denominator > LARGEST_SCALE ? REAL : denominator;
}

/** The least common multiple. */
export function commonScale(a: number, b: number): number {
  return a === REAL || b === REAL ? REAL : asScale((a / gcd(a, b)) * b);
}

/** Passes on a constant that has been worked out, unless it may have been rounded. */
export function exact(value: number): number {
  if (Math.abs(value) <= LARGEST_BOUND) return value + 0;
  throw new RangeError(
    "a constant, scaled to an integer, passes ±2^52, beyond which arithmetic is not exact",
  );
}
