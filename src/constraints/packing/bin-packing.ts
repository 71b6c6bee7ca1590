import type { Scope } from "../../groups/scope.js";
import { sum } from "../../kernel/integers.js";
import { type IntVar, TRUE } from "../../kernel/types.js";
import { postTotal } from "../counting/count.js";
import { postLinear } from "../linear/post.js";
import { postCumulative } from "../scheduling/cumulative.js";

/** With more pairs of an item and a bin than this, and more bins than items, bins of one size get no sums. */
const MOST_PLACEMENTS = 100_000;

export interface Items {
  readonly bins: readonly IntVar[];
  readonly weights: readonly number[];
}

/** The items that a bin may hold: their weights, and 0..1 variables that say whether it does. */
interface Contents {
  readonly weights: number[];
  readonly flags: IntVar[];
}

/** Puts every item in one of the `count` bins numbered from `first`. */
function contentsOf(scope: Scope, { bins, weights }: Items, first: number, count: number): Contents[] {
  const store = scope.store;
  const contents = Array.from({ length: count }, (): Contents => ({ weights: [], flags: [] }));
  bins.forEach((bin, i) => {
    scope.atLeast(bin, first);
    scope.atMost(bin, first + count - 1);
    if (weights[i] === 0) return;
    for (let b = store.next(bin, first - 1); b < first + count; b = store.next(bin, b)) {
      contents[b - first].weights.push(weights[i]);
      contents[b - first].flags.push(store.asInt(store.eq(bin, b)));
    }
  });
  return contents;
}

/** `loads` are the weights in the bins numbered from `first`, and there are no other bins. */
export function postLoads(scope: Scope, items: Items, loads: readonly IntVar[], first: number): void {
  contentsOf(scope, items, first, loads.length).forEach(({ weights, flags }, b) =>
    postLinear(scope, [...weights, -1], [...flags, loads[b]], "=", 0),
  );
  postTotal(scope, loads, "=", sum(items.weights));
}

/** The bins numbered from `first` hold at most their `capacities`, and there are no other bins. */
export function postCapacities(
  scope: Scope,
  items: Items,
  capacities: readonly number[],
  first: number,
): void {
  const total = sum(items.weights);
  const usable = capacities.map((capacity) => Math.min(capacity, total));
  // Where room is short, what one bin wastes the others must make up, and that takes variables for the loads.
  if (sum(usable) < 2 * total)
    return postLoads(
      scope,
      items,
      usable.map((most) => scope.newInt(0, most)),
      first,
    );
  contentsOf(scope, items, first, usable.length).forEach(({ weights, flags }, b) =>
    postLinear(scope, weights, flags, "<=", usable[b]),
  );
}

/** No bin holds more than `capacity`. Any integer is a bin. */
export function postCapacity(scope: Scope, items: Items, capacity: number): void {
  const { bins, weights } = items;
  if (sum(weights) <= capacity) return;
  const first = bins.reduce((least, bin) => Math.min(least, scope.store.lb(bin)), Infinity);
  const count = bins.reduce((most, bin) => Math.max(most, scope.store.ub(bin)), first) - first + 1;
  if (count <= bins.length || count * bins.length <= MOST_PLACEMENTS) {
    return postCapacities(scope, items, new Array<number>(count).fill(capacity), first);
  }
  const duration = scope.constant(1);
  const tasks = bins.map((start, i) => ({
    start,
    duration,
    demand: scope.constant(weights[i]),
    present: TRUE,
  }));
  postCumulative(scope, tasks, scope.constant(capacity));
}
