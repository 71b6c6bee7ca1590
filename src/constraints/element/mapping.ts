import type { Scope } from "../../groups/scope.js";
import { appendTo } from "../../kernel/arrays.js";
import { IntSet } from "../../kernel/int-set.js";
import { type IntVar, type Lit, not } from "../../kernel/types.js";
import { ENUMERATION_LIMIT } from "../../kernel/variables.js";
import { relaxMapping } from "./rows.js";

/**
 * Posts `y = image(x)` as domain-consistent clauses, in space linear in the domain of `x`.
 * `image` gives NaN where the function is undefined.
 */
export function postMapping(scope: Scope, x: IntVar, y: IntVar, image: (value: number) => number): void {
  const store = scope.store;
  const supports = new Map<number, Lit[]>();
  const values = store.domain(x).values();
  const targets = values.map((value) => image(value) + 0);
  const isPossible = targets.map((target) => !Number.isNaN(target) && store.has(y, target));
  for (let i = 0; i < values.length; i++) if (!isPossible[i]) scope.remove(x, values[i]);
  for (let i = 0; i < values.length; i++) {
    if (isPossible[i]) appendTo(supports, targets[i], valueLiteral(scope, x, values[i]));
  }
  scope.relax((rows) => relaxMapping(rows, store, x, y, image));
  postSupported(scope.unrecorded, y, supports);
  if (supports.size < 2) return;
  for (const [target, literals] of supports) {
    const isTarget = valueLiteral(scope, y, target);
    for (const literal of literals) scope.unrecorded.clause([not(literal), isTarget]);
  }
}

/** `y` takes a value only if one of the literals listed for it is true. */
export function postSupported(scope: Scope, y: IntVar, supports: ReadonlyMap<number, readonly Lit[]>): void {
  confine(scope, y, IntSet.of(supports.keys()));
  for (const [value, literals] of supports) scope.clause([not(valueLiteral(scope, y, value)), ...literals]);
}

/** `[x = value]`. In a domain of two values that is a bound, which costs the kernel less. */
export function valueLiteral({ store }: Scope, x: IntVar, value: number): Lit {
  if (store.ub(x) - store.lb(x) !== 1 || !store.has(x, value)) return store.eq(x, value);
  return value === store.ub(x) ? store.ge(x, value) : store.le(x, value);
}

/** Keeps `y` within `values`. A wide domain steps over its gaps by clauses, since each real gap slows every change. */
function confine(scope: Scope, y: IntVar, values: IntSet): void {
  const store = scope.store;
  if (values.isEmpty) return scope.fail();
  scope.restrict(y, IntSet.range(values.min, values.max));
  if (values.max - values.min < ENUMERATION_LIMIT) return scope.restrict(y, values);
  for (let i = 2; i < values.edges.length; i += 2) {
    const [below, above] = [values.edges[i - 1], values.edges[i]];
    if (store.next(y, below) < above) scope.clause([store.le(y, below), store.ge(y, above)]);
  }
}
