import type { Scope } from "../../groups/scope.js";
import { IntSet } from "../../kernel/int-set.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, minus, not } from "../../kernel/types.js";
import { postMapping } from "../element/mapping.js";
import { postRelation } from "../linear/post.js";
import { postMaximum } from "./maximum.js";
import { relaxAbsolute } from "./rows.js";

/** A function of one variable with at most this many values is a table of clauses. */
const TABULATED = 64;

export function isSmall(store: Store, x: IntVar): boolean {
  return store.size(x) <= TABULATED;
}

/** The greatest absolute value of `x`. */
function reach(store: Store, x: IntVar): number {
  return Math.max(store.ub(x), 0 - store.lb(x));
}

/** Posts `y = |x|`. */
export function postAbsolute(scope: Scope, x: IntVar, y: IntVar): void {
  const store = scope.store;
  if (store.lb(x) >= 0) return postRelation(scope, y, "=", x);
  if (store.ub(x) <= 0) return postRelation(scope, y, "=", minus(x));
  scope.atLeast(y, 0);
  postMaximum(scope, y, [x, minus(x)]);
  scope.relax((rows) => relaxAbsolute(rows, x, y));
  // Values matter only if someone can make a hole, as all_different on distances does.
  if (store.mayHaveHoles(y) && isSmall(store, x)) postMapping(scope, x, y, Math.abs);
}

/** `|x|`, as a view if the sign is known. */
export function magnitudeOf(scope: Scope, x: IntVar): IntVar {
  const store = scope.store;
  if (store.lb(x) >= 0) return x;
  if (store.ub(x) <= 0) return minus(x);
  // Search would try one by one the values in a gap that only bounds reasoning rules out.
  const domain = store.domain(x);
  const magnitude = scope.newIntIn(domain.union(domain.negate()).intersect(IntSet.range(0, reach(store, x))));
  postAbsolute(scope, x, magnitude);
  return magnitude;
}

/** `z` is zero or has the sign of `x * y`. It is zero if either of them is. */
export function postProductSign(scope: Scope, x: IntVar, y: IntVar, z: IntVar): void {
  const store = scope.store;
  for (const a of [x, minus(x)]) {
    for (const b of [y, minus(y)]) {
      // Where the other sign is certain, this case adds nothing to what the magnitudes say.
      if ((store.ub(a) <= 0 && store.lb(a) < 0) || (store.ub(b) <= 0 && store.lb(b) < 0)) continue;
      const product = (a === x) === (b === y) ? z : minus(z);
      scope.clause([not(store.ge(a, 0)), not(store.ge(b, 0)), store.ge(product, 0)]);
    }
  }
}
