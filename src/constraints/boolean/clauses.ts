import type { Scope } from "../../groups/scope.js";
import { type Lit, not, TRUE } from "../../kernel/types.js";

/** Posts `guard -> (result -> or(literals))`, and the converse too unless `isHalf`. */
export function postOr(
  scope: Scope,
  literals: readonly Lit[],
  result: Lit,
  guard = TRUE,
  isHalf = false,
): void {
  scope.clause([not(guard), not(result), ...literals]);
  if (!isHalf) for (const literal of literals) scope.clause([not(guard), result, not(literal)]);
}

/** Posts `guard -> (result -> and(literals))`, and the converse too unless `isHalf`. */
export function postAnd(
  scope: Scope,
  literals: readonly Lit[],
  result: Lit,
  guard = TRUE,
  isHalf = false,
): void {
  for (const literal of literals) scope.clause([not(guard), not(result), literal]);
  if (!isHalf) scope.clause([not(guard), result, ...literals.map(not)]);
}

/** A literal that is true exactly when one of `literals` is. */
export function anyOf(scope: Scope, literals: readonly Lit[]): Lit {
  const live = literals.filter((literal) => !scope.store.isFalse(literal));
  if (live.some((literal) => scope.store.isTrue(literal))) return TRUE;
  if (live.length <= 1) return live[0] ?? not(TRUE);
  const result = scope.newBool();
  postOr(scope, live, result);
  return result;
}

/** A literal that is true exactly when all of `literals` are. */
export function allOf(scope: Scope, literals: readonly Lit[]): Lit {
  return not(anyOf(scope, literals.map(not)));
}

/** A parity of this many literals takes four clauses. Longer ones are folded in a balanced tree. */
const DIRECT_PARITY = 3;

/** Posts `guard ->` the number of true `literals` is odd, or even. */
export function postParity(scope: Scope, literals: readonly Lit[], isOdd: boolean, guard = TRUE): void {
  const open = literals.filter((literal) => scope.store.isOpen(literal));
  for (const literal of literals) if (scope.store.isTrue(literal)) isOdd = !isOdd;
  let first = 0;
  for (; open.length - first > DIRECT_PARITY; first += 2) {
    const either = scope.newBool();
    postParity(scope, [open[first], open[first + 1], either], false);
    open.push(either);
  }
  const rest = open.slice(first);
  for (let assignment = 0; assignment < 1 << rest.length; assignment++) {
    const parity = (assignment ^ (assignment >> 1) ^ (assignment >> 2)) & 1;
    if (parity === Number(isOdd)) continue;
    scope.clause([not(guard), ...rest.map((literal, i) => ((assignment >> i) & 1 ? not(literal) : literal))]);
  }
}
