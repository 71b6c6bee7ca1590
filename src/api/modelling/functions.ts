// Expressions over arrays. Positions count from 0.
import { checkLengths, toArray, toArrayOf } from "../checks.js";
import type { Condition, Expression, Numeric } from "../types/modelling.js";
import { commonScale, fractionOf, REAL } from "./fractions.js";
import * as nodes from "./nodes.js";
import { Operation, toCondition, toNumeric, toWhole, weightedSum } from "./nodes.js";

export function sum(items: readonly Numeric[]): Expression {
  const terms = toArrayOf(items, "the argument of sum", toNumeric);
  return weightedSum(new Array<number>(terms.length).fill(1), terms);
}

/** The sum of `weights[i] * items[i]`. */
export function dot(weights: readonly Numeric[], items: readonly Numeric[]): Expression {
  const factors = toArrayOf(weights, "the weights of dot", toNumeric);
  const terms = toArrayOf(items, "the items of dot", toNumeric);
  checkLengths("dot", { weights: factors, items: terms });
  return weightedSum(
    factors.map((factor) => (typeof factor === "number" ? factor : 1)),
    factors.map((factor, i) => (typeof factor === "number" ? terms[i] : nodes.product(factor, terms[i]))),
  );
}

export function min(items: readonly Numeric[]): Expression {
  return extreme("min", items);
}

export function max(items: readonly Numeric[]): Expression {
  return extreme("max", items);
}

/** The position of the first least item. */
export function argMin(items: readonly Numeric[]): Expression {
  return extreme("argMin", items);
}

/** The position of the first greatest item. */
export function argMax(items: readonly Numeric[]): Expression {
  return extreme("argMax", items);
}

function extreme(operator: "min" | "max" | "argMin" | "argMax", given: unknown): Expression {
  const items = toArrayOf(given, `the argument of ${operator}`, toNumeric);
  if (items.length === 0) throw new RangeError(`${operator} needs at least one item`);
  if (operator.startsWith("arg"))
    return new Operation(operator, asIntegers(operator, items), [operator, items]);
  const { scaled, scale } = onOneScale(items);
  return new Operation(operator, scaled, [operator, items], scale);
}

/** `items[index]`. */
export function element(items: readonly Numeric[], index: Numeric): Expression;
/** `rows[row][column]`. */
export function element(rows: readonly (readonly Numeric[])[], row: Numeric, column: Numeric): Expression;
export function element(array: unknown, ...given: unknown[]): Expression {
  if (given.length !== 1 && given.length !== 2)
    throw new TypeError("element takes an array and one index or two");
  const indices = given.map((index) => toWhole(index, "an index of element"));
  const rows = (indices.length === 1 ? [array] : toArray(array, "the rows of element")).map((row) =>
    toArrayOf(row, indices.length === 1 ? "the items of element" : "a row of element", toNumeric),
  );
  const columns = rows[0]?.length ?? 0;
  if (columns === 0) throw new RangeError("element needs at least one item");
  if (rows.some(({ length }) => length !== columns))
    throw new RangeError("the rows of element differ in length");
  const { scaled, scale } = onOneScale(rows.flat());
  return indices.length === 1
    ? new Operation("element", [...indices, ...scaled], ["element", rows[0], ...indices], scale)
    : new Operation("element2d", [...indices, columns, ...scaled], ["element", rows, ...indices], scale);
}

/** How many items equal `value`. To count conditions that hold, `sum` them. */
export function count(items: readonly Numeric[], value: Numeric): Expression {
  const list = toArrayOf(items, "the items of count", toNumeric);
  const sought = toNumeric(value, "the value of count");
  return new Operation("count", asIntegers("count", [sought, ...list]), ["count", list, sought]);
}

/** How many different values the items have. */
export function nvalue(items: readonly Numeric[]): Expression {
  const list = toArrayOf(items, "the argument of nvalue", toNumeric);
  return new Operation("nvalue", asIntegers("nvalue", list), ["nvalue", list]);
}

export function ifThenElse(condition: Condition, then: Numeric, otherwise: Numeric): Expression {
  const test = toCondition(condition, "the condition of ifThenElse");
  const branches = [then, otherwise].map((branch) => toNumeric(branch, "a branch of ifThenElse"));
  const { scaled, scale } = onOneScale(branches);
  return new Operation("ifThenElse", [test, ...scaled], ["ifThenElse", test, ...branches], scale);
}

/** For a function that tests its items for equality, which would mean little within a tolerance. */
function asIntegers(caller: string, items: readonly nodes.Numeric[]): readonly nodes.Numeric[] {
  const { scaled, scale } = onOneScale(items);
  if (scale === REAL) throw new TypeError(`${caller} takes integers and short decimals, but no floats`);
  return scaled;
}

/** The items times the least factor that makes integers of them all; or, if there is none, the items as reals. */
function onOneScale(items: readonly nodes.Numeric[]): { scaled: readonly nodes.Numeric[]; scale: number } {
  const scaleOf = (item: nodes.Numeric): number =>
    typeof item === "number" ? fractionOf(item)[1] : item.scale;
  const scale = items.reduce<number>((common, item) => commonScale(common, scaleOf(item)), 1);
  if (scale === 1) return { scaled: items, scale };
  if (scale === REAL)
    return { scaled: items.map((item) => (typeof item === "number" ? item : nodes.asReal(item))), scale };
  const scaled = items.map((item) => {
    const multiple = weightedSum([scale], [item]);
    return typeof item === "number" ? multiple.constant : multiple;
  });
  return { scaled, scale };
}
