// Which disjunctions of a model `--disjunctions auto` looks at, and which of those it tries as groups.
import type { Scope } from "../../groups/scope.js";
import type { Store } from "../../kernel/store.js";
import { type Lit, NONE } from "../../kernel/types.js";
import type { Constraint } from "../../model/model.js";
import { unwrittenDisjunctions } from "./alternatives.js";
import type { BranchPlan, BranchPlanner, Reach } from "./branches.js";
import type { Implications } from "./implications.js";

const WRITTEN: Reach = { steps: 300, nesting: 4, isExact: false };
const UNWRITTEN: Reach = { steps: 100, nesting: 0, isExact: false };
/** The steps that rebuilding may take in all, for each of the two kinds. */
const MOST_STEPS = 50_000;
/** The search for either kind ends after this many steps that find no bounding disjunction. */
const PATIENCE = 6000;
const MOST_BRANCHES = 16;
/** Implications, and disjunctions that can only make holes, seldom pay. They are tried only if they are this few. */
const MOST_DOUBTFUL = 16;

export interface Candidate {
  /** The clause, if the model has one. */
  readonly constraint: Constraint | undefined;
  readonly plans: readonly BranchPlan[];
}

const enum Form {
  /** Its branches have no variable in common. */
  Unrelated,
  /** A literal about an integer, and one branch: `x = 0 \/ p` only says when `p` applies. */
  Implication,
  Choice,
}

/** Rebuilds the branches of the disjunctions that may share a variable, until the budget is spent. */
export class CandidateFinder {
  private readonly candidates: Candidate[] = [];
  /** The literals within the disjunctions known so far. A disjunction over those would say the same again. */
  private readonly inBranches = new Set<Lit>();
  private readonly seen = new Set<string>();
  /** The planner's work when the current search began, and when it last found a bounding disjunction. */
  private startedAt = 0;
  private lastFoundAt = 0;

  constructor(
    private readonly root: Scope,
    private readonly implications: Implications,
    private readonly planner: BranchPlanner,
    known: readonly Candidate[],
  ) {
    for (const candidate of known) this.noteBranches(candidate);
  }

  /** Looks at `clauses`, and then for the disjunctions that the model has no clause for. */
  find(clauses: readonly Constraint[]): Candidate[] {
    const { root, implications } = this;
    const doubtful: [readonly Lit[], Constraint][] = [];
    this.startBudget();
    for (let i = 0; i < clauses.length && i < MOST_STEPS && this.hasBudget; i++) {
      const guards = implications.clauseOf(clauses[i]);
      const form = formOf(root.store, guards, implications);
      if (form === Form.Choice) this.plan(guards, clauses[i]);
      else if (form === Form.Implication) doubtful.push([guards, clauses[i]]);
    }
    if (doubtful.length <= MOST_DOUBTFUL) for (const [guards, clause] of doubtful) this.plan(guards, clause);
    // A trace shows the model's constraints, and these are none of them.
    if (root.context.exposesClauses) return this.candidates;
    this.startBudget();
    for (const guards of unwrittenDisjunctions(root, implications, MOST_BRANCHES)) {
      if (!this.hasBudget) break;
      if (guards.length <= MOST_BRANCHES && !guards.some((guard) => this.inBranches.has(guard)))
        this.plan(guards);
    }
    return this.candidates;
  }

  private startBudget(): void {
    this.startedAt = this.lastFoundAt = this.planner.work;
  }

  private get hasBudget(): boolean {
    const { work } = this.planner;
    return work - this.startedAt < MOST_STEPS && work - this.lastFoundAt < PATIENCE;
  }

  private plan(guards: readonly Lit[], constraint?: Constraint): void {
    const key = guards
      .filter((guard) => !this.root.store.isFalse(guard))
      .sort()
      .join();
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const candidate = { constraint, plans: this.planner.plan(guards, constraint ? WRITTEN : UNWRITTEN) };
    if (candidate.plans.length < 2) return;
    this.candidates.push(candidate);
    if (!isBounding(candidate)) return;
    this.noteBranches(candidate);
    this.lastFoundAt = this.planner.work;
  }

  private noteBranches({ plans }: Candidate): void {
    for (const { assumed } of plans) for (const literal of assumed) this.inBranches.add(literal);
  }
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

/** Whether all the branches bound some variable on the same side. */
export function isBounding({ plans }: Candidate): boolean {
  return mostSharing(plans.map(({ bounded }) => bounded)) === plans.length;
}

/** Those worth a trial: they are bounding, or they are written as clauses and are among a few that make holes. */
export function promising(candidates: readonly Candidate[]): Candidate[] {
  const bounding: Candidate[] = [];
  const holeMaking: Candidate[] = [];
  for (const candidate of candidates) {
    const { plans, constraint } = candidate;
    // Clauses do all that a group could for branches of literals.
    if (plans.every(({ parts, disjunctions }) => parts.length + disjunctions.length === 0)) continue;
    if (isBounding(candidate)) bounding.push(candidate);
    else if (constraint && mostSharing(plans.map(({ mentioned }) => mentioned)) === plans.length)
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
