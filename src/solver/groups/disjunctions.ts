import { Account } from "../../groups/account.js";
import { postUnionClauses } from "../../groups/union-clauses.js";
import { sum } from "../../kernel/integers.js";
import type { Constraint } from "../../model/model.js";
import { Family, shapeOf } from "../../presolve/shapes.js";
import type { SolverOptions } from "../options.js";
import { BranchPlanner, type Reach } from "./branches.js";
import { type Candidate, CandidateFinder, isBounding, mostSharing, promising } from "./candidates.js";
import { Implications } from "./implications.js";
import { postPlanned } from "./post-disjunction.js";
import { areLinear, postLinearBranches } from "./post-linear.js";
import { hasAnnotation, type Poster } from "./poster.js";

const MARKED: Reach = { steps: 20_000, nesting: 4, isExact: true };
/** `auto` looks at no larger model, and adds no more propagators. */
const MOST_CONSTRAINTS = 100_000;
const MOST_PROPAGATORS = 10_000;
/** The runs that the groups on trial may make before they have to pay. In all, and for each propagator. */
const TOTAL_ALLOWANCE = 200_000;
const MOST_ALLOWANCE_EACH = 500;
/** The same for each disjunction without copies, whose run counts once for each branch. */
const LINEAR_ALLOWANCE = 2000;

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
  const isSmall = constraints.length <= MOST_CONSTRAINTS;
  if (wanted.length === 0 && !isSmall) return;
  const implications = new Implications(root.store, root.structure, bindings, constraints);
  const planner = new BranchPlanner(root.store, bindings, implications);
  const marked = wanted
    .map((constraint) => ({
      constraint,
      plans: planner.plan(implications.clauseOf(constraint), MARKED),
    }))
    .filter(({ plans }) => mostSharing(plans.map(({ mentioned }) => mentioned)) >= 2);
  if (isSmall) {
    const others = constraints.filter((each) => !isWanted(each) && isClause(each));
    const finder = new CandidateFinder(root, implications, planner, marked);
    addTrials(poster, finder.find(others), options);
  }
  for (const candidate of marked) {
    record(poster, candidate);
    addGroup(poster, candidate);
  }
}

/**
 * Each candidate gets clauses for its literals, and a propagator without copies for its linear relations. Other kinds of
 * branch get a group. The clauses stay, and the rest runs for as long as it pays.
 */
function addTrials(poster: Poster, candidates: readonly Candidate[], options: SolverOptions): void {
  const { root } = poster;
  const uses = (technique: string): boolean => !options.without.includes(technique);
  for (const candidate of candidates) {
    const first = root.engine.propagators.length;
    if (candidate.constraint || isBounding(candidate)) postUnionClauses(root.unrecorded, candidate.plans);
    if (candidate.constraint) poster.report(candidate.constraint, first);
    record(poster, candidate);
  }
  let room = MOST_PROPAGATORS;
  const trials: Candidate[] = [];
  for (const candidate of promising(candidates)) {
    const isLinear = isBounding(candidate) && areLinear(candidate.plans) && !root.context.exposesClauses;
    const account = new Account(LINEAR_ALLOWANCE, options.learning);
    if (isLinear && uses("linear-disjunctions") && postLinearBranches(root, candidate.plans, account))
      continue;
    const isNested =
      candidate.constraint && candidate.plans.some(({ disjunctions }) => disjunctions.length > 0);
    if ((!isLinear || isNested) && (room -= sizeOf(candidate)) >= 0) trials.push(candidate);
  }
  const share = Math.min(MOST_ALLOWANCE_EACH, TOTAL_ALLOWANCE / sum(trials.map(sizeOf)));
  for (const candidate of trials)
    addGroup(poster, candidate, new Account(share * sizeOf(candidate), options.learning));
}

/** Tells the relaxation of a disjunction whose hull may bound something. */
function record({ root }: Poster, candidate: Candidate): void {
  const hasGlobals = !areLinear(candidate.plans);
  if (isBounding(candidate) || hasGlobals)
    root.structure.disjunctions.push(candidate.plans.map(({ guard }) => guard));
}

function addGroup(poster: Poster, { constraint, plans }: Candidate, account?: Account): void {
  const first = poster.root.engine.propagators.length;
  postPlanned(poster, plans, { isRedundant: true, account });
  if (constraint) poster.report(constraint, first);
}

function sizeOf({ plans }: Candidate): number {
  return sum(plans.map(({ size }) => size + 1));
}
