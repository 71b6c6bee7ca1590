import { appendTo } from "../kernel/arrays.js";
import type { Constraint, Term } from "../model/model.js";
import { ClauseView } from "./clause-view.js";
import { FIXED } from "./domains.js";
import type { Draft } from "./draft.js";
import { Comparison, LinearView } from "./linear-view.js";
import { Literal, negation } from "./literals.js";
import { Family, Guard, isPinned, shapeOf } from "./shapes.js";

/** Their first two arguments are the presences and the starts. */
const OPTIONAL_RESOURCES = new Set([
  "cpg_cumulative_opt",
  "cpg_disjunctive_opt",
  "cpg_disjunctive_strict_opt",
]);

/** Where `guard` holds, a root equals `other + offset`. */
interface Equality {
  readonly guard: number;
  readonly other: number;
  readonly offset: number;
}

/**
 * An optional task that is one way to do an operation starts when the operation does, if it is present. This gives the
 * resource the operation's start, whose bounds are known before the task is chosen.
 */
export function shareStarts(draft: Draft): void {
  const { constraints, domains } = draft;
  const isResource = (constraint: Constraint | undefined): boolean =>
    constraint !== undefined && OPTIONAL_RESOURCES.has(constraint.definition.name) && !isPinned(constraint);
  if (!constraints.some(isResource)) return;
  const equalitiesOf = guardedEqualities(draft);
  const consequencesOf = implications(draft);
  const sharedStart = (start: Term, presence: Term): Term => {
    const present = domains.literal(presence);
    const root = domains.resolve(start);
    const { sign, offset } = domains;
    const own = root !== FIXED && sign > 0 ? (equalitiesOf.get(root) ?? []) : [];
    // The operation's start is the one that is tied to more others.
    const shared = own.find(
      ({ guard, other }) =>
        (guard === present || consequencesOf.get(present)?.includes(guard)) &&
        equalitiesOf.get(other)!.length > own.length,
    );
    return shared ? draft.shifted(shared.other, offset + shared.offset) : start;
  };
  for (let id = 0; id < constraints.length; id++) {
    if (!isResource(constraints[id])) continue;
    const { definition, args } = constraints[id]!;
    const [presences, starts, ...rest] = args as Term[][];
    draft.replace(id, definition, [
      presences,
      starts.map((start, i) => sharedStart(start, presences[i])),
      ...rest,
    ]);
  }
}

/** By root. */
function guardedEqualities({ constraints, domains }: Draft): Map<number, Equality[]> {
  const equalities = new Map<number, Equality[]>();
  const view = new LinearView(domains);
  for (const constraint of constraints) {
    const shape = constraint && shapeOf(constraint);
    if (shape?.family !== Family.Linear || shape.guard === Guard.None || !view.read(constraint!, shape))
      continue;
    if (view.isEquivalence && view.comparison === Comparison.NotEqual) view.negate();
    const { size, roots, weights, comparison, guard, bound } = view;
    if (comparison !== Comparison.Equal || size !== 2 || weights[0] * weights[1] !== -1 || guard < 0)
      continue;
    appendTo(equalities, roots[0], { guard, other: roots[1], offset: weights[0] * bound });
    appendTo(equalities, roots[1], { guard, other: roots[0], offset: weights[1] * bound });
  }
  return equalities;
}

/** For each literal, those that a binary clause derives from it. */
function implications({ constraints, domains }: Draft): Map<number, number[]> {
  const consequences = new Map<number, number[]>();
  const view = new ClauseView(domains);
  for (const constraint of constraints) {
    const shape = constraint && shapeOf(constraint);
    if (shape?.family !== Family.Clause) continue;
    view.read(constraint!, shape);
    const { guard, size, literals } = view;
    if (view.isSatisfied || !view.guardImpliesClause || guard !== Literal.True || size !== 2) continue;
    appendTo(consequences, negation(literals[0]), literals[1]);
    appendTo(consequences, negation(literals[1]), literals[0]);
  }
  return consequences;
}
