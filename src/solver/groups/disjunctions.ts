import { Account } from "../../groups/account.js";
import { postUnionClauses } from "../../groups/union-clauses.js";
import { sum } from "../../kernel/integers.js";
import type { Constraint } from "../../model/model.js";
import { Family, shapeOf } from "../../presolve/shapes.js";
import type { SolverOptions } from "../options.js";
import { BranchPlanner } from "./branches.js";
import { type Candidate, findCandidates, mostSharing, promising } from "./candidates.js";
import { Implications } from "./implications.js";
import { postPlanned } from "./post-disjunction.js";
import { hasAnnotation, type Poster } from "./poster.js";

/** The steps that rebuilding one branch may take, when it was asked for. */
const BRANCH_BUDGET = 20_000;
/** `auto` looks at no larger model, and adds no more propagators. */
const MOST_CONSTRAINTS = 100_000;
const MOST_PROPAGATORS = 10_000;
/** The runs that the groups on trial may make before they have to pay. In all, and for each propagator. */
const TOTAL_ALLOWANCE = 200_000;
const MOST_ALLOWANCE_EACH = 500;

/** Adds constructive disjunctions on top of `constraints`, which have been posted. */
export function addDisjunctions(
  poster: Poster,
  constraints: readonly Constraint[],
  options: SolverOptions,
): void {
  const { root, bindings } = poster;
  const mode = options.disjunctions;
  if (mode === "off" || root.engine.isInfeasible) return;
  const isWanted = (constraint: Constraint): boolean =>
    mode === "all" || hasAnnotation(constraint, "constructive");
  const isClause = (constraint: Constraint): boolean => shapeOf(constraint).family === Family.Clause;
  const wanted = constraints.filter((each) => isWanted(each) && isClause(each));
  const others =
    constraints.length > MOST_CONSTRAINTS
      ? []
      : constraints.filter((each) => !isWanted(each) && isClause(each));
  if (wanted.length + others.length === 0) return;
  const implications = new Implications(root.store, bindings, constraints);
  const planner = new BranchPlanner(root.store, bindings, implications);
  addTrials(poster, findCandidates(root.store, others, implications, planner), options);
  for (const constraint of wanted) {
    const plans = planner.plan(implications.clauseOf(constraint), BRANCH_BUDGET, true);
    if (mostSharing(plans.map(({ mentioned }) => mentioned)) >= 2) addGroup(poster, { constraint, plans });
  }
}

/** Each candidate gets clauses for its literals, which cost little and stay. Some get a group too, while it pays. */
function addTrials(poster: Poster, candidates: readonly Candidate[], options: SolverOptions): void {
  let room = MOST_PROPAGATORS;
  const trials = promising(candidates).filter((candidate) => (room -= sizeOf(candidate)) >= 0);
  const share = Math.min(MOST_ALLOWANCE_EACH, TOTAL_ALLOWANCE / sum(trials.map(sizeOf)));
  for (const { constraint, plans } of candidates) {
    const first = poster.root.engine.propagators.length;
    postUnionClauses(poster.root, plans);
    poster.report(constraint, first);
  }
  for (const candidate of trials) {
    // Free search soon decides the branch first, and then a group saves less time than it takes.
    addGroup(poster, candidate, new Account(share * sizeOf(candidate), options.learning, options.freeSearch));
  }
}

function addGroup(poster: Poster, { constraint, plans }: Candidate, account?: Account): void {
  const first = poster.root.engine.propagators.length;
  postPlanned(poster, plans, { isRedundant: true, account });
  poster.report(constraint, first);
}

function sizeOf({ plans }: Candidate): number {
  return sum(plans.map(({ size }) => size + 1));
}
