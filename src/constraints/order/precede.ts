import type { Scope } from "../../groups/scope.js";
import { FALSE, type IntVar, type Lit, not, TRUE } from "../../kernel/types.js";
import { maximumOf, shareMaximum } from "../arithmetic/maximum.js";
import { allOf, anyOf } from "../boolean/clauses.js";
import { postRelation, relationLiteral } from "../linear/post.js";

/** Whether each value of `chain` that occurs in `values` does so only after the one before it in the chain. */
export function followsChain(chain: readonly number[], values: readonly number[]): boolean {
  return chain.every((value, j) => {
    const position = values.indexOf(value);
    return j === 0 || position < 0 || values.slice(0, position).includes(chain[j - 1]);
  });
}

/** Whether no value is more than one above all those before it, and 0. */
export function growsByOne(values: readonly number[]): boolean {
  let highest = 0;
  for (const value of values) {
    if (value > highest + 1) return false;
    highest = Math.max(highest, value);
  }
  return true;
}

/** Posts `guard -> followsChain`, or its opposite, on literals that say which values each prefix has. */
export function postValueChain(
  scope: Scope,
  chain: readonly number[],
  xs: readonly IntVar[],
  guard: Lit,
  isTrue: boolean,
): void {
  const store = scope.store;
  const isSequence =
    chain.every((value, j) => value === j + 1) && xs.every((x) => store.ub(x) <= chain.length);
  if (isSequence) return postSequenceChain(scope, xs, guard, isTrue);
  const breaches: Lit[] = [];
  const isCertain = isTrue && store.isTrue(guard);
  let seen: Lit[] = chain.map(() => FALSE);
  for (const x of xs) {
    const before = seen;
    seen = chain.map((value, j) => {
      const isValue = j > 0 && isCertain && store.isFalse(before[j - 1]) ? FALSE : store.eq(x, value);
      const hasOccurred = j < chain.length - 1 ? anyOf(scope, [before[j], isValue]) : FALSE;
      if (j === 0) return hasOccurred;
      if (!isTrue) breaches.push(allOf(scope, [isValue, not(before[j - 1])]));
      else if (isCertain && store.isFalse(before[j - 1])) scope.remove(x, value);
      // Saying it of the whole prefix lets a required value pull its predecessors forward.
      else scope.clause([not(guard), not(j < chain.length - 1 ? hasOccurred : isValue), before[j - 1]]);
      return hasOccurred;
    });
  }
  if (!isTrue) scope.clause([not(guard), ...breaches]);
}

/** Posts `guard -> growsByOne`, or its opposite, on the running maximum. */
export function postSequenceChain(scope: Scope, xs: readonly IntVar[], guard: Lit, isTrue: boolean): void {
  const breaches: Lit[] = [];
  let highest = scope.constant(0);
  for (const x of xs) {
    if (isTrue && guard === TRUE) scope.atMost(x, scope.store.ub(highest) + 1);
    const next = maximumOf(scope, [highest, x]);
    if (isTrue) postRelation(scope, next, "<=", highest, 1, guard);
    else breaches.push(relationLiteral(scope, x, ">", highest, 1));
    highest = next;
  }
  // A model that numbers its colours this way often minimises their maximum.
  if (xs.some((x) => scope.store.lb(x) >= 0)) shareMaximum(scope, highest, xs);
  if (!isTrue) scope.clause([not(guard), ...breaches]);
}
