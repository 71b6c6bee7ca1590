import type { Scope } from "../../groups/scope.js";
import { type IntVar, type Lit, not, TRUE } from "../../kernel/types.js";
import { OPPOSITE, postRelation, type Relation, relationLiteral } from "../linear/post.js";

/** Posts that `guard` implies `relation` from each of `xs` to the next, or else that it implies some breach of that. */
export function postChain(
  scope: Scope,
  xs: readonly IntVar[],
  relation: Relation,
  guard: Lit = TRUE,
  isTrue = true,
): void {
  const rest = xs.slice(1);
  if (!isTrue) {
    const breaches = rest.map((x, i) => relationLiteral(scope, xs[i], OPPOSITE[relation], x));
    return scope.clause([not(guard), ...breaches]);
  }
  if (scope.store.isTrue(guard) && relation.startsWith("<"))
    settleBounds(scope, xs, relation === "<" ? 1 : 0);
  rest.forEach((x, i) => postRelation(scope, xs[i], relation, x, 0, guard));
}

/** One sweep each way. The queue would take quadratic time to carry bounds against its own order. */
function settleBounds(scope: Scope, xs: readonly IntVar[], gap: number): void {
  const { store } = scope;
  for (let i = 1; i < xs.length; i++) scope.atLeast(xs[i], store.lb(xs[i - 1]) + gap);
  for (let i = xs.length - 1; i > 0; i--) scope.atMost(xs[i - 1], store.ub(xs[i]) - gap);
}
