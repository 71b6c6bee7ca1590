import type { Scope } from "../../groups/scope.js";
import { floorDiv } from "../../kernel/integers.js";
import { type IntVar, minus, not } from "../../kernel/types.js";
import { postMapping } from "../element/mapping.js";
import { postLinear, postRelation } from "../linear/post.js";
import { ProductAtLeast, ProductAtMost } from "./product-bounds.js";
import { postProduct } from "./product.js";
import { isSmall, magnitudeOf, postProductSign } from "./signs.js";

/** `a div b`, rounded towards zero. NaN if `b` is 0. */
export function quotient(a: number, b: number): number {
  return (a - (a % b)) / b;
}

/** Posts `z = x div y`. */
export function postQuotient(scope: Scope, x: IntVar, y: IntVar, z: IntVar): void {
  const store = scope.store;
  const divisor = store.ub(y);
  if (store.isFixed(y) && isSmall(store, x)) return postMapping(scope, x, z, (v) => quotient(v, divisor));
  const size = divisorSize(scope, y);
  if (size === undefined) return;
  postProductSign(scope, x, y, z);
  postNaturalQuotient(scope, magnitudeOf(scope, x), size, magnitudeOf(scope, z));
}

/** Posts `z = x mod y`, which has the sign of `x`. */
export function postRemainder(scope: Scope, x: IntVar, y: IntVar, z: IntVar): void {
  const store = scope.store;
  const divisor = store.ub(y);
  if (store.isFixed(y) && isSmall(store, x)) return postMapping(scope, x, z, (v) => v % divisor);
  const size = divisorSize(scope, y);
  if (size === undefined) return;
  scope.clause([not(store.ge(x, 0)), store.ge(z, 0)]);
  scope.clause([not(store.le(x, 0)), store.ge(minus(z), 0)]);
  const dividend = magnitudeOf(scope, x);
  const rest = magnitudeOf(scope, z);
  const times = scope.newInt(0, floorDiv(store.ub(dividend), store.lb(size)));
  postRelation(scope, rest, "<", size);
  if (store.isFixed(size)) return postLinear(scope, [store.ub(size), 1, -1], [times, rest, dividend], "=", 0);
  const multiple = scope.newInt(0, store.ub(dividend));
  postNaturalQuotient(scope, dividend, size, times);
  postProduct(scope, times, size, multiple);
  postLinear(scope, [1, 1, -1], [multiple, rest, dividend], "=", 0);
}

/** `|y|`, which must not be zero. Undefined if it has to be. */
function divisorSize(scope: Scope, y: IntVar): IntVar | undefined {
  scope.remove(y, 0);
  const size = magnitudeOf(scope, y);
  scope.atLeast(size, 1);
  return scope.store.lb(size) >= 1 ? size : undefined;
}

/** `z * y <= x < (z + 1) * y`, where `y` is positive and the others are not negative. */
function postNaturalQuotient(scope: Scope, x: IntVar, y: IntVar, z: IntVar): void {
  if (scope.store.isFixed(y)) {
    const divisor = scope.store.ub(y);
    postLinear(scope, [1, -divisor], [x, z], ">=", 0);
    postLinear(scope, [1, -divisor], [x, z], "<", divisor);
  } else {
    scope.addPiecewise(new ProductAtMost(scope.engine, z, y, x));
    scope.addPiecewise(new ProductAtLeast(scope.engine, z, y, x, 1));
  }
}
