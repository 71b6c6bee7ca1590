import type { Scope } from "../../groups/scope.js";
import { IntSet } from "../../kernel/int-set.js";
import { type IntVar, type Lit, not } from "../../kernel/types.js";
import { ENUMERATION_LIMIT } from "../../kernel/variables.js";

/**
 * Posts `y = image(x)` as domain-consistent clauses, in space linear in the domain of `x`.
 * `image` gives NaN where the function is undefined.
 */
export function postMapping(scope: Scope, x: IntVar, y: IntVar, image: (value: number) => number): void {
  const store = scope.store;
  const sources = new Map<number, number[]>();
  for (const value of store.domain(x).values()) {
    const target = image(value) + 0;
    if (Number.isNaN(target) || !store.has(y, target)) scope.remove(x, value);
    else if (sources.has(target)) sources.get(target)!.push(value);
    else sources.set(target, [value]);
  }
  confine(scope, y, IntSet.of(sources.keys()));
  if (sources.size < 2) return;
  for (const [target, values] of sources) {
    const isTarget = valueLiteral(scope, y, target);
    const literals = values.map((value) => valueLiteral(scope, x, value));
    for (const literal of literals) scope.clause([not(literal), isTarget]);
    scope.clause([not(isTarget), ...literals]);
  }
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
