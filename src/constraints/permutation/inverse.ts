import type { Scope } from "../../groups/scope.js";
import { IntSet } from "../../kernel/int-set.js";
import { sum } from "../../kernel/integers.js";
import { type IntVar, not } from "../../kernel/types.js";
import type { Strength } from "../definition.js";
import { asPositions } from "../shared/positions.js";
import { MOST_LITERALS, postAllDifferent, postHallIntervals, postMatching } from "./all-different.js";
import { FixedInverse } from "./fixed-inverse.js";
import { relaxInverse } from "./rows.js";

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
  const [sparse, dense] = [forward, backward].sort((a, b) => valueCount(scope, a) - valueCount(scope, b));
  if (valueCount(scope, sparse) > MOST_LITERALS) {
    postOnFixing(scope, forward, backward);
    postOnFixing(scope, backward, forward);
  } else {
    if (valueCount(scope, dense) > MOST_LITERALS) restrictToSupported(scope, dense, sparse);
    scope.relax((rows) => relaxInverse(rows, scope.store, forward, backward));
    postOneWay(scope.unrecorded, forward, backward);
    postOneWay(scope.unrecorded, backward, forward);
  }
  if (strength === "domain") postMatching(scope, forward);
  if (strength === "bounds") for (const side of [forward, backward]) postHallIntervals(scope, side);
}

function valueCount({ store }: Scope, variables: readonly IntVar[]): number {
  return sum(variables.map((x) => store.size(x)));
}

/** Leaves `g[j]` only the values `i` for which `f[i]` can be `j`. */
function restrictToSupported(scope: Scope, g: readonly IntVar[], f: readonly IntVar[]): void {
  const supported = g.map((): number[] => []);
  f.forEach((x, i) => {
    for (const j of scope.store.domain(x).values()) supported[j].push(i);
  });
  g.forEach((y, j) => scope.restrict(y, IntSet.of(supported[j])));
}

/** Like `postOneWay`, but with no literals made in advance. It acts only on fixed variables. */
function postOnFixing(scope: Scope, f: readonly IntVar[], g: readonly IntVar[]): void {
  postAllDifferent(scope, f, "value");
  scope.add(new FixedInverse(scope.engine, f, g));
}

/** `f[i] = j -> g[j] = i`. */
function postOneWay(scope: Scope, f: readonly IntVar[], g: readonly IntVar[]): void {
  const store = scope.store;
  f.forEach((x, i) => {
    for (const j of store.domain(x).values()) scope.clause([not(store.eq(x, j)), store.eq(g[j], i)]);
  });
}
