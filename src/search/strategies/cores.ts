import { postLinear } from "../../constraints/linear/post.js";
import { Scope } from "../../groups/scope.js";
import { sum } from "../../kernel/integers.js";
import type { IntVar } from "../../kernel/types.js";
import { CoreFinder } from "../../learning/core.js";
import type { ObjectiveSum } from "../goal.js";
import type { Pursuit, Steps } from "../pursuit.js";
import { luby } from "../restarts.js";
import { Result } from "../search.js";
import type { Tactic } from "./tactic.js";

interface Term {
  readonly x: IntVar;
  weight: number;
  /** New sums wait until the old terms yield no more cores, which finds disjoint cores first. */
  isWaiting: boolean;
}

const FAILURES_PER_RUN = 100;
const FAILURES_PER_TRIM = 30;
/** Each core adds a variable and a sum for good, so there is an end to it. */
const MOST_CORE_TERMS = 200_000;

/**
 * Core-guided search for an objective that is a sum (OLL, with integer variables for the cores). It assumes every
 * term to be at its least; a set of terms that cannot all be is replaced by their sum, with a higher lower bound.
 * At all times `objective = constant + sum of weight * x` over the terms.
 */
export class CoreSearch implements Tactic {
  private terms: Term[];
  private readonly constant: number;
  private readonly finder: CoreFinder;
  private readonly root: Scope;
  /** Only terms at least this heavy are assumed. */
  private stratum = Infinity;
  private stalls = 0;
  private coreCount = 0;
  private coreTerms = 0;
  /** The rewritten objective is posted for the other tactics' sake each time the cores have doubled. */
  private nextPosting = 4;
  private readonly firstBound: number;

  constructor(
    private readonly pursuit: Pursuit,
    { weights, variables, constant }: ObjectiveSum,
    private readonly fullShare: number,
  ) {
    this.terms = variables.map((x, i) => ({ x, weight: weights[i], isWaiting: false }));
    this.constant = constant;
    this.finder = new CoreFinder(pursuit.engine);
    this.root = Scope.root(pursuit.engine);
    this.firstBound = pursuit.costBound;
    this.lowerStratum();
  }

  /** Grows with the part of the gap that the cores have closed. */
  get share(): number {
    if (this.coreTerms > MOST_CORE_TERMS) return 0;
    const closed = (this.lowerBound - this.firstBound) / (this.pursuit.bestCost - this.firstBound);
    return this.fullShare * (0.2 + 4 * Math.max(0, closed || 0) ** 2);
  }

  *turn(): Steps {
    const { pursuit } = this;
    const assumed = this.terms.filter(
      (term) => this.isOpen(term) && !term.isWaiting && term.weight >= this.stratum,
    );
    const outcome = yield* this.tryAtLeast(assumed, FAILURES_PER_RUN * luby(this.stalls));
    if (outcome === Result.Limit) this.stalls++;
    else if (outcome === Result.Solution) this.widen();
    else if (!pursuit.isOver) this.merge(yield* this.trim(outcome));
    if (outcome === Result.Limit && this.stalls % 8 === 0) this.widen();
    this.tightenRoot();
    yield* pursuit.backToRoot();
  }

  private get lowerBound(): number {
    let bound = this.constant;
    for (const { x, weight } of this.terms) bound += weight * this.pursuit.store.lb(x);
    return bound;
  }

  private isOpen({ x }: Term): boolean {
    return !this.pursuit.store.isFixed(x);
  }

  /** Searches with `terms` at their least. If that cannot be, returns those to blame, or none if a bound has moved. */
  private *tryAtLeast(
    terms: readonly Term[],
    failures: number,
  ): Steps<Term[] | Result.Limit | Result.Solution> {
    const { pursuit } = this;
    const { search, store, engine } = pursuit;
    const bounds = terms.map(({ x }) => store.lb(x));
    terms.forEach(({ x }, i) => search.path.assume(x, bounds[i]));
    const result = yield* pursuit.burst("cores", pursuit.activity, failures);
    let core: number[] = [];
    if (result === Result.Exhausted && !pursuit.isOver) {
      const failed = search.failedAssumption;
      engine.why.begin().atLeast(terms[failed].x, bounds[failed] + 1);
      core = [failed, ...this.finder.decisionLevels().map((level) => level - 1)];
    }
    yield* pursuit.backToRoot();
    if (result === Result.Limit || result === Result.Solution) return result;
    return core.every((i) => store.lb(terms[i].x) === bounds[i]) ? core.map((i) => terms[i]) : [];
  }

  /** A core comes latest first, so assuming it again in that order often leaves some of it out. */
  private *trim(core: Term[]): Steps<Term[]> {
    while (core.length > 2 && !this.pursuit.isOver) {
      const { store } = this.pursuit;
      const least = (): number => sum(core.map(({ x }) => store.lb(x)));
      const before = least();
      const smaller = yield* this.tryAtLeast(core, FAILURES_PER_TRIM);
      if (least() > before) return [];
      if (!Array.isArray(smaller) || smaller.length === core.length) break;
      core = smaller;
    }
    return core;
  }

  private merge(core: readonly Term[]): void {
    if (core.length === 0 || this.pursuit.isOver) return;
    const { store } = this.pursuit;
    const variables = core.map(({ x }) => x);
    const total = this.root.newInt(
      sum(variables.map((x) => store.lb(x))) + 1,
      sum(variables.map((x) => store.ub(x))),
    );
    postLinear(this.root, [...variables.map(() => 1), -1], [...variables, total], "=", 0);
    const weight = core.reduce((least, term) => Math.min(least, term.weight), Infinity);
    for (const term of core) term.weight -= weight;
    this.terms = [...this.terms.filter((term) => term.weight > 0), { x: total, weight, isWaiting: true }];
    this.coreCount++;
    this.coreTerms += core.length;
    this.stalls = 0;
  }

  /** The assumed terms can all be at their least, so more are let in. */
  private widen(): void {
    if (!this.terms.some((term) => term.isWaiting && term.weight >= this.stratum)) this.lowerStratum();
    for (const term of this.terms) term.isWaiting = false;
  }

  private lowerStratum(): void {
    const lighter = this.terms.filter((term) => this.isOpen(term) && term.weight < this.stratum);
    this.stratum = lighter.reduce((heaviest, term) => Math.max(heaviest, term.weight), 0) / 2;
  }

  /** Passes the bound on to the objective, and caps each term by the gap that is left. */
  private tightenRoot(): void {
    const { root, terms } = this;
    const { store, objective, engine } = this.pursuit;
    if (engine.isInfeasible) return;
    const bound = this.lowerBound;
    const lows = terms.map(({ x }) => store.lb(x));
    root.atLeast(objective, bound);
    const gap = store.ub(objective) - bound;
    terms.forEach(({ x, weight }, i) => root.atMost(x, lows[i] + Math.floor(gap / weight)));
    if (this.coreCount < this.nextPosting) return;
    this.nextPosting *= 2;
    const weights = terms.map(({ weight }) => weight);
    postLinear(root, [...weights, -1], [...terms.map(({ x }) => x), objective], "<=", 0 - this.constant);
  }
}
