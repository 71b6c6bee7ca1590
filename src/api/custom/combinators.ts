// Each combination is a definition whose arguments are those of its parts, end to end. So it can be reified,
// negated and checked like any other, and combinations nest.
import type { Argument, Definition, Value } from "../../constraints/definition.js";
import { postDisjunction, postImplied, postImpliedNot } from "../../constraints/reification.js";
import { OrderedGroup } from "../../groups/ordered-group.js";
import type { Scope } from "../../groups/scope.js";
import { type Lit, TRUE } from "../../kernel/types.js";
import type { Operand } from "../../model/model.js";

export interface Part<T = Argument> {
  readonly definition: Definition;
  readonly args: readonly T[];
}

/** A constraint over the variables of a model. */
export type Formula = Part<Operand>;

/** The methods of a definition, on parts rather than arguments. */
interface Combination {
  holds(parts: Part<Value>[]): boolean;
  post(scope: Scope, parts: Part[]): void;
  negate(scope: Scope, parts: Part[]): void;
  imply?(scope: Scope, parts: Part[], guard: Lit): void;
  implyNot?(scope: Scope, parts: Part[], guard: Lit): void;
}

function combine(name: string, formulas: readonly Formula[], combination: Combination): Formula {
  const { holds, post, negate, imply, implyNot } = combination;
  const split = <T>(args: readonly T[]): Part<T>[] => {
    let end = 0;
    return formulas.map(({ definition }) => ({
      definition,
      args: args.slice(end, (end += definition.signature.length)),
    }));
  };
  const definition: Definition = {
    name,
    signature: formulas.flatMap(({ definition }) => definition.signature),
    holds: (values) => holds(split(values)),
    post: (scope, args) => post(scope, split(args)),
    negate: (scope, args) => negate(scope, split(args)),
    imply: imply && ((scope, args, guard) => imply(scope, split(args), guard)),
    implyNot: implyNot && ((scope, args, guard) => implyNot(scope, split(args), guard)),
  };
  return { definition, args: formulas.flatMap(({ args }) => args) };
}

function isSatisfied({ definition, args }: Part<Value>): boolean {
  return definition.holds(args);
}

function implyAll(scope: Scope, parts: readonly Part[], guard: Lit = TRUE): void {
  for (const { definition, args } of parts) postImplied(scope, definition, args, guard);
}

function implyNone(scope: Scope, parts: readonly Part[], guard: Lit = TRUE): void {
  for (const { definition, args } of parts) postImpliedNot(scope, definition, args, guard);
}

/** All of `formulas`, posted in the way given. */
export function conjunction(
  name: string,
  formulas: readonly Formula[],
  way: Pick<Combination, "post" | "imply">,
): Formula {
  return combine(name, formulas, {
    ...way,
    holds: (parts) => parts.every(isSatisfied),
    negate(scope, parts) {
      const guards = parts.map(() => scope.newBool());
      parts.forEach((part, i) => implyNone(scope, [part], guards[i]));
      scope.clause(guards);
    },
  });
}

export function allOf(formulas: readonly Formula[]): Formula {
  return conjunction("and", formulas, { post: implyAll, imply: implyAll });
}

export function inOrder(formulas: readonly Formula[]): Formula {
  return conjunction("ordered", formulas, {
    post: (scope, parts) => implyAll(scope.within(new OrderedGroup(scope.engine)), parts),
  });
}

export function anyOf(formulas: readonly Formula[]): Formula {
  return combine("or", formulas, {
    holds: (parts) => parts.some(isSatisfied),
    post: (scope, parts) =>
      void postDisjunction(
        scope,
        parts.map((part) => [part]),
      ),
    negate: implyNone,
    implyNot: implyNone,
  });
}

export function negation(formula: Formula): Formula {
  return combine("not", [formula], {
    holds: ([part]) => !isSatisfied(part),
    post: implyNone,
    negate: implyAll,
    imply: implyNone,
    implyNot: implyAll,
  });
}
