// What each operator means, and how it is stated to the solver. All work on integers.
import { quotient } from "../../constraints/arithmetic/division.js";
import { power } from "../../constraints/arithmetic/power.js";
import { IntSet } from "../../kernel/int-set.js";
import type { Operand, Term, Variable } from "../../model/model.js";
import type { Part } from "../custom/combinators.js";
import type { OperatorName } from "../modelling/nodes.js";
import { type Bounds, boundsOf, part } from "./builder.js";

/** What an operator may ask of the flattener, for one application. */
export interface Site {
  /** The result, which `define` ties to the operands. */
  result(bounds: Bounds, define: (result: Variable) => Part<Operand>): Term;
  /** Says that the operation is defined only if `term` is in `values`. Returns a term that is, and then equals it. */
  confined(term: Term, values: IntSet): Term;
  successor(term: Term): Term;
}

export interface Operator {
  /** NaN where it is undefined. */
  evaluate(values: readonly number[]): number;
  flatten(site: Site, terms: readonly Term[]): Term;
}

const NON_ZERO = IntSet.range(0, 0).complement();

function least(values: readonly number[]): number {
  return values.reduce((a, b) => Math.min(a, b));
}

function greatest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b));
}

function hull(values: readonly number[]): Bounds {
  return [least(values), greatest(values)];
}

function magnitudes(term: Term): Bounds {
  const [low, high] = boundsOf(term);
  return [Math.max(0, low, -high), Math.max(-low, high)];
}

function extreme(name: string, pick: (values: readonly number[]) => number): Operator {
  return {
    evaluate: pick,
    flatten(site, terms) {
      const [low, high] = [0, 1].map((end) => pick(terms.map((term) => boundsOf(term)[end])));
      return site.result([low, high], (result) => part(name, result, terms));
    },
  };
}

function extremePosition(name: string, pick: (values: readonly number[]) => number): Operator {
  return {
    evaluate: (values) => values.indexOf(pick(values)),
    flatten: (site, terms) => site.result([0, terms.length - 1], (result) => part(name, terms, 0, result)),
  };
}

function positions(count: number): IntSet {
  return IntSet.range(0, count - 1);
}

export const OPERATORS: Readonly<Record<OperatorName, Operator>> = {
  times: {
    evaluate: ([x, y]) => x * y,
    flatten(site, [x, y]) {
      const corners = boundsOf(x).flatMap((a) => boundsOf(y).map((b) => a * b));
      return site.result(hull(corners), (result) => part("int_times", x, y, result));
    },
  },
  div: {
    evaluate: ([x, y]) => quotient(x, y),
    flatten(site, [x, y]) {
      const [divisor, [, limit]] = [site.confined(y, NON_ZERO), magnitudes(x)];
      return site.result([-limit, limit], (result) => part("int_div", x, divisor, result));
    },
  },
  mod: {
    evaluate: ([x, y]) => x % y,
    flatten(site, [x, y]) {
      const divisor = site.confined(y, NON_ZERO);
      return site.result(hull([0, ...boundsOf(x)]), (result) => part("int_mod", x, divisor, result));
    },
  },
  pow: {
    evaluate: ([x, exponent]) => power(x, exponent),
    flatten(site, [x, exponent]) {
      const ends = exponent === 0 || (exponent as number) % 2 === 1 ? boundsOf(x) : magnitudes(x);
      const bounds = hull(ends.map((end) => power(end, exponent as number)));
      return site.result(bounds, (result) => part("int_pow_fixed", x, exponent, result));
    },
  },
  abs: {
    evaluate: ([x]) => Math.abs(x),
    flatten: (site, [x]) => site.result(magnitudes(x), (result) => part("int_abs", x, result)),
  },
  min: extreme("array_int_minimum", least),
  max: extreme("array_int_maximum", greatest),
  argMin: extremePosition("cpg_arg_min_int", least),
  argMax: extremePosition("cpg_arg_max_int", greatest),
  element: {
    evaluate: ([index, ...items]) => items[index] ?? NaN,
    flatten(site, [index, ...items]) {
      const position = site.successor(site.confined(index, positions(items.length)));
      const name = items.every((item) => typeof item === "number")
        ? "array_int_element"
        : "array_var_int_element";
      return site.result(hull(items.flatMap(boundsOf)), (result) => part(name, position, items, result));
    },
  },
  element2d: {
    evaluate: ([row, column, columns, ...items]) =>
      column >= 0 && column < columns ? (items[row * columns + column] ?? NaN) : NaN,
    flatten(site, [row, column, columns, ...items]) {
      const i = site.confined(row, positions(items.length / (columns as number)));
      const j = site.confined(column, positions(columns as number));
      const bounds = hull(items.flatMap(boundsOf));
      return site.result(bounds, (result) => part("cpg_int_element2d", i, 0, j, 0, columns, items, result));
    },
  },
  count: {
    evaluate: ([value, ...items]) => items.filter((item) => item === value).length,
    flatten: (site, [value, ...items]) =>
      site.result([0, items.length], (result) => part("fzn_count_eq", items, value, result)),
  },
  nvalue: {
    evaluate: (values) => new Set(values).size,
    flatten: (site, terms) => site.result([0, terms.length], (result) => part("fzn_nvalue", result, terms)),
  },
  ifThenElse: {
    evaluate: ([condition, then, otherwise]) => (condition === 1 ? then : otherwise),
    flatten: (site, [condition, ...branches]) =>
      site.result(hull(branches.flatMap(boundsOf)), (result) =>
        part("fzn_if_then_else_var_int", [condition, 1], branches, result),
      ),
  },
};
