// Which clauses of a model `--disjunctions auto` looks at, and which of those it tries as groups.
import type { Store } from "../../kernel/store.js";
import { type Lit, NONE } from "../../kernel/types.js";
import type { Constraint } from "../../model/model.js";
import type { BranchPlan, BranchPlanner } from "./branches.js";
import type { Implications } from "./implications.js";

/** The steps that rebuilding may take, for one branch and in all. */
const BRANCH_BUDGET = 1000;
const MOST_STEPS = 50_000;
const MOST_BRANCHES = 16;
/** Implications, and disjunctions that can only make holes, seldom pay. They are tried only if they are this few. */
const MOST_DOUBTFUL = 16;

export interface Candidate {
  readonly constraint: Constraint;
  readonly plans: readonly BranchPlan[];
}

const enum Form {
  /** Its branches have no variable in common. */
  Unrelated,
  /** A literal about an integer, and one branch: `x = 0 \/ p` only says when `p` applies. */
  Implication,
  Choice,
}

/** Rebuilds the branches of the clauses that may share a variable, until the budget is spent. */
export function findCandidates(
  store: Store,
  constraints: readonly Constraint[],
  implications: Implications,
  planner: BranchPlanner,
): Candidate[] {
  const candidates: Candidate[] = [];
  const doubtful: Constraint[] = [];
  const plan = (constraint: Constraint): void => {
    const plans = planner.plan(implications.clauseOf(constraint), BRANCH_BUDGET, false);
    if (plans.length >= 2) candidates.push({ constraint, plans });
  };
  for (let i = 0; i < constraints.length && i + planner.work < MOST_STEPS; i++) {
    const form = formOf(store, implications.clauseOf(constraints[i]), implications);
    if (form === Form.Choice) plan(constraints[i]);
    else if (form === Form.Implication) doubtful.push(constraints[i]);
  }
  if (doubtful.length <= MOST_DOUBTFUL) doubtful.forEach(plan);
  return candidates;
}

/** Far quicker than rebuilding. A literal is bare if nothing is known to follow from it. */
function formOf(store: Store, clause: readonly Lit[], implications: Implications): Form {
  let open = 0;
  let bare = 0;
  let subject: number = NONE;
  for (const literal of clause) {
    if (!store.isOpen(literal)) continue;
    open++;
    if (implications.countOf(literal) > 0) continue;
    if (!store.isUnaryLiteral(literal)) return Form.Unrelated;
    if (bare++ > 0 && store.ownerOf(literal) !== subject) return Form.Unrelated;
    subject = store.ownerOf(literal);
  }
  if (open < 2 || open > MOST_BRANCHES) return Form.Unrelated;
  return open === 2 && bare === 1 ? Form.Implication : Form.Choice;
}

/** Those worth a trial: their branches bound a variable on the same side, or they are among a few that make holes. */
export function promising(candidates: readonly Candidate[]): Candidate[] {
  const bounding: Candidate[] = [];
  const holeMaking: Candidate[] = [];
  for (const candidate of candidates) {
    const { plans } = candidate;
    // Clauses do all that a group could for branches of literals.
    if (plans.every(({ parts, disjunctions }) => parts.length + disjunctions.length === 0)) continue;
    if (mostSharing(plans.map(({ bounded }) => bounded)) === plans.length) bounding.push(candidate);
    else if (mostSharing(plans.map(({ mentioned }) => mentioned)) === plans.length)
      holeMaking.push(candidate);
  }
  return holeMaking.length > MOST_DOUBTFUL ? bounding : [...bounding, ...holeMaking];
}

/** The greatest number of these sets that have a member in common. */
export function mostSharing(sets: readonly ReadonlySet<number>[]): number {
  const counts = new Map<number, number>();
  let most = 0;
  for (const set of sets) {
    for (const member of set) {
      const count = (counts.get(member) ?? 0) + 1;
      counts.set(member, count);
      if (count > most) most = count;
    }
  }
  return most;
}
