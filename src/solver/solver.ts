import type { Scope } from "../groups/scope.js";
import { InputError, InternalError } from "../kernel/errors.js";
import { Random } from "../kernel/random.js";
import { type IntVar, minus } from "../kernel/types.js";
import { findViolation } from "../model/check-solution.js";
import type { Model, Variable } from "../model/model.js";
import { outputVariables } from "../model/values.js";
import { presolve, type Presolved } from "../presolve/index.js";
import { SearchContext, type Steps } from "../search/context.js";
import { Exchange } from "../search/exchange.js";
import type { Goal, Replica } from "../search/goal.js";
import { RelaxationDriver } from "../search/relaxed/driver.js";
import { Search } from "../search/search.js";
import { annotatedSearch } from "../search/strategies/annotated.js";
import { freeSearch } from "../search/strategies/free.js";
import { profileOf } from "../search/strategies/portfolio.js";
import type { Bindings } from "./bindings.js";
import { groupStatistics } from "./groups/statistics.js";
import { declareVariables, load } from "./load.js";
import { objectiveSumOf, shapeOfModel } from "./model-shape.js";
import type { SolverObserver } from "./observer.js";
import { adaptedToTracing, type SolverOptions } from "./options.js";
import { Widening } from "./ranges/widening.js";
import { planSearch } from "./search-plan.js";

/** Solves one model on one thread, a slice of time at a time. */
export class ModelSolver {
  /** The latest solution, by variable index. It has been checked against the model as read. */
  readonly values: Float64Array;
  private readonly observer: SolverObserver | undefined;
  private readonly options: SolverOptions;
  private readonly presolved: Presolved;
  private readonly bindings: Bindings;
  private readonly context: SearchContext;
  private steps: Steps;
  /** Present if some variable was given an assumed range. */
  private widening: Widening | undefined;
  /** Search minimises; this turns a cost back into the model's objective. */
  private readonly sign: number;

  constructor(
    private readonly model: Model,
    options: SolverOptions,
  ) {
    // `createSolver` lowers floats. Whatever comes here without it, as splitting does, would ignore them.
    if (model.floats) throw new InputError("a model with floats cannot be solved in this way");
    options = this.options = adaptedToTracing(options);
    const seat = options.portfolio;
    const { index, size } = seat ?? { index: 0, size: 1 };
    const random = new Random(options.seed + 7919 * index);
    this.presolved = presolve(model, options);
    const { root, bindings } = declareVariables(this.presolved, options);
    this.bindings = bindings;
    const search = new Search(root.engine, options.learning);
    this.observer = options.record?.(search, this.presolved.model, (x) => this.bindings.int(x));
    load(root, this.bindings, this.presolved, options, this.observer);
    this.observer?.onLoaded();
    this.values = new Float64Array(this.presolved.model.variables.length);
    if (this.presolved.assumed.length > 0 && options.reach === undefined && options.strategy === undefined)
      this.widening = new Widening(model, options, this.values, (...args) => new ModelSolver(...args));
    this.sign = model.objective?.direction === "maximize" ? -1 : 1;
    const goal = this.goalOf(root, this.bindings, search, random, options);
    const exchange = seat && size > 1 ? new Exchange(search, seat.memory, index, size) : undefined;
    this.context = new SearchContext(search, goal, random, exchange);
    // The relaxation prunes through nogoods, and an enumeration has no bound to prune by.
    const isRelaxed = options.learning && !options.without.includes("relaxation") && !goal.enumerated;
    if (isRelaxed || (options.learning && options.forcesRelaxation))
      this.context.relaxation = new RelaxationDriver(this.context, options);
    // One thread is enough to follow the annotations; a second would only repeat its steps.
    const isFree = options.freeSearch || goal.plan.brancher === undefined || index > 0;
    if (index > 0 || (isFree && options.seed !== 0)) this.context.activity.shuffle(random);
    this.steps =
      options.strategy?.(this.context, this.bindings) ??
      (isFree && options.learning && !goal.enumerated
        ? freeSearch(this.context, profileOf(index, size), options.without)
        : annotatedSearch(this.context));
  }

  /** The objective of the latest solution. */
  get objective(): number | undefined {
    const term = this.model.objective?.term;
    return typeof term === "object" ? this.values[term.index] : term;
  }

  /** The best objective that any thread has found. */
  get bestKnown(): number | undefined {
    return this.widening?.hasBegun ? this.widening.best : this.asObjective(this.context.bestKnownCost);
  }

  /** Once exhausted: the objective has reached the end of the range that can be represented. */
  get isUnbounded(): boolean {
    return this.widening?.isUnbounded ?? false;
  }

  /** No solution is better than this. A bound that may rest on an assumed range is not given. */
  get objectiveBound(): number | undefined {
    return this.widening ? undefined : this.asObjective(this.context.costBound);
  }

  /** What found the latest solution. */
  get strategy(): string {
    return this.context.strategy;
  }

  /** Searches for about this long. "exhausted" means that there is no further, or no better, solution. */
  advance(milliseconds: number): "solution" | "paused" | "exhausted" {
    if (this.widening?.hasBegun) return this.widening.advance(milliseconds);
    this.context.search.deadline = performance.now() + milliseconds;
    const step = this.steps.next();
    if (step.value === "solution") this.readSolution();
    if (step.done) this.observer?.onExhausted(this.presolved.assumed.length > 0);
    else if (step.value === "solution") this.observer?.onSolution(this.objective);
    return step.value ?? (this.beginWidening() ? this.advance(milliseconds) : "exhausted");
  }

  /** A solution with this objective was found elsewhere, so only better ones are wanted. */
  noteOutsideSolution(objective: number): void {
    this.context.outsideCost = Math.min(this.context.outsideCost, this.sign * objective);
  }

  /** Abandons the search wherever it is. `advance` then runs this strategy on the same engine. */
  switchTo(strategy: (context: SearchContext, handleOf: (variable: Variable) => IntVar) => Steps): void {
    this.widening = undefined;
    this.steps = strategy(this.context, (variable) => this.bindings.int(variable));
  }

  get work(): number {
    return this.context.work;
  }

  statistics(): Record<string, number | string> {
    const { search, engine, replica } = this.context;
    const { restarts, backjumps, peakDepth } = search;
    const total = (count: (each: Search) => number): number =>
      count(search) + (replica ? count(replica.search) : 0);
    const { variables } = this.model;
    const boolVariables = variables.reduce((count, variable) => count + Number(variable.isBoolean), 0);
    const objectiveBound = this.objectiveBound;
    return {
      ...(objectiveBound === undefined ? {} : { objectiveBound }),
      ...this.context.relaxation?.statistics(),
      variables: variables.length,
      intVariables: variables.length - boolVariables,
      boolVariables,
      propagators: engine.propagators.length,
      propagations: total((each) => each.engine.propagations),
      nodes: total((each) => each.nodes),
      failures: total((each) => each.failures),
      restarts,
      backjumps,
      peakDepth,
      nogoods: search.nogoods.total,
      nogoodReductions: search.nogoods.reductions,
      ...groupStatistics(engine),
    };
  }

  private goalOf(
    root: Scope,
    bindings: Bindings,
    search: Search,
    random: Random,
    options: SolverOptions,
  ): Goal {
    const { model } = this;
    const simplified = this.presolved.model;
    const term = model.objective && bindings.int(model.objective.term);
    const objective = term !== undefined && this.sign < 0 ? minus(term) : term;
    const plan = planSearch(model.search, bindings, search, random, options.warn);
    const isEnumeration = options.enumerate && objective === undefined;
    return {
      objective,
      enumerated: isEnumeration
        ? outputVariables(model).map((variable) => bindings.int(variable))
        : undefined,
      plan,
      objectiveSum: () => objective && objectiveSumOf(simplified, bindings, search.engine.store, objective),
      structure: root.structure,
      shape: () => shapeOfModel(simplified, bindings, plan.arrays),
      replicate: () => this.replicate(random),
    };
  }

  /** Disjunctions are redundant and are loaded last, so leaving them out changes no other handle. */
  private replicate(random: Random): Replica {
    const options: SolverOptions = { ...this.options, disjunctions: "off", warn: () => {} };
    const { root, bindings } = declareVariables(this.presolved, options);
    const search = new Search(root.engine, true);
    load(root, bindings, this.presolved, options);
    const sharedHandles = root.store.handleCount;
    return { search, sharedHandles, goal: this.goalOf(root, bindings, search, random, options) };
  }

  private asObjective(cost: number): number | undefined {
    return this.model.objective && Number.isFinite(cost) ? this.sign * cost + 0 : undefined;
  }

  private readSolution(): void {
    this.bindings.readValues(this.values, this.context.latestSolution);
    this.presolved.complete(this.values);
    const violation = findViolation(this.model, this.values);
    if (violation !== undefined) throw new InternalError(`a solution failed its check: ${violation}`);
    this.widening?.noteSolution();
  }

  /** The assumed ranges hold no more solutions, but others may lie outside them. */
  private beginWidening(): boolean {
    const isOneSolutionEnough = this.model.objective === undefined && this.context.incumbent !== undefined;
    if (this.widening === undefined || isOneSolutionEnough) return false;
    this.widening.begin(this.bestKnown);
    return true;
  }
}
