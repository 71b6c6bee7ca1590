import type { Random } from "../kernel/random.js";
import type { Store } from "../kernel/store.js";
import { type IntVar, minus } from "../kernel/types.js";
import type { Decision } from "./brancher.js";

/** Sets `decision` to the first branch on the open variable `x`. */
export type ValueChoice = (decision: Decision, x: IntVar, store: Store, random: Random) => true;

export const VALUE_CHOICES: ReadonlyMap<string, ValueChoice> = new Map<string, ValueChoice>([
  ["indomain", (decision, x, store) => decision.atMost(x, store.lb(x))],
  ["indomain_min", (decision, x, store) => decision.atMost(x, store.lb(x))],
  ["indomain_max", (decision, x, store) => decision.atLeast(x, store.ub(x))],
  ["indomain_middle", (decision, x, store) => decision.equal(x, closestToMean(store, x))],
  ["indomain_median", (decision, x, store) => decision.equal(x, median(store, x))],
  ["indomain_random", (decision, x, store, random) => decision.equal(x, anyValue(store, x, random))],
  ["indomain_split", (decision, x, store) => decision.atMost(x, midpoint(store, x))],
  ["indomain_reverse_split", (decision, x, store) => decision.atLeast(x, midpoint(store, x) + 1)],
  [
    "indomain_split_random",
    (decision, x, store, random) =>
      decision.atMost(x, midpoint(store, x)) && (random.chance(0.5) || decision.negate()),
  ],
  ["indomain_interval", (decision, x, store) => decision.atMost(x, endOfFirstInterval(store, x))],
  ["outdomain_min", (decision, x, store) => decision.atLeast(x, store.lb(x) + 1)],
  ["outdomain_max", (decision, x, store) => decision.atMost(x, store.ub(x) - 1)],
  ["outdomain_median", (decision, x, store) => decision.equal(x, median(store, x)) && decision.negate()],
  [
    "outdomain_random",
    (decision, x, store, random) => decision.equal(x, anyValue(store, x, random)) && decision.negate(),
  ],
]);

function midpoint(store: Store, x: IntVar): number {
  return store.lb(x) + Math.floor((store.ub(x) - store.lb(x)) / 2);
}

/** The smaller one on a tie. */
function closestToMean(store: Store, x: IntVar): number {
  const middle = midpoint(store, x);
  const below = 0 - store.next(minus(x), -1 - middle);
  const above = store.next(x, middle);
  return store.ub(x) - above <= below - store.lb(x) ? below : above;
}

/** The smaller of two middle values. */
function median(store: Store, x: IntVar): number {
  return nthValue(store, x, Math.floor((store.size(x) - 1) / 2));
}

function anyValue(store: Store, x: IntVar, random: Random): number {
  return nthValue(store, x, random.below(store.size(x)));
}

function endOfFirstInterval(store: Store, x: IntVar): number {
  const hole = store.nextHole(x, -Infinity);
  return hole < Infinity ? hole - 1 : midpoint(store, x);
}

/** Counts from 0, and takes a step for each hole. */
function nthValue(store: Store, x: IntVar, rank: number): number {
  for (let low = store.lb(x); ;) {
    const hole = store.nextHole(x, low);
    if (low + rank < hole) return low + rank;
    rank -= hole - low;
    low = store.next(x, hole);
  }
}
