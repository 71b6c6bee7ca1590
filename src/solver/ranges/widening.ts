import { InputError } from "../../kernel/errors.js";
import { IntSet } from "../../kernel/int-set.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";
import type { Model, Variable } from "../../model/model.js";
import { outputVariables } from "../../model/values.js";
import {
  type Assumption,
  assumedRanges,
  findOutOfRange,
  provenBounds,
  type Ranges,
} from "../../presolve/infer-bounds.js";
import type { SolverOptions } from "../options.js";
import { clampedModel } from "./clamping.js";
import { Extension, improvingOn } from "./extension.js";
import { hasSmallSolutions } from "./small-solutions.js";

type Outcome = "solution" | "paused" | "exhausted";
type Steps<T = void> = Generator<"solution" | "paused", T, void>;

/** A solver of one model, within the ranges that it was loaded with. */
export interface Run {
  readonly values: Float64Array;
  readonly objective: number | undefined;
  advance(milliseconds: number): Outcome;
}

/** The second is for a model whose constraints cannot be posted on variables that fill the whole range. */
const WIDEST_REACHES = [LARGEST_BOUND, LARGEST_BOUND / 1024];

/**
 * Takes over when search has exhausted the ranges that were assumed for unbounded variables. It tries to prove that
 * nothing new lies outside them. Failing that, it searches out to ±2^52, and tries again. Each thread does so alone.
 */
export class Widening {
  /** The best objective known. */
  best: number | undefined;
  /** The objective has reached the end of the range that can be represented, and nothing is known to bound it. */
  isUnbounded = false;
  private steps: Steps | undefined;
  private milliseconds = 0;
  /** The variables that tell solutions apart, when all solutions are wanted. */
  private readonly shown: readonly Variable[];
  private largestShown = 0;

  /** New solutions are written to `values`. */
  constructor(
    private readonly model: Model,
    private readonly options: SolverOptions,
    private readonly values: Float64Array,
    private readonly createRun: (model: Model, options: SolverOptions) => Run,
  ) {
    this.shown = this.isEnumerating ? outputVariables(model) : [];
  }

  get hasBegun(): boolean {
    return this.steps !== undefined;
  }

  private get isEnumerating(): boolean {
    return this.options.enumerate && this.model.objective === undefined;
  }

  /** Call after each solution within the first ranges. */
  noteSolution(): void {
    for (const { index } of this.shown)
      this.largestShown = Math.max(this.largestShown, Math.abs(this.values[index]));
  }

  /** Call once the first ranges hold no further solution, or none better than `best`. */
  begin(best: number | undefined): void {
    this.best = best;
    this.steps = this.lookBeyond();
  }

  advance(milliseconds: number): Outcome {
    this.milliseconds = milliseconds;
    return this.steps!.next().value ?? "exhausted";
  }

  private *lookBeyond(): Steps {
    const first = assumedRanges(this.model);
    if (!(yield* this.mayHideSolutions(first))) return;
    if (first.assumed.every(isWidest)) return this.conclude(first, LARGEST_BOUND);
    const rest = this.outsideOf(first.assumed);
    if (findOutOfRange(provenBounds(rest)) !== undefined)
      return this.conclude(assumedRanges(this.model, LARGEST_BOUND), LARGEST_BOUND);
    for (const reach of WIDEST_REACHES) {
      const run = this.tryToLoad(rest, { ...this.options, reach });
      if (run === undefined) continue;
      if (yield* this.search(run, first.assumed)) return;
      const widest = assumedRanges(rest, reach);
      if (yield* this.mayHideSolutions(widest)) this.conclude(widest, reach);
      return;
    }
    this.warnOf(first.assumed);
  }

  /** For when `ranges` can be widened no more, and may still hide solutions. */
  private conclude(ranges: Ranges, reach: number): void {
    this.isUnbounded = this.hasReachedLimit(reach);
    if (!this.isUnbounded) this.warnOf(ranges.assumed);
  }

  /** False only if it is proved that the ranges hide no solution that is wanted. */
  private *mayHideSolutions(ranges: Ranges): Steps<boolean> {
    const model = improvingOn(this.model, this.best);
    const proven = provenBounds(model);
    if (proven.isInfeasible || ranges.assumed.length === 0) return false;
    if (findOutOfRange(proven) !== undefined) return true;
    if (hasSmallSolutions(model, proven, ranges.assumed, this.largestShown)) return false;
    return yield* this.maySolve(clampedModel(model, proven, ranges, this.shown));
  }

  /** The model, with only the solutions that are still wanted and that pass an assumed end. */
  private outsideOf(assumed: readonly Assumption[]): Model {
    const extension = new Extension(improvingOn(this.model, this.best));
    const inside = assumed.map(({ variable, low, high }) => {
      const isInside = extension.newBoolean();
      extension.post("set_in_reif", variable, IntSet.range(low, high), isInside);
      return isInside;
    });
    extension.post("bool_clause", [], inside);
    return extension.model;
  }

  /** Yields the new solutions of `run`. Returns true if it stops because one was enough. */
  private *search(run: Run, searched: readonly Assumption[]): Steps<boolean> {
    while (yield* this.nextSolution(run)) {
      if (this.isEnumerating && (yield* this.isRepeat(run.values, searched))) continue;
      this.values.set(run.values.subarray(0, this.model.variables.length));
      this.best = run.objective;
      this.noteSolution();
      yield "solution";
      if (!this.isEnumerating && this.model.objective === undefined) return true;
    }
    return false;
  }

  /** Whether a solution within the ranges already searched shows the same values. */
  private *isRepeat(values: Float64Array, searched: readonly Assumption[]): Steps<boolean> {
    const isOutside = ({ variable: { index }, low, high }: Assumption): boolean =>
      values[index] < low || values[index] > high;
    if (searched.some((assumption) => isOutside(assumption) && this.shown.includes(assumption.variable)))
      return false;
    const extension = new Extension(this.model);
    for (const { variable, low, high } of searched)
      extension.post("set_in", variable, IntSet.range(low, high));
    for (const variable of this.shown) extension.post("int_eq", variable, values[variable.index]);
    return yield* this.nextSolution(this.load(extension.question, this.questionOptions));
  }

  /** Whether `question` has a solution, or is too wide to load. */
  private *maySolve(question: Model): Steps<boolean> {
    const run = this.tryToLoad(question, this.questionOptions);
    return run === undefined || (yield* this.nextSolution(run));
  }

  private get questionOptions(): SolverOptions {
    return { ...this.options, enumerate: false, learning: true, reach: LARGEST_BOUND };
  }

  private *nextSolution(run: Run): Steps<boolean> {
    for (;;) {
      const outcome = run.advance(this.milliseconds);
      if (outcome !== "paused") return outcome === "solution";
      yield "paused";
    }
  }

  /** The first run has given all the warnings about the model. */
  private load(model: Model, options: SolverOptions): Run {
    return this.createRun(model, { ...options, portfolio: undefined, record: undefined, warn: () => {} });
  }

  /** Undefined if some arithmetic would pass ±2^52. */
  private tryToLoad(model: Model, options: SolverOptions): Run | undefined {
    try {
      return this.load(model, options);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** Whether the objective is at least half way to the bound that only the assumed ends give it. */
  private hasReachedLimit(reach: number): boolean {
    const { model, best } = this;
    if (model.objective === undefined || best === undefined) return false;
    const { direction, term } = model.objective;
    const side = direction === "minimize" ? "min" : "max";
    const provenLimit = Math.abs(provenBounds(model)[side](term));
    const limit = assumedRanges(model, reach).domains[side](term);
    if (provenLimit <= LARGEST_BOUND || 2 * Math.abs(limit - best) > Math.abs(limit)) return false;
    if (provenLimit === Infinity) return true;
    throw new InputError("the best objective may lie past ±2^52, beyond which arithmetic is not exact");
  }

  private warnOf(assumed: readonly Assumption[]): void {
    const { variable, low, high } = assumed.find(({ variable }) => !variable.isIntroduced) ?? assumed[0];
    const end = Math.min(-low, high);
    const others = assumed.length > 1 ? `, and likewise for ${assumed.length - 1} more` : "";
    this.options.warn(
      `${variable.name} was assumed to lie within ±${end === LARGEST_BOUND ? "2^52" : end}${others}; solutions outside were not looked for`,
    );
  }
}

function isWidest({ low, high }: Assumption): boolean {
  return low <= -LARGEST_BOUND && high >= LARGEST_BOUND;
}
