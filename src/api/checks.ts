// Checks of what a caller passes in. In each, `what` names the argument, as in "argument 2 of int_le".
import { IntSet } from "../kernel/int-set.js";
import { LARGEST_BOUND } from "../kernel/variables.js";

/** By the `type` of an expression. */
const DESCRIPTIONS: ReadonlyMap<unknown, string> = new Map([
  ["int", "an integer variable"],
  ["bool", "a Boolean variable"],
  ["float", "a float variable"],
  ["constraint", "a constraint"],
  ["expression", "an expression"],
]);

export function misuse(what: string, expected: string, given: unknown): TypeError {
  return new TypeError(`${what} must be ${expected}, not ${describe(given)}`);
}

function describe(value: unknown): string {
  if (value instanceof Promise) return "a promise";
  if (Array.isArray(value)) return "an array";
  if (typeof value === "function") return "a function";
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  return ("type" in value && DESCRIPTIONS.get(value.type)) || "an object";
}

export function toInteger(value: unknown, what: string): number {
  if (Number.isInteger(value) && Math.abs(value as number) <= LARGEST_BOUND) return (value as number) + 0;
  throw misuse(what, Number.isInteger(value) ? "between -2^52 and 2^52" : "an integer", value);
}

export function toCount(value: unknown, what: string, least = 0): number {
  if (toInteger(value, what) >= least) return value as number;
  throw misuse(what, `at least ${least}`, value);
}

export function toText(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  throw misuse(what, "a string", value);
}

export function toArray(value: unknown, what: string): unknown[] {
  if (Array.isArray(value)) return Array.from(value);
  throw misuse(what, "an array", value);
}

export function toArrayOf<T>(value: unknown, what: string, convert: (item: unknown, what: string) => T): T[] {
  if (!Array.isArray(value)) throw misuse(what, "an array", value);
  const each = `each element of ${what}`;
  const items = new Array<T>(value.length);
  for (let i = 0; i < items.length; i++) items[i] = convert(value[i], each);
  return items;
}

/** Nested arrays, read row by row. Unlike `flat`, this keeps the holes of a sparse array, for the caller to refuse. */
export function toFlatArray(value: unknown, what: string, items: unknown[] = []): unknown[] {
  for (const item of toArray(value, what)) {
    if (Array.isArray(item)) toFlatArray(item, what, items);
    else items.push(item);
  }
  return items;
}

export function toRecord(value: unknown, what: string): Readonly<Record<string, unknown>> {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as never;
  throw misuse(what, "an object", value);
}

export function isRange(value: unknown): value is { min: unknown; max: unknown } {
  return typeof value === "object" && value !== null && "min" in value && "max" in value;
}

export function toSet(value: unknown, what: string): IntSet {
  if (value instanceof Set || Array.isArray(value))
    return IntSet.of(Array.from(value, (member) => toInteger(member, `each member of ${what}`)));
  if (!isRange(value)) throw misuse(what, "an array, a Set or a range { min, max }", value);
  return IntSet.range(toInteger(value.min, `the min of ${what}`), toInteger(value.max, `the max of ${what}`));
}

export function checkFunction(value: unknown, what: string): void {
  if (typeof value !== "function") throw misuse(what, "a function", value);
}

export function checkLengths(caller: string, arrays: Readonly<Record<string, readonly unknown[]>>): void {
  const entries = Object.entries(arrays);
  if (entries.every(([, { length }]) => length === entries[0][1].length)) return;
  const counts = entries.map(([name, { length }]) => `${length} ${name}`);
  throw new RangeError(`${caller} was given ${counts.join(" and ")}, but needs as many of each`);
}
