import { type Branch, disjoin } from "../groups/disjunction.js";
import { GuardedScope } from "../groups/guarded-scope.js";
import type { Scope } from "../groups/scope.js";
import { Verdict } from "../groups/verdict.js";
import { type Lit, not } from "../kernel/types.js";
import { copyArguments, valuation } from "./arguments.js";
import type { Argument, Definition, Strength } from "./definition.js";

/** Posts `guard -> constraint`. */
export function postImplied(
  scope: Scope,
  definition: Definition,
  args: readonly Argument[],
  guard: Lit,
  strength: Strength = "default",
  isEquivalence = false,
): void {
  if (scope.store.isFalse(guard)) return;
  if (scope.store.isTrue(guard)) return definition.post(scope, args, strength);
  if (definition.imply) return definition.imply(scope, args, guard);
  const inner = new GuardedScope(scope, guard, isEquivalence);
  postCopy(inner, { definition, args, strength });
  postVerdict(scope, definition, args, guard, true, false);
}

/** Posts `guard -> not constraint`. */
export function postImpliedNot(
  scope: Scope,
  definition: Definition,
  args: readonly Argument[],
  guard: Lit,
): void {
  if (scope.store.isFalse(guard)) return;
  if (definition.implyNot) return definition.implyNot(scope, args, guard);
  if (definition.negate) {
    if (scope.store.isTrue(guard)) return definition.negate(scope, args);
    const inner = new GuardedScope(scope, guard);
    definition.negate(inner, copyArguments(inner, definition.signature, args));
  }
  postVerdict(scope, definition, args, guard, false, !definition.negate);
}

/** Posts `guard <-> constraint`. */
export function postReified(
  scope: Scope,
  definition: Definition,
  args: readonly Argument[],
  guard: Lit,
  strength: Strength = "default",
): void {
  postImplied(scope, definition, args, guard, strength, true);
  postImpliedNot(scope, definition, args, not(guard));
}

/** One constraint, ready to be posted. */
export interface Call {
  readonly definition: Definition;
  readonly args: readonly Argument[];
  readonly strength?: Strength;
}

/** Posts that all the constraints of some branch hold, and propagates that constructively. Returns the guards. */
export function postDisjunction(scope: Scope, branches: readonly (readonly Call[])[]): Lit[] {
  const guarded = branches.map((calls): Branch => {
    const guard = scope.newBool();
    for (const { definition, args, strength } of calls) postImplied(scope, definition, args, guard, strength);
    return { guard, post: (inner) => calls.forEach((call) => postCopy(inner, call)) };
  });
  const guards = guarded.map(({ guard }) => guard);
  scope.clause(guards);
  scope.relax((rows) => rows.addDisjunction(guards));
  disjoin(scope, guarded, { isRedundant: true });
  return guards;
}

/** Posts a constraint on the parent's variables over their copies. */
function postCopy(scope: GuardedScope, { definition, args, strength = "default" }: Call): void {
  definition.post(scope, copyArguments(scope, definition.signature, args), strength);
}

/** The `_reif` or `_imp` form of `inner`: its parameters, then a guard. */
export interface GuardedDefinition extends Definition {
  readonly inner: Definition;
  readonly isEquivalence: boolean;
}

export function isGuarded(definition: Definition): definition is GuardedDefinition {
  return "inner" in definition;
}

export function guardedForm(inner: Definition, isEquivalence: boolean): GuardedDefinition {
  const arity = inner.signature.length;
  const post = isEquivalence ? postReified : postImplied;
  return {
    name: inner.name + (isEquivalence ? "_reif" : "_imp"),
    signature: [...inner.signature, "var bool"],
    inner,
    isEquivalence,
    validate: inner.validate && ((args) => inner.validate!(args.slice(0, arity))),
    holds: (values) =>
      values[arity] === 1
        ? inner.holds(values.slice(0, arity))
        : !isEquivalence || !inner.holds(values.slice(0, arity)),
    post: (scope, args, strength) => post(scope, inner, args.slice(0, arity), args[arity] as Lit, strength),
  };
}

function postVerdict(
  scope: Scope,
  definition: Definition,
  args: readonly Argument[],
  guard: Lit,
  expected: boolean,
  triesValues: boolean,
): void {
  const { variables, valuesOf } = valuation(scope.store, definition.signature, args);
  const test = (values: readonly number[]): boolean => definition.holds(valuesOf(values)) === expected;
  scope.add(new Verdict(scope.engine, variables, test, guard, triesValues));
}
