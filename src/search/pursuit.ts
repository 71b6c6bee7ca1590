import type { Engine } from "../kernel/engine.js";
import type { Random } from "../kernel/random.js";
import type { Store } from "../kernel/store.js";
import type { IntVar } from "../kernel/types.js";
import { ActivityBrancher } from "./activity-brancher.js";
import type { Brancher } from "./brancher.js";
import { Enumeration } from "./enumeration.js";
import type { Exchange } from "./exchange.js";
import type { Goal } from "./goal.js";
import { Result, type Search } from "./search.js";

/** A strategy is a generator, so that it can stop at each solution and deadline and carry on afterwards. */
export type Steps<T = void> = Generator<"solution" | "paused", T, void>;

/** What all strategies share: the engine, the best solution so far, and the way to search for a better one. */
export class Pursuit {
  readonly engine: Engine;
  readonly store: Store;
  readonly activity: ActivityBrancher;
  /** The constant 0 in a satisfaction problem. */
  readonly objective: IntVar;
  /** The upper bounds at the best solution, by handle. In a portfolio it may be another thread's. */
  best: Float64Array | undefined = undefined;
  bestCost = Infinity;
  /** The strategy at work. */
  strategy = "";
  /** Nothing is left to find. */
  isOver = false;
  private readonly enumeration: Enumeration | undefined;

  constructor(
    readonly search: Search,
    readonly goal: Goal,
    readonly random: Random,
    private readonly exchange?: Exchange,
  ) {
    this.engine = search.engine;
    this.store = this.engine.store;
    this.objective = goal.objective ?? this.store.newConstant(0);
    this.activity = new ActivityBrancher(search, this.objective);
    this.enumeration = goal.enumerated && new Enumeration(search, goal.enumerated);
  }

  /** Effort so far, in units that do not depend on the clock, so that runs repeat. */
  get work(): number {
    return this.engine.changes + this.engine.propagations + 20 * this.search.nodes;
  }

  /** The cost of the best solution that any thread has found. A nogood from another thread may rest on it. */
  get bestKnownCost(): number {
    return Math.min(this.bestCost, this.exchange?.leastAnnouncedCost ?? Infinity);
  }

  /** No solution costs less. */
  get costBound(): number {
    return Math.min(this.bestKnownCost, this.isOver ? Infinity : this.engine.why.rootLb(this.objective));
  }

  /** The value of `x`, a variable of the model, in the best solution. */
  bestValue(x: IntVar): number {
    return this.best![this.store.baseOf(x)] + this.store.offsetOf(x);
  }

  /**
   * Searches under the path's assumptions for at most `failures` failures. With learning, an improving solution ends
   * the burst; otherwise search goes on through the same tree. Call `backToRoot` afterwards.
   */
  *burst(strategy: string, brancher: Brancher, failures: number): Steps<Result> {
    const { search } = this;
    const limit = search.failures + failures;
    this.strategy = strategy;
    for (;;) {
      const result = search.run(brancher, limit);
      if (result === Result.Paused) {
        yield "paused";
        if (this.exchange !== undefined && this.exchange.bestCost < this.bestCost) return Result.Limit;
        continue;
      }
      if (result === Result.Exhausted && (this.engine.isInfeasible || search.path.assumptions === 0))
        this.isOver = true;
      if (result !== Result.Solution) return result;
      yield* this.takeSolution();
      if (this.enumeration !== undefined) this.enumeration.excludeSolution();
      else if (search.learns) return result;
      else search.skipSubtree(this.engine.level);
    }
  }

  /** Restarts, drops any assumptions, and brings the root up to date with all that is known. */
  *backToRoot(): Steps {
    const { search, exchange } = this;
    search.restart();
    if (search.path.assumptions > 0) search.reset();
    if (exchange !== undefined && !this.isOver) {
      const better = exchange.readSolution(this.bestCost);
      if (better !== undefined) this.adopt(better.cost, better.values);
      exchange.trade(this.objective);
    }
    while (!search.settleRoot()) yield "paused";
    if (this.engine.isInfeasible) this.isOver = true;
  }

  private *takeSolution(): Steps {
    for (const hints of this.goal.plan.warmStarts) hints.variables = [];
    if (this.enumeration === undefined) {
      const { bounds, handleCount } = this.store;
      this.adopt(bounds[this.objective], bounds.slice(0, handleCount));
    }
    yield "solution";
    // Only now has the solution been checked and passed on, so only now may others prune by it.
    if (this.goal.objective !== undefined) this.exchange?.writeSolution(this.best!, this.bestCost);
  }

  private adopt(cost: number, solution: Float64Array | undefined): void {
    this.best = solution ?? this.best;
    this.bestCost = cost;
    this.search.cut(this.objective, this.bestCost - 1);
  }
}
