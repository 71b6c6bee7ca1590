import type { Scope } from "../../groups/scope.js";
import { IntSet } from "../../kernel/int-set.js";
import { sum } from "../../kernel/integers.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, type Lit, minus, not, TRUE } from "../../kernel/types.js";
import { postAtMostOne } from "../boolean/at-most-one.js";
import { allOf, anyOf } from "../boolean/clauses.js";
import type { Strength } from "../definition.js";
import { postLinear, relationLiteral } from "../linear/post.js";
import { type Arc, Digraph } from "../shared/digraph.js";
import { literalsByValue } from "../shared/values.js";
import { DistinctValues } from "./distinct-values.js";
import { HallIntervals } from "./hall-intervals.js";
import { Matching } from "./matching.js";

/** A literal is made in advance for each value of each variable only if that makes no more than this. */
export const MOST_LITERALS = 300_000;
const MOST_RESERVED_EVENTS = 1 << 23;

/** Whether no two of `values` are equal, those in `except` aside. */
export function areDistinct(values: readonly number[], except = IntSet.EMPTY): boolean {
  const counted = values.filter((value) => !except.has(value));
  return new Set(counted).size === counted.length;
}

/** No two of `variables` take the same value, unless it is in `except`. */
export function postAllDifferent(
  scope: Scope,
  variables: readonly IntVar[],
  strength: Strength = "default",
  except = IntSet.EMPTY,
): void {
  const { store, engine } = scope;
  if (variables.length < 2) return;
  const seen = new Set<IntVar>();
  for (const x of variables) {
    if (seen.has(x)) scope.restrict(x, except);
    seen.add(x);
  }
  // The variables that cannot escape to an excepted value.
  const strict = variables.filter((x) => store.domain(x).intersect(except).isEmpty);
  const holders = holdersByValue(store, variables, except);
  if (holders === undefined) {
    // A dive can take an event for each pair. Room that is never used costs nothing, but growing copies the trail.
    store.trail.reserve(Math.min(variables.length ** 2, MOST_RESERVED_EVENTS));
    scope.add(new DistinctValues(engine, variables, except));
  } else {
    if (holders.length < strict.length) return scope.fail();
    for (const literals of holders) postAtMostOne(scope, literals);
    const isPermutation = holders.length === strict.length;
    if (isPermutation && strength !== "bounds") for (const literals of holders) scope.clause(literals);
  }
  if (strength === "value") return;
  if (strength === "domain") postMatching(scope, variables, except);
  if (strength !== "domain" || holders === undefined) postHallIntervals(scope, strict);
}

/** Two of `variables` share a value that is not in `except`. */
export function postSomeEqual(scope: Scope, variables: readonly IntVar[], except = IntSet.EMPTY): void {
  const store = scope.store;
  const holders = holdersByValue(store, variables, except);
  if (holders !== undefined) {
    return scope.clause(holders.filter((all) => all.length > 1).map((all) => atLeastTwo(scope, all)));
  }
  const clashes = variables.flatMap((x, i) => {
    const domain = store.domain(x);
    const excuses = except.ranges().filter(([low, high]) => low <= domain.max && high >= domain.min);
    const counts = excuses.map(([low, high]) => anyOf(scope, [store.le(x, low - 1), store.ge(x, high + 1)]));
    return variables.slice(0, i).map((y) => allOf(scope, [relationLiteral(scope, x, "=", y), ...counts]));
  });
  scope.clause(clashes);
}

export function postHallIntervals(scope: Scope, variables: readonly IntVar[]): void {
  if (variables.length < 3) return;
  scope.add(new HallIntervals(scope.engine, variables));
  scope.add(new HallIntervals(scope.engine, variables.map(minus)));
}

/**
 * An excepted value is a value of the variable's own. So is all of a wide domain that no narrow one shares, which
 * keeps a wide variable out of Hall sets, though it still loses their values.
 */
export function postMatching(scope: Scope, variables: readonly IntVar[], except = IntSet.EMPTY): void {
  const store = scope.store;
  const widest = Math.max(variables.length, MOST_LITERALS / variables.length / 16);
  const domains = variables.map((x) => store.domain(x));
  const narrowRanges = domains.flatMap((domain) => (domain.size <= widest ? domain.ranges() : []));
  const shared = IntSet.ofRanges(narrowRanges).minus(except);
  const numbers = new Map(shared.values().map((value, number) => [value, number]));
  let valueCount = numbers.size;
  const choices = variables.flatMap((x, tail): Arc[] => {
    const isNarrow = domains[tail].size <= widest;
    const arcs = (isNarrow ? domains[tail] : domains[tail].intersect(shared))
      .values()
      .map((value) => ({ tail, head: numbers.get(value) ?? valueCount++, literal: store.eq(x, value) }));
    return isNarrow ? arcs : [...arcs, { tail, head: valueCount++, literal: TRUE }];
  });
  scope.add(new Matching(scope.engine, new Digraph(variables.length, choices), valueCount));
}

/** For each value outside `except`, the literals that give it to a variable. Undefined if most would lie unused. */
function holdersByValue(store: Store, variables: readonly IntVar[], except: IntSet): Lit[][] | undefined {
  const domains = variables.map((x) => store.domain(x).minus(except));
  const count = variables.length;
  const affordable = Math.min(MOST_LITERALS, count * Math.max(64, 4 * count));
  if (sum(domains.map((domain) => domain.size)) > affordable) return undefined;
  return [...literalsByValue(store, variables, domains).values()];
}

function atLeastTwo(scope: Scope, literals: readonly Lit[]): Lit {
  const result = scope.newBool();
  const terms = literals.map((literal) => scope.store.asInt(literal));
  const ones = terms.map(() => 1);
  postLinear(scope, ones, terms, ">=", 2, result);
  postLinear(scope, ones, terms, "<", 2, not(result));
  return result;
}
