import { Annotation, type Constraint, type Term } from "../model/model.js";
import { FIXED } from "./domains.js";
import type { Draft } from "./draft.js";
import { forEachVariable } from "./incidence.js";
import { Family, isPlain, shapeOf } from "./shapes.js";

const BOUNDS = new Annotation("bounds", []);

/**
 * Asks for bounds reasoning of each `all_different` whose variables are otherwise only compared and added up. Its
 * clauses on which variable takes each value would find little there, and their long conflicts mislead search.
 */
export function markRankings({ constraints, domains }: Draft): void {
  const isCandidate = (constraint: Constraint | undefined): constraint is Constraint =>
    constraint?.definition.name === "fzn_all_different_int" && isPlain(constraint);
  if (!constraints.some(isCandidate)) return;
  const valueUsers = new Int32Array(domains.capacity);
  const noteUser = (index: number): number => valueUsers[domains.rootOf(index)]++;
  for (const constraint of constraints) {
    if (constraint && usesValues(constraint)) forEachVariable(constraint, constraint.args.length, noteUser);
  }
  const isRank = (term: Term): boolean => {
    const root = domains.resolve(term);
    return root === FIXED || (valueUsers[root] === 1 && domains.holesOf(root) === 0);
  };
  constraints.forEach((constraint, id) => {
    if (isCandidate(constraint) && (constraint.args[0] as Term[]).every(isRank))
      constraints[id] = { ...constraint, annotations: [...constraint.annotations, BOUNDS] };
  });
}

/** Whether a constraint can make or use a hole in a domain. */
function usesValues(constraint: Constraint): boolean {
  const { family, relation, form } = shapeOf(constraint);
  if (family === Family.Function) return constraint.definition.name.endsWith("_element");
  if (family !== Family.Linear || relation === "!=" || !isPlain(constraint)) return true;
  return relation === "=" && form!(constraint.args).coefficients.length <= 2;
}
