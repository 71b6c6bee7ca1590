import type { Scope } from "../../groups/scope.js";
import { type Lit, TRUE } from "../../kernel/types.js";
import { type Arguments, define, type Definition, type Signature } from "../definition.js";

/** Posts `guard -> constraint` if `isTrue`, and otherwise `guard -> not constraint`. */
export type Enforce<S extends Signature> = (
  scope: Scope,
  args: Arguments<S>,
  guard: Lit,
  isTrue: boolean,
) => void;

/** Defines a constraint whose plain, negated and guarded forms all come from one function. */
export function defineEitherWay<const S extends Signature>(
  meaning: Pick<Definition<S>, "name" | "signature" | "reference" | "validate" | "holds">,
  enforce: Enforce<S>,
): Definition {
  return define<S>({
    ...meaning,
    post: (scope, args) => enforce(scope, args, TRUE, true),
    negate: (scope, args) => enforce(scope, args, TRUE, false),
    imply: (scope, args, guard) => enforce(scope, args, guard, true),
    implyNot: (scope, args, guard) => enforce(scope, args, guard, false),
  });
}
