import { postLinear } from "../../constraints/linear/post.js";
import { Scope } from "../../groups/scope.js";
import { sum } from "../../kernel/integers.js";
import type { IntVar } from "../../kernel/types.js";
import type { SearchContext, Steps } from "../context.js";
import type { ObjectiveSum } from "../goal.js";
import { PARAMETERS } from "../parameters.js";
import { luby } from "../restarts.js";
import { Result } from "../search.js";
import type { Tactic } from "../tactic.js";

interface Term {
  readonly x: IntVar;
  weight: number;
  /** New sums wait until the old terms yield no more cores, which finds disjoint cores first. */
  isWaiting: boolean;
}

/**
 * Core-guided search for an objective that is a sum (OLL, with integer variables for the cores). It assumes every
 * term to be at its least; a set of terms that cannot all be is replaced by their sum, with a higher lower bound.
 * At all times `objective = constant + sum of weight * x` over the terms.
 */
export class CoreSearch implements Tactic {
  private terms: Term[];
  private readonly constant: number;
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
    private readonly context: SearchContext,
    { weights, variables, constant }: ObjectiveSum,
    private readonly fullShare: number,
  ) {
    this.terms = variables.map((x, i) => ({ x, weight: weights[i], isWaiting: false }));
    this.constant = constant;
    this.root = Scope.root(context.engine);
    this.firstBound = context.costBound;
    this.lowerStratum();
  }

  /** Grows with the part of the gap that the cores have closed, and shrinks while it finds no more. */
  get share(): number {
    if (this.coreTerms > PARAMETERS.cores.mostTerms) return 0;
    const closed = (this.lowerBound - this.firstBound) / (this.context.incumbentCost - this.firstBound);
    return (
      (this.fullShare * (0.2 + 4 * Math.max(0, closed || 0) ** 2)) /
      (1 + this.stalls / PARAMETERS.cores.patience)
    );
  }

  *turn(): Steps {
    const { context } = this;
    const assumed = this.terms.filter(
      (term) => this.isOpen(term) && !term.isWaiting && term.weight >= this.stratum,
    );
    const outcome = yield* this.tryAtLeast(assumed, PARAMETERS.cores.conflicts * luby(this.stalls));
    if (outcome === Result.Limit) this.stalls++;
    else if (outcome === Result.Solution) this.widen();
    else if (!context.isOver) this.merge(yield* this.trim(outcome));
    if (outcome === Result.Limit && this.stalls % 8 === 0) this.widen();
    this.tightenRoot();
    yield* context.backToRoot();
  }

  private get lowerBound(): number {
    let bound = this.constant;
    for (const { x, weight } of this.terms) bound += weight * this.context.store.lb(x);
    return bound;
  }

  private isOpen({ x }: Term): boolean {
    return !this.context.store.isFixed(x);
  }

  /** Searches with `terms` at their least. If that cannot be, returns those to blame, or none if a bound has moved. */
  private *tryAtLeast(
    terms: readonly Term[],
    conflicts: number,
  ): Steps<Term[] | Result.Limit | Result.Solution> {
    const { context } = this;
    const { store } = context;
    const bounds = terms.map(({ x }) => store.lb(x));
    const { result, core } = yield* context.solve({
      name: "cores",
      conflicts,
      assumptions: terms.map(({ x }, i) => ({ x, bound: bounds[i] })),
      wantsCore: true,
    });
    if (result === Result.Limit || result === Result.Solution) return result;
    return core.every((i) => store.lb(terms[i].x) === bounds[i]) ? core.map((i) => terms[i]) : [];
  }

  /** A core comes latest first, so assuming it again in that order often leaves some of it out. */
  private *trim(core: Term[]): Steps<Term[]> {
    while (core.length > 2 && !this.context.isOver) {
      const { store } = this.context;
      const least = (): number => sum(core.map(({ x }) => store.lb(x)));
      const before = least();
      const smaller = yield* this.tryAtLeast(core, PARAMETERS.cores.trimConflicts);
      if (least() > before) return [];
      if (!Array.isArray(smaller) || smaller.length === core.length) break;
      core = smaller;
    }
    return core;
  }

  private merge(core: readonly Term[]): void {
    if (core.length === 0 || this.context.isOver) return;
    const { store } = this.context;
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
    const { store, objective, engine } = this.context;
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
