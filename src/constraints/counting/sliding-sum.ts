import type { Scope } from "../../groups/scope.js";
import { indices } from "../../kernel/arrays.js";
import { linearExcess } from "../../kernel/integers.js";
import { type IntVar, type Lit, minus, not } from "../../kernel/types.js";
import { fitsDoubles } from "../linear/sum.js";
import { postTotal } from "./count.js";

/** Windows up to this long are summed directly. Longer ones are differences of running totals. */
const LONGEST_DIRECT_WINDOW = 32;

export function windowsAreWithin(
  low: number,
  high: number,
  width: number,
  values: readonly number[],
): boolean {
  const ones = new Array<number>(Math.min(width, values.length)).fill(1);
  return windowsOf(values, width).every(
    (window) => linearExcess(ones, window, low) >= 0 && linearExcess(ones, window, high) <= 0,
  );
}

/** Posts `guard ->` every `width` variables in a row add up to `low..high`, or if not `isTrue`, some do not. */
export function postSlidingSum(
  scope: Scope,
  [low, high, width, variables]: readonly [number, number, number, readonly IntVar[]],
  guard: Lit,
  isTrue: boolean,
): void {
  const windows = windowTerms(scope, variables, width);
  if (isTrue) {
    for (const terms of windows) {
      postTotal(scope, terms, ">=", low, guard);
      postTotal(scope, terms, "<=", high, guard);
    }
    return;
  }
  const exceeds = (terms: readonly IntVar[], limit: number): Lit => {
    const literal = scope.newBool();
    postTotal(scope, terms, ">", limit, literal);
    postTotal(scope, terms, "<=", limit, not(literal));
    return literal;
  };
  scope.clause([
    not(guard),
    ...windows.flatMap((terms) => [exceeds(terms, high), exceeds(terms.map(minus), 0 - low)]),
  ]);
}

function windowsOf<T>(items: readonly T[], width: number): T[][] {
  return indices(items.length - width + 1).map((start) => items.slice(start, start + width));
}

/** For each window, terms with the same sum. */
function windowTerms(scope: Scope, variables: readonly IntVar[], width: number): IntVar[][] {
  const store = scope.store;
  if (
    width <= LONGEST_DIRECT_WINDOW ||
    !fitsDoubles(
      store,
      variables.map(() => 1),
      variables,
      0,
    )
  ) {
    return windowsOf(variables, width);
  }
  const totals = [scope.constant(0)];
  variables.forEach((x, i) => {
    totals.push(scope.newInt(store.lb(totals[i]) + store.lb(x), store.ub(totals[i]) + store.ub(x)));
    postTotal(scope, [totals[i], x, minus(totals[i + 1])], "=", 0);
  });
  return totals.slice(width).map((total, start) => [total, minus(totals[start])]);
}
