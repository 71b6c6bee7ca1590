import { IntSet } from "../../kernel/int-set.js";
import { misuse, toArrayOf, toCount, toInteger, toRecord, toText } from "../checks.js";
import type {
  BoolVar,
  Condition,
  FloatVar,
  IntVar,
  Numeric,
  Range,
  Shape,
  Shaped,
  Task,
} from "../types/modelling.js";
import { Connective, type Family, toCondition, toWhole, Unknown, weightedSum } from "./nodes.js";

let unnamed = 0;

/** Anything but a string is no name, because `domains.map(intVar)` passes an index. */
function nameOr(name: unknown, prefix: string): string {
  return typeof name === "string" ? name : `${prefix}${++unnamed}`;
}

function rangeOf(min: unknown, max: unknown, caller: string): IntSet {
  return IntSet.range(toInteger(min, `the minimum of ${caller}`), toInteger(max, `the maximum of ${caller}`));
}

function intervalOf(min: number, max: number, caller: string): Range {
  for (const end of [min, max])
    if (typeof end !== "number" || Number.isNaN(end))
      throw misuse(`each bound of ${caller}`, "a number", end);
  if (min <= max && min < Infinity && max > -Infinity) return { min, max };
  throw new RangeError(`${caller} needs at least one value`);
}

/** A variable over `min..max`, ends included. */
export function intVar(min: number, max: number, name?: string): IntVar;
/** A variable over the values listed. */
export function intVar(values: readonly number[], name: string): IntVar;
/** A variable over the values listed. */
export function intVar(values: readonly number[]): IntVar;
export function intVar(first: unknown, second?: unknown, third?: unknown): IntVar {
  const isList = Array.isArray(first);
  const domain = isList
    ? IntSet.of(Array.from(first, (value) => toInteger(value, "each value of intVar")))
    : rangeOf(first, second, "intVar");
  if (domain.isEmpty) throw new RangeError("intVar needs at least one value");
  return new Unknown("int", domain, nameOr(isList ? second : third, "x"));
}

export function boolVar(name: string): BoolVar;
export function boolVar(): BoolVar;
export function boolVar(name?: unknown): BoolVar {
  return new Unknown("bool", IntSet.BOOLEAN, nameOr(name, "b"));
}

/** A continuous variable from `min` to `max`, either of which may be infinite. */
export function floatVar(min: number, max: number, name?: string): FloatVar {
  return new Unknown("float", intervalOf(min, max, "floatVar"), nameOr(name, "x"));
}

/** An array of variables over `min..max`. With `[rows, columns]` for a shape it is an array of arrays, and so on. */
export function intVars<const S extends Shape>(
  shape: S,
  min: number,
  max: number,
  name?: string,
): Shaped<IntVar, S> {
  const domain = rangeOf(min, max, "intVars");
  if (domain.isEmpty) throw new RangeError("intVars needs at least one value");
  return newFamily("int", shape, domain, name) as Shaped<IntVar, S>;
}

/** An array of Boolean variables, shaped as in `intVars`. */
export function boolVars<const S extends Shape>(shape: S, name?: string): Shaped<BoolVar, S> {
  return newFamily("bool", shape, IntSet.BOOLEAN, name) as Shaped<BoolVar, S>;
}

/** An array of continuous variables, shaped as in `intVars`. */
export function floatVars<const S extends Shape>(
  shape: S,
  min: number,
  max: number,
  name?: string,
): Shaped<FloatVar, S> {
  return newFamily("float", shape, intervalOf(min, max, "floatVars"), name) as Shaped<FloatVar, S>;
}

function newFamily(type: Unknown["type"], shape: unknown, domain: Unknown["domain"], name: unknown): unknown {
  const what = `the shape of ${type}Vars`;
  const lengths = Array.isArray(shape) ? toArrayOf(shape, what, toCount) : [toCount(shape, what)];
  if (lengths.length === 0) throw new RangeError(`${what} needs at least one dimension`);
  if (name !== undefined) toText(name, `the name of ${type}Vars`);
  const family: Family = { name: nameOr(name, type === "bool" ? "b" : "x"), lengths, members: [] };
  const { members } = family;
  const fill = (dimension: number): unknown => {
    if (dimension < lengths.length)
      return Array.from({ length: lengths[dimension] }, () => fill(dimension + 1));
    return (members[members.length] = new Unknown(type, domain, family, members.length));
  };
  return fill(0);
}

/** The presence of a task that is not optional. */
export const ALWAYS: Condition = new Connective("and", []);

/** A task for `disjunctive`, `cumulative` and `alternative`. With `present` it is optional. */
export function task(parts: {
  readonly start: Numeric;
  readonly duration: Numeric;
  readonly present?: Condition;
}): Task {
  const { start, duration, present = ALWAYS } = toRecord(parts, "the argument of task");
  const times = [toWhole(start, "the start of a task"), toWhole(duration, "the duration of a task")];
  const [first, length] = times.map((time) => (typeof time === "number" ? weightedSum([1], [time]) : time));
  return {
    start: first,
    duration: length,
    end: weightedSum([1, 1], times),
    present: toCondition(present, "present, in a task,"),
  };
}
