import type { Scope } from "../../groups/scope.js";
import { type IntVar, type Lit, TRUE } from "../../kernel/types.js";
import { postAtMostOne } from "../boolean/at-most-one.js";
import { postLinear, type Relation, relationLiteral } from "../linear/post.js";

export function occurrences(values: readonly number[], value: number): number {
  let count = 0;
  for (const other of values) if (other === value) count++;
  return count;
}

/** For each of `variables`, a literal that is true exactly when it equals `value`. */
export function equalityLiterals(scope: Scope, variables: readonly IntVar[], value: IntVar): Lit[] {
  const store = scope.store;
  if (store.isFixed(value)) return variables.map((x) => store.eq(x, store.ub(value)));
  return variables.map((x) => relationLiteral(scope, x, "=", value));
}

/** Posts `guard ->` the number of true `literals` stands in `relation` to `limit`. */
export function postCount(
  scope: Scope,
  literals: readonly Lit[],
  relation: Relation,
  limit: IntVar,
  guard: Lit = TRUE,
): void {
  const store = scope.store;
  if (store.isTrue(guard) && store.isFixed(limit) && (relation === "=" || relation === "<=")) {
    const open = literals.filter((literal) => store.isOpen(literal));
    if (store.ub(limit) === literals.filter((literal) => store.isTrue(literal)).length + 1) {
      postAtMostOne(scope, open);
      if (relation === "<=") return;
      scope.clause(open);
      if (!scope.isLocal) scope.structure.choices.push(open);
      return;
    }
  }
  const terms = literals.map((literal) => store.asInt(literal));
  postLinear(scope, [...terms.map(() => 1), -1], [...terms, limit], relation, 0, guard);
}

/** A variable for the number of true `literals`, which is required to be in `low..high`. */
export function countOf(scope: Scope, literals: readonly Lit[], low = 0, high = literals.length): IntVar {
  const store = scope.store;
  const count = scope.newInt(
    Math.max(low, literals.filter((literal) => store.isTrue(literal)).length),
    Math.min(high, literals.filter((literal) => !store.isFalse(literal)).length),
  );
  postCount(scope, literals, "=", count);
  return count;
}

/** Posts that `terms` add up to `total`. */
export function postTotal(
  scope: Scope,
  terms: readonly IntVar[],
  relation: Relation,
  total: number,
  guard: Lit = TRUE,
): void {
  postLinear(
    scope,
    terms.map(() => 1),
    terms,
    relation,
    total,
    guard,
  );
}
