import type { Definition } from "../../constraints/definition.js";
import { findDefinition } from "../../constraints/registry.js";
import { guardedForm, isGuarded } from "../../constraints/reification.js";
import { IntSet } from "../../kernel/int-set.js";
import { Annotation, type Constraint, type Model, Variable } from "../../model/model.js";

/** Constraints of a model that are kept or left out together. */
export type Part = readonly Constraint[];

export interface GuardedModel {
  /** It has no objective. */
  readonly model: Model;
  /** For each part, a new Boolean. The part has to hold only where its guard is true. */
  readonly guards: readonly Variable[];
}

/** The solve annotations that only order the search, and so suit any subset of the constraints. */
const SEARCHES = /_search$/;

/** Puts each part under a guard. The constraints that are in no part stay as they are. */
export function guardParts(model: Model, parts: readonly Part[]): GuardedModel {
  const question = asQuestion(withoutParts(model, parts));
  const first = model.variables.length;
  const guards = parts.map((_, i) => new Variable(first + i, `guard ${i + 1}`, true, IntSet.BOOLEAN, true));
  const guarded = parts.flatMap((part, i) => part.map((constraint) => underGuard(constraint, guards[i])));
  return {
    guards,
    model: {
      ...question,
      variables: [...model.variables, ...guards],
      constraints: [...question.constraints, ...guarded],
      // Presolve keeps the meaning of every variable that an annotation mentions.
      search: [...question.search, new Annotation("guards", [guards])],
    },
  };
}

/** The model, asking only whether it has a solution. */
export function asQuestion(model: Model): Model {
  return { ...model, objective: undefined, search: model.search.filter(({ name }) => SEARCHES.test(name)) };
}

export function withoutParts(model: Model, parts: readonly Part[]): Model {
  const dropped = new Set(parts.flat());
  return { ...model, constraints: model.constraints.filter((constraint) => !dropped.has(constraint)) };
}

/** `guard -> constraint`. */
function underGuard(constraint: Constraint, guard: Variable): Constraint {
  const { definition, args } = constraint;
  // A reified constraint whose result is true, such as `array_bool_or(bs, true)`, takes the guard in that place.
  const halfForm =
    args.at(-1) === 1 && /_reif$|^(array_)?bool_(and|or)$/.test(definition.name)
      ? findDefinition(`${definition.name.replace(/_reif$/, "")}_imp`, args.length)
      : undefined;
  return {
    ...constraint,
    definition: halfForm ?? impliedForm(definition),
    args: [...(halfForm ? args.slice(0, -1) : args), guard],
    defines: undefined,
  };
}

function impliedForm(definition: Definition): Definition {
  const { name, signature } = definition;
  const isRegistered = !isGuarded(definition) && findDefinition(name, signature.length) === definition;
  const registered = isRegistered ? findDefinition(`${name}_imp`, signature.length + 1) : undefined;
  return registered ?? guardedForm(definition, false);
}
