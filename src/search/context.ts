import type { Engine } from "../kernel/engine.js";
import type { Random } from "../kernel/random.js";
import type { Store } from "../kernel/store.js";
import type { IntVar } from "../kernel/types.js";
import { CoreFinder } from "../learning/core.js";
import { ActivityBrancher } from "./activity-brancher.js";
import { Bisector } from "./bisector.js";
import { Enumeration } from "./enumeration.js";
import type { Exchange } from "./exchange.js";
import type { Goal } from "./goal.js";
import { PARAMETERS } from "./parameters.js";
import { QueryBrancher } from "./query-brancher.js";
import type { Answer, Query } from "./query.js";
import type { RelaxationDriver } from "./relaxed/driver.js";
import { Result, type Search } from "./search.js";

/** A strategy is a generator, so that it can stop at each solution and deadline and carry on afterwards. */
export type Steps<T = void> = Generator<"solution" | "paused", T, void>;

/** What all strategies share: the engine, the incumbent, and the way to search for a better solution. */
export class SearchContext {
  readonly engine: Engine;
  readonly store: Store;
  readonly activity: ActivityBrancher;
  /** The constant 0 in a satisfaction problem. */
  readonly objective: IntVar;
  /** The upper bounds at the best solution, by handle. In a portfolio it may be another thread's. */
  incumbent: Float64Array | undefined = undefined;
  incumbentCost = Infinity;
  /** The strategy at work. */
  strategy = "";
  /** Nothing is left to find. */
  isOver = false;
  /** Absent if the linear relaxation is not to be used. */
  relaxation: RelaxationDriver | undefined = undefined;
  private readonly brancher: QueryBrancher;
  private readonly coreFinder: CoreFinder;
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
    this.brancher = new QueryBrancher(search, new Bisector(search, this.activity, random));
    this.coreFinder = new CoreFinder(this.engine);
    this.enumeration = goal.enumerated && new Enumeration(search, goal.enumerated);
  }

  /** Effort so far, in units that do not depend on the clock, so that runs repeat. */
  get work(): number {
    const { changes, propagations, extraWork } = this.engine;
    return changes + propagations + extraWork + PARAMETERS.workPerDecision * this.search.nodes;
  }

  /** The cost of the best solution that any thread has found. A nogood from another thread may rest on it. */
  get bestKnownCost(): number {
    return Math.min(this.incumbentCost, this.exchange?.leastAnnouncedCost ?? Infinity);
  }

  /** No solution costs less. */
  get costBound(): number {
    return Math.min(this.bestKnownCost, this.isOver ? Infinity : this.engine.why.rootLb(this.objective));
  }

  /** The value of `x`, a variable of the model, in the incumbent. */
  incumbentValue(x: IntVar): number {
    return this.incumbent![this.store.baseOf(x)] + this.store.offsetOf(x);
  }

  /**
   * Searches from the root under the query's assumptions, phases and budget, and returns to the root. Whatever it
   * learns holds for the whole problem. Each solution is yielded, and becomes the incumbent.
   */
  *solve(query: Query): Steps<Answer> {
    const { search, work, incumbentCost } = this;
    this.strategy = query.name;
    for (const { x, bound } of query.assumptions ?? []) search.path.assume(x, bound);
    this.brancher.start(query);
    const result = yield* this.run(query);
    query.onEnd?.(result);
    const answer = {
      result,
      work: this.work - work,
      gain: incumbentCost < Infinity ? incumbentCost - this.incumbentCost : 0,
      wasAssumed: !this.brancher.isAssuming,
      core: query.wantsCore && result === Result.Exhausted && !this.isOver ? this.failedAssumptions() : [],
    };
    yield* this.backToRoot();
    return answer;
  }

  /** Restarts, drops any assumptions, and brings the root up to date with all that is known. */
  *backToRoot(): Steps {
    const { search, exchange } = this;
    search.restart();
    if (search.path.assumptions > 0) search.reset();
    if (exchange !== undefined && !this.isOver) {
      const better = exchange.readSolution(this.incumbentCost);
      if (better !== undefined) this.adopt(better.cost, better.values);
      exchange.trade(this.objective);
    }
    while (!search.settleRoot()) yield "paused";
    if (this.engine.isInfeasible) this.isOver = true;
  }

  /** Without learning, and in an enumeration, search goes on through the same tree after a solution. */
  private *run({ conflicts, phases = "incumbent", keepsImproving, allowsWorse }: Query): Steps<Result> {
    const { search } = this;
    const limit = search.failures + conflicts;
    for (;;) {
      this.activity.phases =
        phases === "incumbent" ? this.incumbent : phases === "saved" ? undefined : phases;
      const result = search.run(this.brancher, limit);
      if (result === Result.Paused) {
        yield "paused";
        if (this.exchange !== undefined && this.exchange.bestCost < this.incumbentCost) return Result.Limit;
        continue;
      }
      if (result === Result.Exhausted && (this.engine.isInfeasible || search.path.assumptions === 0))
        this.isOver = true;
      if (result !== Result.Solution) return result;
      yield* this.takeSolution(allowsWorse);
      if (allowsWorse) return result;
      if (this.enumeration !== undefined) this.enumeration.excludeSolution();
      else if (!search.learns) search.skipSubtree(this.engine.level);
      else if (!keepsImproving) return result;
    }
  }

  /** The assumption that was found false, and the earlier ones that made it so. */
  private failedAssumptions(): number[] {
    const { path, failedAssumption: failed } = this.search;
    this.engine.why.begin().atLeast(path.variable[failed], path.bound[failed] + 1);
    return [failed, ...this.coreFinder.decisionLevels().map((level) => level - 1)];
  }

  private *takeSolution(allowsWorse = false): Steps {
    for (const hints of this.goal.plan.warmStarts) hints.variables = [];
    if (this.enumeration === undefined) {
      const { bounds, handleCount } = this.store;
      if (allowsWorse) this.incumbent = bounds.slice(0, handleCount);
      else this.adopt(bounds[this.objective], bounds.slice(0, handleCount));
    }
    yield "solution";
    // Only now has the solution been checked and passed on, so only now may others prune by it.
    if (this.goal.objective !== undefined) this.exchange?.writeSolution(this.incumbent!, this.incumbentCost);
  }

  private adopt(cost: number, solution: Float64Array | undefined): void {
    this.incumbent = solution ?? this.incumbent;
    this.incumbentCost = cost;
    this.search.cut(this.objective, this.incumbentCost - 1);
  }
}
