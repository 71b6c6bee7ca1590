import type { Engine } from "../kernel/engine.js";
import type { Random } from "../kernel/random.js";
import type { Store } from "../kernel/store.js";
import type { IntVar } from "../kernel/types.js";
import { CoreFinder } from "../learning/core.js";
import { ActivityBrancher } from "./activity-brancher.js";
import { Bisector } from "./bisector.js";
import { Enumeration } from "./enumeration.js";
import type { Exchange } from "./exchange.js";
import type { Goal, Replica } from "./goal.js";
import { QueryBrancher } from "./query-brancher.js";
import type { Answer, Query } from "./query.js";
import type { RelaxationDriver } from "./relaxed/driver.js";
import { Result, type Search } from "./search.js";
import { TargetPhases } from "./target-phases.js";

/** A strategy is a generator, so that it can stop at each solution and deadline and carry on afterwards. */
export type Steps<T = void> = Generator<"solution" | "paused", T, void>;

/** What all strategies share: the engine, the incumbent, and the way to search for a better solution. */
export class SearchContext {
  readonly engine: Engine;
  readonly store: Store;
  readonly activity: ActivityBrancher;
  readonly target: TargetPhases;
  /** The constant 0 in a satisfaction problem. */
  readonly objective: IntVar;
  /** The upper bounds at the best solution, by handle. In a portfolio it may be another thread's. */
  incumbent: Float64Array | undefined = undefined;
  incumbentCost = Infinity;
  /** The cost of a solution that another process has found. It takes effect at the next restart. */
  outsideCost = Infinity;
  /** The strategy at work. */
  strategy = "";
  /** Nothing is left to find. */
  isOver = false;
  /** Absent if the linear relaxation is not to be used. */
  relaxation: RelaxationDriver | undefined = undefined;
  /** The second copy of the model, once a tactic has asked for it. */
  replica: Replica | undefined = undefined;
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
    search.observers.push((this.target = new TargetPhases(this.store, this.activity)));
    this.brancher = new QueryBrancher(search, new Bisector(search, this.activity, random));
    this.coreFinder = new CoreFinder(this.engine);
    this.enumeration = goal.enumerated && new Enumeration(search, goal.enumerated);
  }

  /** The effort so far, on the replica too. */
  get work(): number {
    return this.search.work + (this.replica?.search.work ?? 0);
  }

  /** The cost of the best solution that any thread has found. A nogood from another thread may rest on it. */
  get bestKnownCost(): number {
    return Math.min(this.incumbentCost, this.exchange?.leastAnnouncedCost ?? Infinity);
  }

  /** No solution costs less. */
  get costBound(): number {
    return Math.min(this.bestKnownCost, this.isOver ? Infinity : this.engine.why.rootLb(this.objective));
  }

  /** The upper bounds, by handle, at the solution that was yielded last. Read it before search goes on. */
  get latestSolution(): Float64Array {
    return this.enumeration === undefined ? this.incumbent! : this.store.bounds;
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
    this.target.use(query.phases === "target");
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

  /** Makes a solution that costs less than the incumbent the new incumbent, and passes it on. */
  *improve(strategy: string, cost: number, solution: Float64Array): Steps {
    this.strategy = strategy;
    this.adopt(cost, solution);
    yield "solution";
    // Only now has the solution been checked and passed on, so only now may others prune by it.
    if (this.goal.objective !== undefined) this.exchange?.writeSolution(solution, cost);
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
    if (this.outsideCost < this.incumbentCost) this.adopt(this.outsideCost, undefined);
    while (!search.settleRoot()) yield "paused";
    if (this.engine.isInfeasible) this.isOver = true;
  }

  /** Without learning, and in an enumeration, search goes on through the same tree after a solution. */
  private *run({ conflicts, phases = "incumbent", keepsImproving, allowsWorse }: Query): Steps<Result> {
    const { search } = this;
    const limit = search.failures + conflicts;
    for (;;) {
      this.activity.phases = phases === "incumbent" ? this.incumbent : undefined;
      const result = search.run(this.brancher, limit);
      if (result === Result.Paused) {
        yield "paused";
        if (Math.min(this.outsideCost, this.exchange?.bestCost ?? Infinity) < this.incumbentCost)
          return Result.Limit;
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
    const { bounds, handleCount } = this.store;
    for (const hints of this.goal.plan.warmStarts) hints.variables = [];
    if (this.enumeration !== undefined) return yield "solution";
    const solution = bounds.slice(0, handleCount);
    if (!allowsWorse) return yield* this.improve(this.strategy, bounds[this.objective], solution);
    this.incumbent = solution;
    yield "solution";
  }

  private adopt(cost: number, solution: Float64Array | undefined): void {
    this.incumbent = solution ?? this.incumbent;
    this.incumbentCost = cost;
    this.search.cut(this.objective, this.incumbentCost - 1);
  }
}
