import type { Scope } from "../../groups/scope.js";
import type { IntSet } from "../../kernel/int-set.js";
import { FALSE, type IntVar, type Lit, not, TRUE } from "../../kernel/types.js";

/** Domains up to this size are also reasoned about value by value. */
const SMALL_DOMAIN = 256;
const FEW_VALUES = 16;

/** Posts `guard -> x in set`. */
export function postMembership(scope: Scope, x: IntVar, set: IntSet, guard: Lit): void {
  const store = scope.store;
  if (store.isTrue(guard)) return scope.restrict(x, set);
  const domain = store.domain(x);
  const allowed = domain.intersect(set);
  if (allowed.isEmpty) return scope.clause([not(guard)]);
  if (allowed.size === 1) return scope.clause([not(guard), store.eq(x, allowed.min)]);
  scope.clause([not(guard), store.ge(x, allowed.min)]);
  scope.clause([not(guard), store.le(x, allowed.max)]);
  const isSmall = domain.size <= SMALL_DOMAIN;
  // A column for each value of a long range would swamp the relaxation.
  const byValue = domain.size <= FEW_VALUES ? scope : scope.unrecorded;
  let hasGaps = false;
  for (let i = 2; i < allowed.edges.length; i += 2) {
    const [below, above] = [allowed.edges[i - 1], allowed.edges[i]];
    const first = store.next(x, below);
    if (first >= above) continue;
    hasGaps = true;
    if (isSmall || store.next(x, first) >= above) {
      for (let v = first; v < above; v = store.next(x, v)) byValue.clause([not(guard), not(store.eq(x, v))]);
    } else {
      scope.clause([not(guard), store.le(x, below), store.ge(x, above)]);
    }
  }
  if (hasGaps && isSmall) byValue.clause([not(guard), ...allowed.values().map((v) => store.eq(x, v))]);
}

/** A literal that is true exactly when `x` is in `set`. */
export function memberLiteral(scope: Scope, x: IntVar, set: IntSet): Lit {
  const store = scope.store;
  const domain = store.domain(x);
  const inside = domain.intersect(set);
  const outside = domain.minus(set);
  if (inside.isEmpty || outside.isEmpty) return inside.isEmpty ? FALSE : TRUE;
  if (inside.size === 1) return store.eq(x, inside.min);
  if (outside.size === 1) return not(store.eq(x, outside.min));
  if (inside.max < outside.min) return store.le(x, inside.max);
  if (outside.max < inside.min) return store.ge(x, inside.min);
  const literal = scope.newBool();
  postMembership(scope, x, inside, literal);
  postMembership(scope, x, outside, not(literal));
  return literal;
}
