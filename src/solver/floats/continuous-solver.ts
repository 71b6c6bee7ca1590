import { LAST_CELL } from "../../constraints/float/cells.js";
import { clamp } from "../../constraints/float/intervals.js";
import type { Scope } from "../../groups/scope.js";
import type { Engine } from "../../kernel/engine.js";
import { InputError } from "../../kernel/errors.js";
import { Random } from "../../kernel/random.js";
import { type IntVar, minus } from "../../kernel/types.js";
import { findFloatViolation } from "../../model/check-floats.js";
import type { Precision } from "../../model/floats.js";
import { Annotation, type Model, Variable } from "../../model/model.js";
import { outputVariables, valueOf } from "../../model/values.js";
import type { ContinuousPart } from "../../presolve/floats/continuous.js";
import type { Lowered } from "../../presolve/floats/index.js";
import { presolve, type Presolved } from "../../presolve/index.js";
import type { Premise } from "../../relaxation/continuous/rows.js";
import { ActivityBrancher } from "../../search/activity-brancher.js";
import { Bisector } from "../../search/bisector.js";
import { type Brancher, Sequence } from "../../search/brancher.js";
import type { Steps } from "../../search/context.js";
import { ContinuousSearch } from "../../search/continuous/continuous-search.js";
import { FloatBrancher } from "../../search/continuous/float-brancher.js";
import { Search } from "../../search/search.js";
import type { Bindings } from "../bindings.js";
import { groupStatistics } from "../groups/statistics.js";
import { declareVariables, load } from "../load.js";
import type { SolverObserver } from "../observer.js";
import { adaptedToTracing, type SolverOptions } from "../options.js";
import { planSearch } from "../search-plan.js";
import type { Solver } from "../steering/index.js";
import { RealFormulation } from "./formulate.js";
import { tidied, unscale } from "./real-values.js";
import { improvesForEver } from "./unbounded.js";

/** Solves a model that has continuous variables on one thread, a slice of time at a time. */
export class ContinuousSolver implements Solver {
  readonly values: Float64Array;
  readonly strategy = "continuous";
  objective: number | undefined = undefined;
  isUnbounded = false;
  isInconclusive = false;
  private readonly engine: Engine;
  private readonly root: Scope;
  private readonly search: Search;
  private readonly presolved: Presolved;
  private readonly bindings: Bindings;
  private readonly observer: SolverObserver | undefined;
  private readonly steps: Steps;
  private continuous: ContinuousSearch | undefined;
  /** The latest solution of the lowered model, in which cells mean nothing. */
  private readonly counts: Float64Array;
  /** In an enumeration: the printed variables that are not continuous, and their values in each solution so far. */
  private readonly shown: IntVar[] | undefined;
  private readonly seen = new Set<string>();

  constructor(
    private readonly model: Model,
    private readonly lowered: Lowered,
    private readonly part: ContinuousPart,
    private readonly options: SolverOptions,
    private readonly precision: Precision,
  ) {
    options = adaptedToTracing(options);
    // Presolve keeps the meaning of every variable that an annotation mentions. The relaxation reads these.
    const kept = new Annotation(
      "kept",
      part.rows.map(({ variables, guard }) => [variables, guard]),
    );
    const search = [...lowered.model.search, kept];
    this.presolved = presolve({ ...lowered.model, search }, { ...options, reach: 2 ** 52 });
    const { root, bindings } = declareVariables(this.presolved, options);
    this.root = root;
    this.engine = root.engine;
    this.bindings = bindings;
    this.search = new Search(this.engine, options.learning);
    this.observer = options.record?.(this.search, this.presolved.model, (x) => this.bindings.int(x));
    load(root, this.bindings, this.presolved, options, this.observer);
    this.observer?.onLoaded();
    this.values = new Float64Array(model.variables.length);
    this.counts = new Float64Array(this.presolved.model.variables.length);
    for (const x of this.presolved.model.variables) this.bindings.int(x);
    if (options.enumerate && !model.objective)
      this.shown = outputVariables(model).flatMap((x) =>
        part.ranges.has(x.index) ? [] : [this.bindings.int(x)],
      );
    this.steps = this.run(this.annotatedBrancher());
  }

  get bestKnown(): number | undefined {
    return this.objective;
  }

  advance(milliseconds: number): "solution" | "paused" | "exhausted" {
    this.search.deadline = performance.now() + milliseconds;
    const step = this.steps.next();
    if (step.done) this.observer?.onExhausted(this.isInconclusive);
    else if (step.value === "solution") this.observer?.onSolution(this.objective);
    return step.value ?? "exhausted";
  }

  statistics(): Record<string, number | string> {
    const { engine, continuous, model, lowered } = this;
    const { nodes, failures, restarts, backjumps, peakDepth, nogoods } = this.search;
    const floatVariables = this.part.ranges.size + lowered.steps.size;
    const boolVariables = model.variables.filter(({ isBoolean }) => isBoolean).length;
    const term = model.objective?.term;
    const step = term instanceof Variable ? (lowered.steps.get(term.index)?.value ?? 1) : NaN;
    const objectiveBound = this.sign * step * (continuous?.costBound ?? NaN) + 0;
    return {
      ...(Number.isFinite(objectiveBound) && !this.isUnbounded && { objectiveBound }),
      variables: model.variables.length,
      intVariables: model.variables.length - boolVariables - floatVariables,
      ...{
        boolVariables,
        floatVariables,
        propagators: engine.propagators.length,
        propagations: engine.propagations,
      },
      ...{ nodes, failures, restarts, backjumps, peakDepth, nogoods: nogoods.total },
      pivots: continuous?.relaxation.program.pivots ?? 0,
      relaxationSolves: continuous?.relaxation.solves ?? 0,
      relaxationConflicts: continuous?.relaxation.conflicts ?? 0,
      ...groupStatistics(engine),
    };
  }

  /** Search minimises the objective times this. */
  private get sign(): number {
    return this.model.objective?.direction === "maximize" ? -1 : 1;
  }

  /** An objective would make `float_search` walk to the optimum in steps of its precision, so there it is left out. */
  private annotatedBrancher(): Brancher | undefined {
    const { options, bindings, lowered } = this;
    const plan = planSearch(
      lowered.model.search,
      bindings,
      this.search,
      new Random(options.seed),
      options.warn,
    );
    const floats = (this.model.objective ? [] : lowered.floatSearches).map(
      ({ variables, precision, selection, startsHigh }) =>
        new FloatBrancher(
          this.engine.store,
          variables.map((x) => bindings.int(x)),
          precision,
          selection,
          startsHigh,
        ),
    );
    return plan.brancher && !options.freeSearch ? new Sequence([plan.brancher, ...floats]) : undefined;
  }

  private *run(annotated: Brancher | undefined): Steps {
    const { search, engine, part, options } = this;
    const { store } = engine;
    while (!search.settleRoot()) yield "paused";
    if (engine.isInfeasible) return;
    const { variables, objective } = this.lowered.model;
    const formulation = new RealFormulation(this.root, this.bindings, part, variables, objective);
    const cells = new Set(
      [...part.ranges.keys()].map((index) => store.ownerOf(this.bindings.int(variables[index]))),
    );
    const activity = new ActivityBrancher(search, store.newConstant(0));
    activity.excluded = cells;
    // An integer that has no bounds is best tried near zero.
    activity.phases = new Float64Array(store.handleCount);
    const random = new Random(options.seed);
    if (options.seed !== 0) activity.shuffle(random);
    const continuous = (this.continuous = new ContinuousSearch(search, {
      ...{ problem: formulation.problem, ...this.precision, annotated, activity },
      fallback: new Bisector(search, activity, random),
      accept: (point, limit) => this.accept(formulation, point, limit),
      repetition: () => this.repetition(),
      onUndecided: () => this.refuseOverflow(),
    }));
    for (const step of continuous.run()) {
      yield step;
      if (step !== "solution") continue;
      if (!objective && !this.shown) return;
      this.isUnbounded = continuous.costBound === -Infinity && improvesForEver(this.lowered, this.counts);
      if (this.isUnbounded) return;
    }
    if (continuous.isInconclusive) options.warn(INCONCLUSIVE);
    // A continuous variable may have other values than the one that was shown.
    const hidesValues = this.seen.size > 0 && this.shown!.length < outputVariables(this.model).length;
    this.isInconclusive = continuous.isInconclusive || hidesValues;
  }

  /** See `ContinuousGoal.accept`. It prefers the point with its values tidied. */
  private accept(
    { problem, columnOf }: RealFormulation,
    point: Float64Array,
    limit: number,
  ): number | undefined {
    const { model, lowered, counts } = this;
    const { objective, columns, cost } = problem;
    const values = new Float64Array(this.values.length);
    this.bindings.readValues(counts);
    this.presolved.complete(counts);
    unscale(counts, lowered.steps, values);
    for (const adjust of [tidied, clamp]) {
      const real = point.map((value, j) =>
        columns.isContinuous(j) ? adjust(value, ...columns.list[j].range) : Math.round(value),
      );
      if (objective?.eliminated) {
        const { column, sign } = objective.eliminated;
        const value = sign * cost.reduce((total, weight, j) => total + weight * real[j], objective.offset);
        real[column] = adjust(value, ...columns.list[column].range);
      }
      for (const [index, j] of columnOf) values[index] = real[j] + 0;
      const term = lowered.model.objective?.term ?? 0;
      const isContinuous = term instanceof Variable && columnOf.has(term.index);
      const found = this.sign * valueOf(term, isContinuous ? values : counts);
      if (!(found < limit) || findFloatViolation(lowered.checked, values, this.precision.tolerance)) continue;
      this.values.set(values);
      this.objective = model.objective && valueOf(model.objective.term, values);
      if (this.shown) this.seen.add(this.shownValues());
      return found;
    }
    return undefined;
  }

  private shownValues(): string {
    return this.shown!.map((x) => this.engine.store.ub(x)).join();
  }

  private repetition(): Premise[] | undefined {
    if (this.shown === undefined || !this.seen.has(this.shownValues())) return undefined;
    return this.shown.flatMap((x) => [x, minus(x)]).map((x) => ({ x, bound: this.engine.store.ub(x) }));
  }

  /** Only a variable that is beyond the grid at the root is certain to be so in every solution. */
  private refuseOverflow(): void {
    const { why } = this.engine;
    for (const index of this.part.ranges.keys()) {
      const x = this.bindings.int(this.lowered.model.variables[index]);
      if (why.rootLb(x) === LAST_CELL || why.rootUb(x) === -LAST_CELL)
        throw new InputError(`${this.model.variables[index].name} overflows: a float must be within ±10^46`);
    }
  }
}

const INCONCLUSIVE =
  "rounding left part of the search undecided, so its end proves nothing; " +
  "tighter bounds on the floats, or a greater --float-tolerance or --float-gap, may settle it";
