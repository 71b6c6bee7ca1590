import type { Scope } from "../../groups/scope.js";
import { type IntVar, type Lit, not } from "../../kernel/types.js";
import { allOf } from "../boolean/clauses.js";
import { postRelation, relationLiteral } from "../linear/post.js";

/** Negative, zero or positive as `xs` comes before, with or after `ys`. A proper prefix comes first. */
export function compareLex(xs: readonly number[], ys: readonly number[]): number {
  for (let i = 0; i < xs.length && i < ys.length; i++) if (xs[i] !== ys[i]) return xs[i] - ys[i];
  return xs.length - ys.length;
}

/** Posts `guard -> xs <= ys`, or `<`. Each position is bound only while all before it are tied. */
export function postLex(
  scope: Scope,
  xs: readonly IntVar[],
  ys: readonly IntVar[],
  isStrict: boolean,
  guard: Lit,
): void {
  const length = Math.min(xs.length, ys.length);
  const mayTie = xs.length < ys.length || (xs.length === ys.length && !isStrict);
  let isTied = guard;
  for (let i = 0; i < length && !scope.store.isFalse(isTied); i++) {
    if (i === length - 1) return postRelation(scope, xs[i], mayTie ? "<=" : "<", ys[i], 0, isTied);
    postRelation(scope, xs[i], "<=", ys[i], 0, isTied);
    isTied = allOf(scope, [isTied, relationLiteral(scope, xs[i], ">=", ys[i])]);
  }
  if (!mayTie) scope.clause([not(isTied)]);
}
