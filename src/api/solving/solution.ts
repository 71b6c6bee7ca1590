import type { Variable } from "../../model/model.js";
import { misuse, toArray } from "../checks.js";
import type { Declarations } from "../flatten/declarations.js";
import { Evaluator } from "../flatten/evaluate.js";
import { isNode, Unknown } from "../modelling/nodes.js";
import type { Solution } from "../types/solving.js";

/** The value of a variable; undefined for one that has none. */
type Assignment = (variable: Unknown) => number | undefined;

const assignments = new WeakMap<object, Assignment>();

export function newSolution(
  declarations: Declarations,
  values: Float64Array,
  objective: number | undefined,
): Solution {
  const assignment: Assignment = (unknown) => values[declarations.find(unknown)?.index ?? -1];
  const evaluator = new Evaluator((unknown) => {
    const value = assignment(unknown);
    if (value !== undefined) return value;
    throw new RangeError(`the variable ${unknown} is in none of the constraints that were solved`);
  });
  const valueOf = (subject: unknown): unknown => {
    if (isNode(subject)) return evaluator.evaluate(subject);
    if (Array.isArray(subject)) return subject.map(valueOf);
    if (!isPlainObject(subject)) return subject;
    return Object.fromEntries(Object.entries(subject).map(([key, field]) => [key, valueOf(field)]));
  };
  const get = (subject: unknown): unknown => {
    if (isNode(subject) || Array.isArray(subject) || isPlainObject(subject) || typeof subject === "number")
      return valueOf(subject);
    throw misuse("the argument of get", "a variable, an expression, an array or a plain object", subject);
  };
  const solution = { objective, get: get as Solution["get"] };
  assignments.set(solution, assignment);
  return solution;
}

function isPlainObject(value: unknown): value is object {
  return (
    typeof value === "object" &&
    value !== null &&
    !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)
  );
}

/** The hinted values of those variables that are in the model, in the order given. */
export function hintedValues(hints: unknown, declarations: Declarations): [Variable, number][] {
  const earlier = assignments.get(hints as object);
  const pairs = earlier
    ? declarations.unknowns.map((unknown) => [unknown, earlier(unknown)] as const)
    : toPairs(hints);
  return pairs.flatMap(([unknown, value]) => {
    const variable = declarations.find(unknown);
    return variable === undefined || value === undefined ? [] : [[variable, value]];
  });
}

function toPairs(hints: unknown): (readonly [Unknown, number])[] {
  if (typeof hints !== "object" || hints === null || !(Symbol.iterator in hints))
    throw misuse("hints", "a solution, or pairs of a variable and a value", hints);
  return Array.from(hints as Iterable<unknown>, (hint) => {
    const [variable, value] = toArray(hint, "each hint");
    if (!(variable instanceof Unknown)) throw misuse("the first half of a hint", "a variable", variable);
    if (typeof value === "boolean" || Number.isFinite(value)) return [variable, Number(value)];
    throw misuse(`the hint for ${variable}`, "a number, true or false", value);
  });
}
