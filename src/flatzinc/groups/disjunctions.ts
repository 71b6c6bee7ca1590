import { Account } from "../../groups/account.js";
import { sum } from "../../kernel/integers.js";
import { type Lit, not } from "../../kernel/types.js";
import type { Constraint } from "../model.js";
import type { SolverOptions } from "../options.js";
import { Family, shapeOf } from "../presolve/shapes.js";
import { type BranchPlan, BranchPlanner } from "./branches.js";
import { Implications } from "./implications.js";
import { postPlanned } from "./post-disjunction.js";
import { hasAnnotation, type Poster } from "./poster.js";

/** The steps that rebuilding one branch may take, when it was asked for and when it is on trial. */
const BRANCH_BUDGET = 20_000;
const TRIAL_BRANCH_BUDGET = 1000;
/** `auto` looks at no larger model, stops looking after this many steps, and adds no more propagators. */
const MOST_CONSTRAINTS = 200_000;
const MOST_STEPS = 100_000;
const MOST_PROPAGATORS = 10_000;
const MOST_BRANCHES = 16;
/** The runs that the groups on trial may make before they have to pay. In all, and for each propagator. */
const TOTAL_ALLOWANCE = 200_000;
const MOST_ALLOWANCE_EACH = 500;
/** Disjunctions that can only make holes, as those of two tasks on a machine, are tried only if they are this few. */
const MOST_HOLE_MAKERS = 16;

interface Candidate {
  readonly constraint: Constraint;
  readonly plans: readonly BranchPlan[];
}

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
  const clauseOf = (constraint: Constraint): Lit[] => {
    const { guard, literals, guardImpliesClause } = implications.junctionOf(constraint)!;
    // The other half of a conjunction's definition is no disjunction of the modeller's.
    const isWritten = guardImpliesClause && (root.store.isTrue(guard) || !shapeOf(constraint).isConjunction);
    return isWritten ? [not(guard), ...literals] : [];
  };
  const add = ({ constraint, plans }: Candidate, account?: Account): void => {
    const first = root.engine.propagators.length;
    postPlanned(poster, plans, { isRedundant: true, account });
    poster.report(constraint, first);
  };
  let room = MOST_PROPAGATORS;
  const trials = promising(others, clauseOf, planner).filter((candidate) => (room -= sizeOf(candidate)) >= 0);
  const share = Math.min(MOST_ALLOWANCE_EACH, TOTAL_ALLOWANCE / sum(trials.map(sizeOf)));
  for (const candidate of trials) add(candidate, new Account(share * sizeOf(candidate), options.learning));
  for (const constraint of wanted) {
    const plans = planner.plan(clauseOf(constraint), BRANCH_BUDGET, true);
    if (mostSharing(plans.map(({ mentioned }) => mentioned)) >= 2) add({ constraint, plans });
  }
}

function sizeOf({ plans }: Candidate): number {
  return sum(plans.map(({ size }) => size + 1));
}

/** The clauses worth a trial: those whose branches bound a variable on the same side, and a few that make holes. */
function promising(
  constraints: readonly Constraint[],
  clauseOf: (constraint: Constraint) => Lit[],
  planner: BranchPlanner,
): Candidate[] {
  const bounding: Candidate[] = [];
  const holeMaking: Candidate[] = [];
  for (let i = 0; i < constraints.length && planner.work < MOST_STEPS; i++) {
    const constraint = constraints[i];
    const clause = clauseOf(constraint);
    if (clause.length > MOST_BRANCHES + 1) continue;
    const plans = planner.plan(clause, TRIAL_BRANCH_BUDGET, false);
    if (plans.length < 2) continue;
    // Branches of one literal are the clause's job.
    const isBounding =
      mostSharing(plans.map(({ bounded }) => bounded)) === plans.length && plans.some(({ size }) => size > 1);
    if (isBounding) bounding.push({ constraint, plans });
    else if (mostSharing(plans.map(({ mentioned }) => mentioned)) === plans.length) {
      holeMaking.push({ constraint, plans });
    }
  }
  return holeMaking.length > MOST_HOLE_MAKERS ? bounding : [...bounding, ...holeMaking];
}

/** The greatest number of these sets that have a member in common. */
function mostSharing(sets: readonly ReadonlySet<number>[]): number {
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
