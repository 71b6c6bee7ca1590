import type { Scope } from "../../groups/scope.js";
import { IntSet } from "../../kernel/int-set.js";
import { type IntVar, type Lit, not } from "../../kernel/types.js";
import { postOr } from "../boolean/clauses.js";
import { postDomainEqual, postRelation } from "../linear/post.js";
import { postMapping, valueLiteral } from "./mapping.js";
import { relaxElement } from "./rows.js";
import { VariableElement } from "./variable-element.js";

/** Confines `index` to `count` values from `first`, and tells whether that was possible. */
export function confineIndex(scope: Scope, index: IntVar, first: number, count: number): boolean {
  scope.restrict(index, IntSet.range(first, first + count - 1));
  return scope.store.lb(index) >= first && scope.store.ub(index) < first + count;
}

/** Posts `result = values[index - first]`. */
export function postConstantElement(
  scope: Scope,
  index: IntVar,
  first: number,
  values: readonly number[],
  result: IntVar,
): void {
  if (confineIndex(scope, index, first, values.length))
    postMapping(scope, index, result, (k) => values[k - first]);
}

/** Posts `result = items[index - first]`. */
export function postElement(
  scope: Scope,
  index: IntVar,
  first: number,
  items: readonly IntVar[],
  result: IntVar,
): void {
  const store = scope.store;
  if (!confineIndex(scope, index, first, items.length)) return;
  const low = store.lb(index);
  const reachable = items.slice(low - first, store.ub(index) - first + 1);
  if (reachable.length === 1) return postRelation(scope, result, "=", reachable[0]);
  if (reachable.every((item, k) => store.isFixed(item) || !store.has(index, low + k))) {
    const values = reachable.map((item) => store.ub(item));
    return postConstantElement(scope, index, low, values, result);
  }
  const selectors = reachable.map((_, k) => valueLiteral(scope, index, low + k));
  if (store.isFixed(result)) {
    const value = store.ub(result);
    for (const [k, item] of reachable.entries()) {
      if (!store.isFalse(selectors[k])) scope.clause([not(selectors[k]), valueLiteral(scope, item, value)]);
    }
    return;
  }
  scope.relax((rows) => relaxElement(rows, selectors, reachable, result));
  scope.addPiecewise(
    new VariableElement(scope.engine, store.plus(index, 0 - low), selectors, reachable, result),
  );
}

/** The flat indices made in each scope, so that arrays read at the same place share one. */
const flatIndices = new WeakMap<Scope, Map<string, IntVar>>();

/** `row * columns + column`, for positions that count from 0. */
export function flatIndex(scope: Scope, row: IntVar, column: IntVar, columns: number): IntVar {
  const store = scope.store;
  let known = flatIndices.get(scope);
  if (known === undefined) flatIndices.set(scope, (known = new Map()));
  const key = `${row} ${column} ${columns}`;
  let index = known.get(key);
  if (index === undefined) {
    index = scope.newInt(
      store.lb(row) * columns + store.lb(column),
      store.ub(row) * columns + store.ub(column),
    );
    postDomainEqual(scope, [columns, 1, -1], [row, column, index], 0);
    known.set(key, index);
  }
  return index;
}

/** Posts that `result` equals the item of the first true condition, if there is one. */
export function postFirstChoice(
  scope: Scope,
  conditions: readonly Lit[],
  items: readonly IntVar[],
  result: IntVar,
): void {
  const store = scope.store;
  const certain = conditions.findIndex((condition) => store.isTrue(condition));
  const last = certain < 0 ? conditions.length : certain;
  const choices = [...items, result].slice(0, last + 1);
  if (last === 1) return postElement(scope, store.asInt(not(conditions[0])), 0, choices, result);
  const index = scope.newInt(0, last);
  for (let k = 0; k < last; k++) postOr(scope, [store.le(index, k - 1), conditions[k]], store.le(index, k));
  postElement(scope, index, 0, choices, result);
}
