import type { Definition } from "../constraints/definition.js";
import { IntSet } from "../kernel/int-set.js";
import { LARGEST_BOUND } from "../kernel/variables.js";

/** What a public variable really is. Each solve gives it a variable of its own model. */
export class Unknown<Type extends "int" | "bool" = "int" | "bool"> {
  constructor(
    readonly type: Type,
    readonly domain: IntSet,
  ) {}
}

export type Leaf = number | IntSet | Unknown;

/** What a public constraint really is. The arguments fit the definition's signature. */
export class Formula {
  readonly type = "constraint";

  constructor(
    readonly definition: Definition,
    readonly args: readonly (Leaf | readonly Leaf[])[],
  ) {}
}

/** `what` names an argument, as in "argument 2 of int_le". */
export function misuse(what: string, expected: string, given: unknown): TypeError {
  return new TypeError(`${what} must be ${expected}, not ${describe(given)}`);
}

function describe(value: unknown): string {
  if (value instanceof Unknown) return value.type === "int" ? "an integer variable" : "a Boolean variable";
  if (value instanceof Formula) return "a constraint";
  if (value instanceof Promise) return "a promise";
  if (Array.isArray(value)) return "an array";
  if (typeof value === "function") return "a function";
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function toInteger(value: unknown, what: string): number {
  if (Number.isInteger(value) && Math.abs(value as number) <= LARGEST_BOUND) return (value as number) + 0;
  throw misuse(what, Number.isInteger(value) ? "between -2^52 and 2^52" : "an integer", value);
}

export function toArray(value: unknown, what: string): unknown[] {
  if (Array.isArray(value)) return Array.from(value);
  throw misuse(what, "an array", value);
}

export function toUnknown(value: unknown, what: string): Unknown {
  if (value instanceof Unknown) return value;
  throw misuse(what, "a variable", value);
}

export function checkFunction(value: unknown, what: string): void {
  if (typeof value !== "function") throw misuse(what, "a function", value);
}

export function newInt(first: unknown, last: unknown): Unknown<"int"> {
  const domain = Array.isArray(first)
    ? IntSet.of(Array.from(first, (value) => toInteger(value, "each value of intVar")))
    : IntSet.range(toInteger(first, "the minimum of intVar"), toInteger(last, "the maximum of intVar"));
  if (domain.isEmpty) throw new RangeError("intVar needs at least one value");
  return new Unknown("int", domain);
}

export function newBool(): Unknown<"bool"> {
  return new Unknown("bool", IntSet.BOOLEAN);
}
