import type { Scope } from "../../groups/scope.js";
import type { IntSet } from "../../kernel/int-set.js";
import { FALSE, type IntVar, type Lit, not, TRUE } from "../../kernel/types.js";
import { postMembership } from "../boolean/membership.js";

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
