import type { Scope } from "../../groups/scope.js";
import { appendTo, indices } from "../../kernel/arrays.js";
import { type IntVar, type Lit, not } from "../../kernel/types.js";
import { postAnd } from "../boolean/clauses.js";
import { postSupported } from "../element/mapping.js";
import type { Sum } from "./sum.js";

/** The most combinations to try of all terms but the one with the most values. */
const MOST_COMBINATIONS = 20_000;
/** The most solutions that get a Boolean of their own, because no value of that term stands for them. */
const MOST_EXTRA_SOLUTIONS = 400;

/**
 * Posts `sum = constant` as domain-consistent clauses, if it is small enough, and tells whether it was. Each solution
 * has a literal that implies its values, and each value implies one of its solutions. In a flattened index such as
 * `k = n * i + j` the values of `k` are those literals already.
 */
export function tryPostSupports(scope: Scope, { weights, variables, constant }: Sum): boolean {
  const store = scope.store;
  const sizes = variables.map((x) => store.size(x));
  const order = indices(sizes.length).sort((i, j) => sizes[i] - sizes[j] || weights[j] - weights[i]);
  const last = order.pop()!;
  if (order.reduce((count, i) => count * sizes[i], 1) > MOST_COMBINATIONS) return false;
  const key = variables[last];
  const others = order.map((i) => variables[i]);
  const domains = others.map((x) => store.domain(x).values());
  // For each value of the key, the values of the others in each solution.
  const solutions = new Map<number, number[][]>();
  let count = 0;
  const extend = (row: number[], left: number): void => {
    const depth = row.length;
    if (depth < others.length) {
      for (const v of domains[depth]) extend([...row, v], left - weights[order[depth]] * v);
    } else if (left % weights[last] === 0 && store.has(key, left / weights[last])) {
      appendTo(solutions, left / weights[last] + 0, row);
      count++;
    }
  };
  extend([], constant);
  if (count - solutions.size > MOST_EXTRA_SOLUTIONS) return false;
  postSolutions(scope, key, others, solutions);
  return true;
}

function postSolutions(
  scope: Scope,
  key: IntVar,
  others: IntVar[],
  solutions: Map<number, number[][]>,
): void {
  const store = scope.store;
  const keySupports = new Map<number, Lit[]>();
  const supports = others.map(() => new Map<number, Lit[]>());
  for (const [value, rows] of solutions) {
    const isValue = store.eq(key, value);
    for (const row of rows) {
      const parts = row.map((v, i) => store.eq(others[i], v));
      const isRow = rows.length === 1 ? isValue : scope.newBool();
      postAnd(scope, parts, isRow);
      scope.clause([not(isRow), isValue]);
      appendTo(keySupports, value, isRow);
      row.forEach((v, i) => appendTo(supports[i], v, isRow));
    }
  }
  postSupported(scope, key, keySupports);
  others.forEach((x, i) => postSupported(scope, x, supports[i]));
}
