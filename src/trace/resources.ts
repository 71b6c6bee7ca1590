import type { Constraint, Term, Variable } from "../model/model.js";
import type { Cell, Resource } from "./format.js";
import type { ModelTerms } from "./model-terms.js";
import { groupNamesOf } from "./parts.js";

/** The page redraws every task on each step. */
const MOST_TASKS = 300;

/** The starts and durations are the first arguments, after the presences if the tasks are optional. */
const RESOURCE = /^(?:fzn|cpg)_(?:cumulative|disjunctive|disjunctive_strict)(_opt)?$/;

/** The scheduling constraints of a model, as many as fit. */
export function resourcesOf(
  constraints: readonly Constraint[],
  terms: ModelTerms,
  positionOf: (variable: Variable) => number,
): Resource[] {
  const cellOf = (term: Term): Cell => (typeof term === "number" ? `${term}` : positionOf(term));
  let room = MOST_TASKS;
  return constraints.flatMap((constraint) => {
    const match = RESOURCE.exec(constraint.definition.name);
    if (match === null) return [];
    const lists = constraint.args as readonly Term[][];
    const [presences, starts, durations] = match[1] ? lists : [undefined, ...lists];
    if (starts!.length > room) return [];
    room -= starts!.length;
    const tasks = starts!.map((start, i) => ({
      name: typeof start === "number" ? `at ${start}` : terms.variable(start),
      start: cellOf(start),
      duration: cellOf(durations![i]),
      presence: cellOf(presences?.[i] ?? 1),
    }));
    return { label: groupNamesOf(constraint).join(" › "), tasks };
  });
}
