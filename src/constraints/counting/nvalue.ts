import type { Scope } from "../../groups/scope.js";
import { IntSet } from "../../kernel/int-set.js";
import { sum } from "../../kernel/integers.js";
import { type IntVar, type Lit, not } from "../../kernel/types.js";
import { anyOf } from "../boolean/clauses.js";
import { postAllDifferent } from "../permutation/all-different.js";
import { Digraph } from "../shared/digraph.js";
import { literalsByValue } from "../shared/values.js";
import { equalityLiterals, postCount, postTotal } from "./count.js";
import { DisjointDomains } from "./disjoint-domains.js";

/** With more values than this in all the domains together, variables are compared in pairs, if that is less. */
const MOST_LITERALS = 100_000;

/** `variables` take `count` distinct values. */
export function postDistinctCount(scope: Scope, count: IntVar, repeated: readonly IntVar[]): void {
  const store = scope.store;
  const variables = [...new Set(repeated)].sort((x, y) => store.size(x) - store.size(y));
  scope.restrict(count, IntSet.range(Math.min(1, variables.length), variables.length));
  if (store.lb(count) === variables.length) return postAllDifferent(scope, variables);
  const domains = variables.map((x) => store.domain(x));
  if (sum(domains.map((domain) => domain.size)) > Math.max(MOST_LITERALS, variables.length ** 2)) {
    const isFirst = variables.map((x, i) =>
      not(anyOf(scope, equalityLiterals(scope, variables.slice(0, i), x))),
    );
    return postCount(scope, isFirst, "=", count);
  }
  const holders = literalsByValue(store, variables, domains);
  const columns = [...holders.values()];
  const isUsed = columns.map((literals) => anyOf(scope, literals));
  postCount(scope, isUsed, "=", count);
  const position = new Map([...holders.keys()].map((value, i) => [value, i]));
  const arcs = variables.flatMap((x, tail) =>
    domains[tail]
      .values()
      .map((value) => ({ tail, head: position.get(value)!, literal: store.eq(x, value) })),
  );
  postSurplus(scope, count, variables.length, columns, isUsed);
  scope.add(new DisjointDomains(scope.engine, new Digraph(variables.length, arcs), isUsed, count));
}

/** Each variable that repeats a value leaves one distinct value fewer. */
function postSurplus(
  scope: Scope,
  count: IntVar,
  variableCount: number,
  columns: readonly Lit[][],
  isUsed: readonly Lit[],
): void {
  const surpluses = columns.map((literals, i) => {
    const surplus = scope.newInt(0, literals.length - 1);
    postCount(scope, [...literals, not(isUsed[i])], "=", scope.store.plus(surplus, 1));
    return surplus;
  });
  postTotal(scope, [...surpluses, count], "=", variableCount);
}
