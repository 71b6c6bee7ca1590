// For a whole |a| below 2^53 a quotient that is not whole never rounds to a whole number, so these are exact.

export function floorDiv(a: number, b: number): number {
  return Math.floor(a / b) + 0;
}

export function ceilDiv(a: number, b: number): number {
  return Math.ceil(a / b) + 0;
}

export function gcd(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return Math.abs(a);
}

export function sum(values: readonly number[]): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** `coefficients · values - constant`. The sign is always right, and so is the value when it is below 2^53. */
export function linearExcess(
  coefficients: readonly number[],
  values: readonly number[],
  constant: number,
): number {
  let total = 0 - constant;
  let magnitude = Math.abs(constant);
  for (let i = 0; i < values.length; i++) {
    total += coefficients[i] * values[i];
    magnitude += Math.abs(coefficients[i] * values[i]);
  }
  if (magnitude <= Number.MAX_SAFE_INTEGER) return total;
  let exact = -BigInt(constant);
  for (let i = 0; i < values.length; i++) exact += BigInt(coefficients[i]) * BigInt(values[i]);
  return Number(exact);
}
