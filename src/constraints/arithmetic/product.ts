import type { Scope } from "../../groups/scope.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, minus, not } from "../../kernel/types.js";
import { postAnd } from "../boolean/clauses.js";
import { postElement } from "../element/post.js";
import { postLinear, postRelation } from "../linear/post.js";
import { postFixedPower } from "./power.js";
import { ProductAtLeast, ProductAtMost } from "./product-bounds.js";
import { relaxProduct } from "./rows.js";
import { magnitudeOf, postProductSign } from "./signs.js";

function isZeroOne(store: Store, x: IntVar): boolean {
  return store.lb(x) === 0 && store.ub(x) === 1;
}

/** Posts `z = x * y`. */
export function postProduct(scope: Scope, x: IntVar, y: IntVar, z: IntVar): void {
  const store = scope.store;
  if (store.isFixed(x)) return postLinear(scope, [store.ub(x), -1], [y, z], "=", 0);
  if (store.isFixed(y)) return postProduct(scope, y, x, z);
  if (store.ub(x) <= 0) return postProduct(scope, minus(x), y, minus(z));
  if (store.ub(y) <= 0) return postProduct(scope, x, minus(y), minus(z));
  if (isZeroOne(store, x)) return postSwitch(scope, x, y, z);
  if (isZeroOne(store, y)) return postSwitch(scope, y, x, z);
  if (x === y) return postFixedPower(scope, x, 2, z);
  const corners = [store.lb(x), store.ub(x)].flatMap((a) => [a * store.lb(y), a * store.ub(y)]);
  scope.atLeast(z, Math.min(...corners));
  scope.atMost(z, Math.max(...corners));
  scope.relax((rows) => relaxProduct(rows, x, y, z));
  postProductSign(scope.unrecorded, x, y, z);
  const [a, b, c] = [x, y, z].map((variable) => magnitudeOf(scope, variable));
  scope.addPiecewise(new ProductAtMost(scope.engine, a, b, c));
  scope.addPiecewise(new ProductAtLeast(scope.engine, a, b, c, 0));
}

/** `z` is `y` when the 0..1 variable `flag` is 1, and otherwise 0. */
function postSwitch(scope: Scope, flag: IntVar, y: IntVar, z: IntVar): void {
  const store = scope.store;
  if (store.lb(y) < 0) return postElement(scope, flag, 0, [scope.constant(0), y], z);
  const isOn = store.ge(flag, 1);
  const least = store.lb(y);
  scope.atLeast(z, 0);
  scope.atMost(z, store.ub(y));
  if (store.ub(y) === 1) return postAnd(scope, [isOn, store.ge(y, 1)], store.ge(z, 1));
  scope.relax((rows) => relaxProduct(rows, flag, y, z));
  scope.unrecorded.clause([isOn, store.le(z, 0)]);
  if (least > 0) scope.unrecorded.clause([not(isOn), store.ge(z, least)]);
  postRelation(scope, z, "<=", y);
  postRelation(scope, y, "<=", z, 0, isOn);
}
