import { clamp } from "../../constraints/float/intervals.js";
import { type Fraction, simpleFraction } from "../../presolve/floats/fractions.js";

/** How far, for its size, a value may be moved to make it simpler. */
const TIDYING = 2e-11;
const SIMPLE_DENOMINATOR = 1000;
const SHORT_DIGITS = 8;

/** Copies the values of a lowered model to those of the model as read, with each count of steps as its real value. */
export function unscale(
  counts: Float64Array,
  steps: ReadonlyMap<number, Fraction>,
  values: Float64Array,
): void {
  values.set(counts.subarray(0, values.length));
  for (const [index, step] of steps) values[index] = step.multiple(counts[index]);
}

/** A simple fraction or short decimal next to `value`, if there is one: 3 for 2.9999999999995. */
export function tidied(value: number, low: number, high: number): number {
  const error = TIDYING * Math.max(1, Math.abs(value));
  const short = Number(Math.abs(value) < 1 ? value.toFixed(SHORT_DIGITS) : value.toPrecision(SHORT_DIGITS));
  const simple = simpleFraction(value, error, SIMPLE_DENOMINATOR);
  return (
    clamp(simple ? simple[0] / simple[1] : Math.abs(short - value) <= error ? short : value, low, high) + 0
  );
}
