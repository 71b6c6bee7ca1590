import type { Case, CaseOptions } from "./contexts.js";

/** An array whose indices start at `first`. */
export function from(first: number, items: string) {
  return `array1d(${first}..${first + items.split(/,(?![^{]*})/).length - 1}, [${items}])`;
}

/** The same options for several calls. */
export function each(options: CaseOptions, ...calls: string[]): Case[] {
  return calls.map((call) => [call, options]);
}

/** Arrays with no items, of a type that overloading can tell. */
export const NO_INTS = "[x | i in 1..0]";
export const NO_BOOLS = "[p | i in 1..0]";
export const NO_SETS = "[S | i in 1..0]";
