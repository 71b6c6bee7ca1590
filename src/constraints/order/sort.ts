import type { Scope } from "../../groups/scope.js";
import { IntSet } from "../../kernel/int-set.js";
import { type IntVar, type Lit, minus } from "../../kernel/types.js";
import { maximumOf } from "../arithmetic/maximum.js";
import { postLinear, postRelation } from "../linear/post.js";
import { postChain } from "./chain.js";
import { MOST_RANKED, OrderStatistics } from "./order-statistics.js";

/** Values are counted if that takes at most this many literals for each array. */
const MOST_COUNTED = 20_000;
/** Search gets lost among the wires of a longer sorting network. */
const LONGEST_NETWORK = 32;

/** Posts that `ys` is `xs` in increasing order. No encoding has a permutation, whose ties search would face. */
export function postSort(scope: Scope, xs: readonly IntVar[], ys: readonly IntVar[]): void {
  const store = scope.store;
  postChain(scope, ys, "<=");
  postSameTotal(scope, xs, ys);
  const values = IntSet.unionOf(xs.map((x) => store.domain(x)));
  if (values.size * xs.length > MOST_COUNTED) {
    const isLong = xs.length > LONGEST_NETWORK && xs.length <= MOST_RANKED;
    return isLong ? postOrderStatistics(scope, xs, ys) : postNetwork(scope, xs, ys);
  }
  for (const y of ys) scope.restrict(y, values);
  const postSameCount = (literalOf: (x: IntVar) => Lit): void => {
    const count = (variables: readonly IntVar[]): IntVar[] => variables.map((x) => store.asInt(literalOf(x)));
    postSameTotal(scope, count(xs), count(ys));
  };
  for (const value of values.values()) {
    postSameCount((x) => store.le(x, value));
    postSameCount((x) => store.eq(x, value));
  }
}

export function postOrderStatistics(scope: Scope, xs: readonly IntVar[], ys: readonly IntVar[]): void {
  scope.add(new OrderStatistics(scope.engine, xs, ys));
  scope.add(new OrderStatistics(scope.engine, xs.map(minus), ys.map(minus).reverse()));
}

function postSameTotal(scope: Scope, xs: readonly IntVar[], ys: readonly IntVar[]): void {
  postLinear(scope, [...xs.map(() => 1), ...ys.map(() => -1)], [...xs, ...ys], "=", 0);
}

/** Batcher's odd-even merge sort, on wires padded to a power of two with values that never move. */
function postNetwork(scope: Scope, xs: readonly IntVar[], ys: readonly IntVar[]): void {
  const wires = [...xs];
  const exchange = (i: number, j: number): void => {
    if (j >= wires.length) return;
    const pair = [wires[i], wires[j]];
    wires[i] = minus(maximumOf(scope, pair.map(minus)));
    wires[j] = maximumOf(scope, pair);
    postSameTotal(scope, pair, [wires[i], wires[j]]);
  };
  const merge = (first: number, count: number, stride: number): void => {
    if (count === 2) return exchange(first, first + stride);
    merge(first, count / 2, 2 * stride);
    merge(first + stride, count / 2, 2 * stride);
    for (let k = 1; k < count - 1; k += 2) exchange(first + k * stride, first + (k + 1) * stride);
  };
  for (let half = 1; half < wires.length; half *= 2) {
    for (let first = 0; first + half < wires.length; first += 2 * half) merge(first, 2 * half, 1);
  }
  wires.forEach((wire, i) => postRelation(scope, wire, "=", ys[i]));
}
