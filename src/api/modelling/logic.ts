// Conditions made of conditions. Each takes any other, to any depth.
import { checkFunction } from "../checks.js";
import type { Group } from "../types/custom.js";
import type { Condition, Conditions, Constraint } from "../types/modelling.js";
import { Connective, toCondition, toConditions } from "./nodes.js";

export function and(conditions: Conditions): Constraint {
  return new Connective("and", toConditions(conditions, "the conditions of and", true));
}

/** At least one holds. The solver may propagate it constructively, removing the values that no branch allows. */
export function or(conditions: readonly Condition[]): Constraint {
  return new Connective("or", toConditions(conditions, "the conditions of or", false));
}

export function not(condition: Condition): Constraint {
  return new Connective("not", [toCondition(condition, "the argument of not")]);
}

/** If `guard` holds, so does `condition`. */
export function imply(guard: Condition, condition: Condition): Constraint {
  return guarded("imply", guard, condition);
}

/** `guard` holds exactly when `condition` does. */
export function reify(guard: Condition, condition: Condition): Constraint {
  return guarded("reify", guard, condition);
}

function guarded(operator: "imply" | "reify", guard: unknown, condition: unknown): Constraint {
  return new Connective(operator, [
    toCondition(guard, `the guard of ${operator}`),
    toCondition(condition, `the condition of ${operator}`),
  ]);
}

/** Like `and`, but propagated in one pass along the conditions and one pass back. */
export function ordered(conditions: readonly Condition[]): Constraint {
  return new Connective("ordered", toConditions(conditions, "the conditions of ordered", false));
}

/** Like `and`, but propagated in the order that your group chooses. `create` is called for each copy that is posted. */
export function group(create: () => Group, conditions: readonly Condition[]): Constraint {
  const members = toConditions(conditions, "the conditions of group", false);
  checkFunction(create, "argument 1 of group");
  return new Connective("group", members, { create });
}
