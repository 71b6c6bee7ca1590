import type { Scope } from "../../groups/scope.js";
import { IntSet } from "../../kernel/int-set.js";
import { sum } from "../../kernel/integers.js";
import { type IntVar, type Lit, not } from "../../kernel/types.js";
import { memberLiteral } from "../boolean/membership.js";
import type { Strength } from "../definition.js";
import { postRelation, relationLiteral } from "../linear/post.js";
import { Digraph } from "../shared/digraph.js";
import { CardinalityFlow, MOST_FLOW_VALUES } from "./cardinality-flow.js";
import { countOf, occurrences, postCount, postTotal } from "./count.js";

// A value may be listed twice in a cover. MiniZinc then counts it twice in the totals that it requires.

export function hasCounts(
  values: readonly number[],
  cover: readonly number[],
  counts: readonly number[],
): boolean {
  return cover.every((value, i) => occurrences(values, value) === counts[i]) && sum(counts) <= values.length;
}

export function hasCountsWithin(
  values: readonly number[],
  cover: readonly number[],
  lows: readonly number[],
  highs: readonly number[],
): boolean {
  return cover.every((value, i) => {
    const count = occurrences(values, value);
    return lows[i] <= count && count <= highs[i];
  });
}

/** `cover[i]` occurs `counts[i]` times. */
export function postCounts(
  scope: Scope,
  variables: readonly IntVar[],
  cover: readonly number[],
  counts: readonly IntVar[],
  strength: Strength,
): void {
  const countFor = new Map<number, IntVar>();
  cover.forEach((value, i) => {
    if (countFor.has(value)) return postRelation(scope, counts[i], "=", countFor.get(value)!);
    countFor.set(value, counts[i]);
    postCount(scope, holders(scope, variables, value), "=", counts[i]);
  });
  if (countFor.size < cover.length) postTotal(scope, counts, "<=", variables.length);
  postImplied(scope, variables, countFor, strength);
}

/** `cover[i]` occurs from `lows[i]` to `highs[i]` times. */
export function postCountsWithin(
  scope: Scope,
  variables: readonly IntVar[],
  cover: readonly number[],
  lows: readonly number[],
  highs: readonly number[],
  strength: Strength,
): void {
  const counts = cover.map((value, i) => countOf(scope, holders(scope, variables, value), lows[i], highs[i]));
  postImplied(scope, variables, new Map(cover.map((value, i) => [value, counts[i]])), strength);
}

/** Literals of which one is true exactly when `hasCounts` is false. */
export function wrongCounts(
  scope: Scope,
  variables: readonly IntVar[],
  cover: readonly number[],
  counts: readonly IntVar[],
): Lit[] {
  const literals = cover.map((value) => holders(scope, variables, value));
  const faults = counts.map((count, i) => relationLiteral(scope, countOf(scope, literals[i]), "!=", count));
  if (new Set(cover).size === cover.length) return faults;
  return [...faults, scope.store.ge(countOf(scope, literals.flat()), variables.length + 1)];
}

/** Literals of which one is true exactly when `hasCountsWithin` is false. */
export function strayCounts(
  scope: Scope,
  variables: readonly IntVar[],
  cover: readonly number[],
  lows: readonly number[],
  highs: readonly number[],
): Lit[] {
  return cover.flatMap((value, i) => {
    const count = countOf(scope, holders(scope, variables, value));
    return [not(scope.store.ge(count, lows[i])), not(scope.store.le(count, highs[i]))];
  });
}

/** For each variable, a literal that is true exactly when its value is not in `cover`. */
export function outsiders(scope: Scope, variables: readonly IntVar[], cover: Iterable<number>): Lit[] {
  const covered = IntSet.of(cover);
  return variables.map((x) => not(memberLiteral(scope, x, covered)));
}

function holders({ store }: Scope, variables: readonly IntVar[], value: number): Lit[] {
  return variables.map((x) => store.eq(x, value));
}

/** What the counts say together: they add up, and on request a flow meets them all. */
function postImplied(
  scope: Scope,
  variables: readonly IntVar[],
  countFor: ReadonlyMap<number, IntVar>,
  strength: Strength,
): void {
  if (countFor.size < 2) return;
  const outside = outsiders(scope, variables, countFor.keys());
  const counts = [...countFor.values(), countOf(scope, outside)];
  postTotal(scope, counts, "=", variables.length);
  if (strength === "default" || strength === "value" || counts.length > MOST_FLOW_VALUES) return;
  const arcs = [...[...countFor.keys()].map((value) => holders(scope, variables, value)), outside]
    .flatMap((literals, head) => literals.map((literal, tail) => ({ tail, head, literal })))
    .filter(({ literal }) => !scope.store.isFalse(literal));
  scope.add(new CardinalityFlow(scope.engine, new Digraph(variables.length, arcs), counts));
}
