import { IntSet } from "../kernel/int-set.js";
import type { Store } from "../kernel/store.js";
import { type IntVar, isNegated, type Lit, not } from "../kernel/types.js";
import type { Scope } from "./scope.js";

/** A branch that only restricts single variables: its guard implies each of its literals. */
export interface LiteralBranch {
  readonly guard: Lit;
  readonly literals: readonly Lit[];
}

/**
 * Constructive disjunction without copies, for branches of literals. Such a branch allows each variable a fixed set,
 * so the union is a clause for each run of values: the run goes when all the branches that allow it have failed.
 * The scope must have the clause over the guards.
 */
export function postUnionClauses(scope: Scope, branches: readonly LiteralBranch[]): void {
  const { store } = scope;
  const allowedBy = new Map<IntVar, (IntSet | undefined)[]>();
  branches.forEach(({ literals }, branch) => {
    for (const literal of literals) {
      const x = store.ownerOf(literal);
      if (!allowedBy.has(x)) allowedBy.set(x, new Array<IntSet | undefined>(branches.length).fill(undefined));
      const sets = allowedBy.get(x)!;
      sets[branch] = valuesWhere(store, literal).intersect(sets[branch] ?? IntSet.ALL);
    }
  });
  const guards = branches.map(({ guard }) => guard);
  for (const [x, sets] of allowedBy) {
    if (sets.filter(Boolean).length > 1) postUnion(scope, x, guards, sets);
  }
}

/** The values of a literal's variable that make it true. */
function valuesWhere(store: Store, literal: Lit): IntSet {
  if (store.isAtom(literal)) {
    const signed = IntSet.range(-Infinity, store.atomBound(literal));
    return isNegated(store.subjectOf(literal)) ? signed.negate() : signed;
  }
  const value = store.isEquality(literal) ? store.equalityValue(literal) : 1;
  return isNegated(literal) ? IntSet.range(value, value).complement() : IntSet.range(value, value);
}

/** A branch without a set allows every value. */
function postUnion(
  scope: Scope,
  x: IntVar,
  guards: readonly Lit[],
  sets: readonly (IntSet | undefined)[],
): void {
  const { store } = scope;
  const starts = sets.flatMap((set) => set?.edges.map((edge, i) => edge + (i % 2)) ?? []);
  const cuts = [...new Set([-Infinity, ...starts, Infinity])].sort((a, b) => a - b);
  for (let i = 1; i < cuts.length; i++) {
    const [low, high] = [store.next(x, cuts[i - 1] - 1), cuts[i] - 1];
    if (low > Math.min(high, store.ub(x))) continue;
    const supporters = guards.filter((_, branch) => sets[branch]?.has(low) ?? true);
    if (supporters.length === guards.length) continue;
    if (supporters.length === 0) scope.restrict(x, IntSet.range(low, high).complement());
    else if (low === high) scope.clause([not(store.eq(x, low)), ...supporters]);
    else scope.clause([store.le(x, low - 1), store.ge(x, high + 1), ...supporters]);
  }
}
