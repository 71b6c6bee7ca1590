import { appendTo } from "../../kernel/arrays.js";
import type { IntSet } from "../../kernel/int-set.js";
import type { Store } from "../../kernel/store.js";
import type { IntVar, Lit } from "../../kernel/types.js";

/** For each value in `domains`, the literals that give it to one of `variables`. */
export function literalsByValue(
  store: Store,
  variables: readonly IntVar[],
  domains: readonly IntSet[],
): Map<number, Lit[]> {
  const literals = new Map<number, Lit[]>();
  variables.forEach((x, i) => {
    for (const value of domains[i].values()) {
      appendTo(literals, value, store.eq(x, value));
    }
  });
  return literals;
}
