import type { DomainReader } from "../../kernel/access.js";
import { floorDiv, gcd } from "../../kernel/integers.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, minus, unsigned } from "../../kernel/types.js";

/**
 * The two sides of a linear relation in normal form: positive weights with no common factor, on distinct open
 * variables that are not views. The constant may have a fractional part of a half, meaning "between two integers".
 */
export interface Sum {
  readonly weights: number[];
  readonly variables: IntVar[];
  readonly constant: number;
}

/** Sums this long look for repeated variables with a map rather than a scan. */
const LONG_SUM = 16;

/** Whether every partial sum is exact in floating point, with room for the halves of `Sum`. */
export function fitsDoubles(
  store: Store,
  weights: readonly number[],
  variables: readonly IntVar[],
  constant: number,
): boolean {
  let magnitude = Math.abs(constant);
  for (let i = 0; i < variables.length; i++) {
    const s = store.baseOf(variables[i]);
    const largest = Math.max(store.ub(s), -store.lb(s)) + Math.abs(store.offsetOf(variables[i]));
    magnitude += Math.abs(weights[i]) * largest;
  }
  return magnitude < 2 ** 51;
}

/** Only at the root, and only if `fitsDoubles`. */
export function normalise(
  store: Store,
  coefficients: readonly number[],
  terms: readonly IntVar[],
  constant: number,
): Sum {
  const weights = new Array<number>(terms.length);
  const variables = new Array<IntVar>(terms.length);
  const positions = terms.length > LONG_SUM ? new Map<number, number>() : undefined;
  let count = 0;
  for (let i = 0; i < terms.length; i++) {
    const x = terms[i];
    constant -= coefficients[i] * (store.isFixed(x) ? store.ub(x) : store.offsetOf(x));
    if (store.isFixed(x)) continue;
    const s = store.baseOf(x);
    const even = unsigned(s);
    let position = positions ? (positions.get(even) ?? count) : 0;
    while (position < count && variables[position] !== even) position++;
    if (position === count) {
      positions?.set(even, count);
      variables[count] = even;
      weights[count++] = 0;
    }
    weights[position] += s === even ? coefficients[i] : 0 - coefficients[i];
  }
  let divisor = 0;
  for (let i = 0; i < count && divisor !== 1; i++) divisor = gcd(weights[i], divisor);
  divisor ||= 1;
  let size = 0;
  for (let i = 0; i < count; i++) {
    if (weights[i] === 0) continue;
    variables[size] = weights[i] > 0 ? variables[i] : minus(variables[i]);
    weights[size++] = Math.abs(weights[i]) / divisor;
  }
  if (size < terms.length) weights.length = variables.length = size;
  const whole = floorDiv(constant, divisor);
  return { weights, variables, constant: whole * divisor === constant ? whole : whole + 0.5 };
}

/** Both sides times -1. */
export function opposite({ weights, variables, constant }: Sum): Sum {
  return { weights, variables: variables.map(minus), constant: 0 - constant };
}

/** The least value that the left side can take. */
export function leastValue(store: DomainReader, { weights, variables }: Sum): number {
  let total = 0;
  for (let i = 0; i < variables.length; i++) total += weights[i] * store.lb(variables[i]);
  return total;
}

export function greatestValue(store: DomainReader, { weights, variables }: Omit<Sum, "constant">): number {
  let total = 0;
  for (let i = 0; i < variables.length; i++) total += weights[i] * store.ub(variables[i]);
  return total;
}
