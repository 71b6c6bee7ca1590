// Between JavaScript's values and the JSON that MiniZinc reads and writes.
import { misuse } from "../checks.js";
import type { MiniZincValue } from "../types/solving.js";

type Json = Readonly<Record<string, unknown>>;

/** A field that is undefined is left out. */
export function dataAsJson(data: object): string {
  return JSON.stringify(asJson(data, "data"));
}

function asJson(value: unknown, what: string): unknown {
  if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value))
    return value;
  if (value instanceof Set) return { set: asJson([...value], what) };
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return Array.from(value as unknown[], (item, i) => asJson(item, `${what}[${i}]`));
  if (typeof value !== "object" || value instanceof Map || value instanceof Date || value instanceof Promise)
    throw misuse(
      what,
      "a finite number, a Boolean, a string, null, a Set, an array or a plain object",
      value,
    );
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.map(([name, field]) => [name, asJson(field, `${what}.${name}`)]));
}

/** The fields of a solution or of a record. */
export function fieldsFromJson(json: Json): Record<string, MiniZincValue> {
  return Object.fromEntries(Object.entries(json).map(([name, field]) => [name, fromJson(field)]));
}

function fromJson(json: unknown): MiniZincValue {
  if (typeof json !== "object" || json === null) return json as MiniZincValue;
  if (Array.isArray(json)) return json.map(fromJson);
  const { set, e, c, i } = json as Json;
  // No variable is a string, and `set` is a keyword, so a record cannot look like any of these.
  if (Array.isArray(set)) return new Set(set.flatMap(membersOf));
  if (typeof c === "string") return `${c}(${fromJson(e)})`;
  if (typeof e === "string") return i === undefined ? e : `to_enum(${e}, ${i})`;
  return fieldsFromJson(json as Json);
}

/** An item of a set is a member, or the two ends of a range. */
function membersOf(item: unknown): (number | boolean | string)[] {
  if (!Array.isArray(item)) return [fromJson(item) as number | boolean | string];
  const [first, last] = item as number[];
  return Array.from({ length: last - first + 1 }, (_, k) => first + k);
}
