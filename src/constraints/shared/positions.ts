import type { Scope } from "../../groups/scope.js";
import { IntSet } from "../../kernel/int-set.js";
import type { IntVar } from "../../kernel/types.js";

/** Confines `variables` to `count` values from `first`, and returns views that count from 0. Undefined on failure. */
export function asPositions(
  scope: Scope,
  variables: readonly IntVar[],
  first: number,
  count = variables.length,
): IntVar[] | undefined {
  const store = scope.store;
  const range = IntSet.range(first, first + count - 1);
  for (const x of variables) scope.restrict(x, range);
  if (variables.some((x) => store.lb(x) < range.min || store.ub(x) > range.max)) return undefined;
  return variables.map((x) => store.plus(x, 0 - first));
}
