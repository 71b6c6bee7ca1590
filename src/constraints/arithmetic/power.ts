import type { Scope } from "../../groups/scope.js";
import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import {
  FALSE,
  type IntVar,
  type Lit,
  not,
  Priority,
  type Reason,
  Status,
  TRUE,
} from "../../kernel/types.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";
import { allOf, postOr } from "../boolean/clauses.js";
import { postMapping } from "../element/mapping.js";
import { postLinear, postRelation } from "../linear/post.js";
import { maximumOf } from "./maximum.js";
import { relaxSquare } from "./rows.js";
import { isSmall, magnitudeOf } from "./signs.js";

/** `base ^ exponent`, which is `1 div base ^ -exponent` for a negative exponent. Infinite past 2^52; NaN if undefined. */
export function power(base: number, exponent: number): number {
  if (exponent === 0 || base === 1) return 1;
  if (base === 0) return exponent > 0 ? 0 : NaN;
  if (base === -1) return exponent % 2 === 0 ? 1 : -1;
  if (exponent < 0) return 0;
  let result = base;
  for (let i = 1; i < exponent; i++) {
    result *= base;
    if (Math.abs(result) > LARGEST_BOUND) return Infinity;
  }
  return result;
}

/** The greatest base whose power is at most `limit`. The exponent is positive. */
function floorRoot(limit: number, exponent: number): number {
  let root = Math.floor(limit ** (1 / exponent));
  while (power(root, exponent) > limit) root--;
  while (power(root + 1, exponent) <= limit) root++;
  return root;
}

/** The greatest exponent whose power is at most `limit`; -1 if there is none. The base is at least 2. */
function floorLog(limit: number, base: number): number {
  let exponent = -1;
  for (let value = 1; value <= limit; value *= base) exponent++;
  return exponent;
}

/** Posts `z = x ^ exponent`. */
export function postFixedPower(scope: Scope, x: IntVar, exponent: number, z: IntVar): void {
  const store = scope.store;
  if (exponent === 1) return postRelation(scope, z, "=", x);
  if (exponent < 1) return postGeneralPower(scope, x, scope.constant(exponent), z);
  if (exponent === 2) scope.relax((rows) => relaxSquare(rows, x, z));
  postPowerSign(scope, x, exponent % 2 === 0 ? FALSE : TRUE, z);
  scope.add(new Power(scope.engine, magnitudeOf(scope, x), scope.constant(exponent), magnitudeOf(scope, z)));
  if (store.mayHaveHoles(z) && isSmall(store, x)) postMapping(scope, x, z, (v) => power(v, exponent));
}

/** Posts `z = x ^ y`. */
export function postPower(scope: Scope, x: IntVar, y: IntVar, z: IntVar): void {
  const store = scope.store;
  const base = store.ub(x);
  if (store.isFixed(y)) postFixedPower(scope, x, store.ub(y), z);
  else if (store.isFixed(x) && isSmall(store, y)) postMapping(scope, y, z, (v) => power(base, v));
  else postGeneralPower(scope, x, y, z);
}

/** Apart from its sign and from being zero, a power grows with both arguments: `max(|x|, 1) ^ max(y, 0)`. */
function postGeneralPower(scope: Scope, x: IntVar, y: IntVar, z: IntVar): void {
  const store = scope.store;
  const atLeast = (variable: IntVar, floor: number): IntVar =>
    store.lb(variable) >= floor ? variable : maximumOf(scope, [variable, scope.constant(floor)]);
  postPowerSign(scope, x, store.lb(x) < 0 ? oddLiteral(scope, y) : FALSE, z);
  const [base, size] = [magnitudeOf(scope, x), magnitudeOf(scope, z)];
  scope.clause([store.ge(base, 1), store.ge(y, 0)]);
  const vanishes = [
    allOf(scope, [store.le(base, 0), store.ge(y, 1)]),
    allOf(scope, [store.ge(base, 2), store.le(y, -1)]),
  ];
  postOr(scope, vanishes, store.le(size, 0));
  scope.add(new Power(scope.engine, atLeast(base, 1), atLeast(y, 0), atLeast(size, 1)));
}

function postPowerSign(scope: Scope, x: IntVar, isOdd: Lit, z: IntVar): void {
  const store = scope.store;
  scope.clause([store.le(x, -1), store.ge(z, 0)]);
  scope.clause([isOdd, store.ge(z, 0)]);
  if (isOdd !== FALSE) scope.clause([not(isOdd), store.ge(x, 1), store.le(z, 0)]);
}

function oddLiteral(scope: Scope, y: IntVar): Lit {
  const store = scope.store;
  const isOdd = scope.newBool();
  const half = scope.newInt(Math.floor(store.lb(y) / 2), Math.floor(store.ub(y) / 2));
  postLinear(scope, [2, 1, -1], [half, store.asInt(isOdd), y], "=", 0);
  return isOdd;
}

const enum Pruned {
  ResultLb,
  ResultUb,
  BaseLb,
  BaseUb,
  ExponentLb,
  ExponentUb,
}

/** `result = base ^ exponent`, bounds consistent. Nothing is negative, and the base or the exponent is positive. */
class Power extends Propagator {
  constructor(
    engine: PropagatorContext,
    private readonly base: IntVar,
    private readonly exponent: IntVar,
    private readonly result: IntVar,
  ) {
    super(engine);
  }

  get priority(): Priority {
    return Priority.Linear;
  }

  subscribe(): void {
    this.wakeOnBounds(this.base);
    this.wakeOnBounds(this.exponent);
    this.wakeOnBounds(this.result);
  }

  propagate(): Status {
    return this.keepBelowResult() && this.reachResult() ? Status.Active : Status.Failed;
  }

  override explain(pruned: Reason, why: Explainer): void {
    const { base, exponent, result } = this;
    if (pruned === Pruned.ResultLb) {
      const low = why.lbOf(exponent);
      if (low > 0) why.atLeast(base, floorRoot(why.neededLb(result) - 1, low) + 1).atLeast(exponent, low);
    } else if (pruned === Pruned.ResultUb) {
      const high = why.ubOf(exponent);
      if (high > 0) why.atMost(base, floorRoot(why.neededUb(result), high));
      why.atMost(exponent, high);
    } else if (pruned === Pruned.BaseUb) {
      why.lb(exponent).atMost(result, power(why.neededUb(base) + 1, why.lbOf(exponent)) - 1);
    } else if (pruned === Pruned.BaseLb) {
      why.ub(exponent).atLeast(result, power(why.neededLb(base) - 1, why.ubOf(exponent)) + 1);
    } else if (pruned === Pruned.ExponentUb) {
      why.lb(base).atMost(result, power(why.lbOf(base), why.neededUb(exponent) + 1) - 1);
    } else {
      why.ub(base).atLeast(result, power(why.ubOf(base), why.neededLb(exponent) - 1) + 1);
    }
  }

  private keepBelowResult(): boolean {
    const { store, base, exponent, result } = this;
    const limit = store.ub(result);
    return (
      store.setLb(result, Math.min(power(store.lb(base), store.lb(exponent)), limit + 1), Pruned.ResultLb) &&
      (store.lb(exponent) < 1 || store.setUb(base, floorRoot(limit, store.lb(exponent)), Pruned.BaseUb)) &&
      (store.lb(base) < 2 || store.setUb(exponent, floorLog(limit, store.lb(base)), Pruned.ExponentUb))
    );
  }

  private reachResult(): boolean {
    const { store, base, exponent, result } = this;
    const below = store.lb(result) - 1;
    if (!store.setUb(result, power(store.ub(base), store.ub(exponent)), Pruned.ResultUb)) return false;
    if (below < 0) return true;
    return (
      (store.ub(exponent) < 1 ||
        store.setLb(base, floorRoot(below, store.ub(exponent)) + 1, Pruned.BaseLb)) &&
      (store.ub(base) < 2 || store.setLb(exponent, floorLog(below, store.ub(base)) + 1, Pruned.ExponentLb))
    );
  }
}
