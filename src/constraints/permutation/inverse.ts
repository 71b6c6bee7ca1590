import type { Scope } from "../../groups/scope.js";
import { type IntVar, not } from "../../kernel/types.js";
import type { Strength } from "../definition.js";
import { asPositions } from "../shared/positions.js";
import { postHallIntervals, postMatching } from "./all-different.js";

/** `f` is indexed from `firstOfF`, so that is where the values of `g` start; and the other way round. */
export function postInverse(
  scope: Scope,
  f: readonly IntVar[],
  firstOfF: number,
  g: readonly IntVar[],
  firstOfG: number,
  strength: Strength,
): void {
  if (f.length !== g.length) return scope.fail();
  const forward = asPositions(scope, f, firstOfG);
  const backward = asPositions(scope, g, firstOfF);
  if (forward === undefined || backward === undefined) return;
  postOneWay(scope, forward, backward);
  postOneWay(scope, backward, forward);
  if (strength === "domain") postMatching(scope, forward);
  if (strength === "bounds") for (const side of [forward, backward]) postHallIntervals(scope, side);
}

/** `f[i] = j -> g[j] = i`. */
function postOneWay(scope: Scope, f: readonly IntVar[], g: readonly IntVar[]): void {
  const store = scope.store;
  f.forEach((x, i) => {
    for (const j of store.domain(x).values()) scope.clause([not(store.eq(x, j)), store.eq(g[j], i)]);
  });
}
