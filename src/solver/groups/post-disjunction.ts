import { copyArguments } from "../../constraints/arguments.js";
import { disjoin, type DisjunctionOptions } from "../../groups/disjunction.js";
import type { GuardedScope } from "../../groups/guarded-scope.js";
import type { Lit } from "../../kernel/types.js";
import type { BranchPlan } from "./branches.js";
import { type Poster, strengthOf } from "./poster.js";

/** Nested scopes, outermost first. A variable of the model reaches the innermost as a copy of a copy. */
type Path = readonly GuardedScope[];

/** Posts the group for rebuilt branches, at the end of `path`, where the clause over their guards is. */
export function postPlanned(
  poster: Poster,
  plans: readonly BranchPlan[],
  options: DisjunctionOptions,
  path: Path = [],
): void {
  const branches = plans.map((plan) => ({
    guard: restate(path, plan.guard),
    post:
      plan.size === 0 ? undefined : (inner: GuardedScope): void => postBranch(poster, plan, [...path, inner]),
  }));
  disjoin(path.at(-1) ?? poster.root, branches, options);
}

function postBranch(poster: Poster, plan: BranchPlan, path: Path): void {
  const scope = path[path.length - 1];
  for (const literal of plan.literals) scope.clause([restate(path, literal)]);
  for (const { origin, definition, args, isNegated } of plan.parts) {
    const copies = path.reduce((outer, inner) => copyArguments(inner, definition.signature, outer), args);
    const first = scope.engine.propagators.length;
    if (isNegated) definition.negate?.(scope, copies);
    else definition.post(scope, copies, strengthOf(origin));
    poster.report(origin, first);
  }
  for (const nested of plan.disjunctions) {
    const guards = nested.map(({ guard }) => restate(path, guard));
    scope.clause(guards);
    const chosen = guards.findIndex((guard) => scope.store.isTrue(guard));
    if (chosen >= 0) postBranch(poster, nested[chosen], path);
    else postPlanned(poster, nested, { isRedundant: false }, path);
  }
}

function restate(path: Path, literal: Lit): Lit {
  return path.reduce((outer, inner) => inner.restate(outer), literal);
}
