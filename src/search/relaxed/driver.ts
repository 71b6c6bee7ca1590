import { Relaxation } from "../../relaxation/relaxation.js";
import { Ending } from "../../relaxation/simplex/problem.js";
import type { SearchContext, Steps } from "../context.js";
import { PARAMETERS } from "../parameters.js";
import type { SearchObserver } from "../search.js";

export interface RelaxationOptions {
  readonly without: readonly string[];
  readonly disjunctions: "auto" | "all" | "off";
  /** Build the relaxation at once and run it at every node, so that small models test it. */
  readonly forcesRelaxation?: boolean;
}

/**
 * Decides when the linear relaxation runs. It is built once search has had a fair start, and is then solved and cut at
 * the root, a slice at a time. Its share of the work follows the part of the gap that it closes.
 */
export class RelaxationDriver implements SearchObserver {
  relaxation: Relaxation | undefined = undefined;
  /** The root is solved, and cuts no longer raise its bound. */
  isReady = false;
  /** Whether the relaxation is to run at the next node. */
  isWanted: () => boolean = () => false;
  private readonly isForced: boolean;
  /** The least cost that search had proved when the relaxation was built. */
  private boundWithout = -Infinity;
  /** The relaxation's objective at the root: before any round of cuts, after the last, and the greatest so far. */
  private firstEstimate = -Infinity;
  private roundEstimate = -Infinity;
  private rootEstimate = -Infinity;
  private conflictsWhileWanted = 0;
  private delay: number | undefined = undefined;
  private hasSolvedRoot = false;
  private rounds = 0;
  private idleRounds = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly options: RelaxationOptions,
  ) {
    this.isForced = options.forcesRelaxation ?? false;
  }

  /** The work that the relaxation has taken. */
  get work(): number {
    return this.relaxation?.chargeWork() ?? 0;
  }

  /** The work that the relaxation deserves, for each unit that the rest of search takes. */
  get share(): number {
    const { context } = this;
    const { leastDelay, trialShare, blindTrial, trialWork, restingShare, fullShare, leastClosed } =
      PARAMETERS.relaxation;
    if (this.isForced) return 1000;
    if (this.relaxation === undefined)
      return context.work > leastDelay && context.work > (this.delay ??= this.delayFor())
        ? trialShare * blindTrial
        : 0;
    // It sleeps until a better incumbent makes its bound worth something.
    if (this.hasSolvedRoot && context.incumbent !== undefined && this.gapClosed < leastClosed) return 0;
    const trial = this.isReady
      ? 0
      : (trialShare * (this.gapClosed + blindTrial)) / (1 + this.work / trialWork);
    return Math.max(trial, restingShare + fullShare * this.worth * this.bite);
  }

  /**
   * From 0 to 1. It rises steeply with the part of the gap that the relaxation closes, since branching on a relaxation
   * that leaves much of it is hopeless. It falls again as other reasoning proves a better bound.
   */
  private get worth(): number {
    const { incumbentCost, costBound } = this.context;
    if (this.gapClosed === 0) return 0;
    const unsurpassed = Math.min(
      1,
      (incumbentCost - costBound + 1) / Math.max(1, incumbentCost - this.rootEstimate),
    );
    return unsurpassed * this.gapClosed ** PARAMETERS.relaxation.steepness;
  }

  /** The part of the gap between the incumbent and the bound without the relaxation that the relaxation closes. */
  private get gapClosed(): number {
    const gain = Math.max(0, this.rootEstimate - this.boundWithout);
    return Math.min(1, gain / Math.max(1, this.context.incumbentCost - this.boundWithout));
  }

  /** From 0 to 1: a good bound at the root is of no use in a tree where propagation finds nearly all the conflicts. */
  private get bite(): number {
    const { leastBite, biteCredit } = PARAMETERS.relaxation;
    return Math.min(
      1,
      (this.relaxation!.conflicts + biteCredit) / (leastBite * this.conflictsWhileWanted + 1),
    );
  }

  statistics(): Record<string, number> {
    const { relaxation, context } = this;
    if (relaxation === undefined) return {};
    return {
      pivots: relaxation.program.pivots,
      cuts: relaxation.cutter.count,
      relaxationSolves: relaxation.solves,
      relaxationConflicts: relaxation.conflicts,
      relaxationFixings: relaxation.fixings,
      relaxationEffort: Number((this.work / context.work).toFixed(3)),
    };
  }

  onDecision(): void {
    if (this.isForced || this.isWanted()) this.relaxation!.request();
  }

  onConflict(): void {
    if (this.isWanted()) this.conflictsWhileWanted++;
  }

  onBacktrack(level: number): void {
    if (level > 0) this.onDecision();
  }

  /** One slice of solving at the root, which bounds the objective and fixes variables. True if that has finished. */
  *solveRoot(): Steps<boolean> {
    const { context } = this;
    const relaxation = this.relaxation ?? this.build();
    relaxation.request();
    yield* context.backToRoot();
    if (context.isOver) return false;
    const isSolved = relaxation.ending === Ending.Optimal && relaxation.refresh();
    this.hasSolvedRoot ||= isSolved;
    if (relaxation.estimate > this.rootEstimate) this.rootEstimate = relaxation.estimate;
    return isSolved;
  }

  /** Adds a round of cuts while they pay, and otherwise sets `isReady`. Only straight after the root is solved. */
  cut(): void {
    const { mostRounds, mostIdleRounds, leastProgress } = PARAMETERS.relaxation;
    const relaxation = this.relaxation!;
    const { estimate } = relaxation;
    if (this.rounds++ === 0) this.firstEstimate = estimate;
    // A poor incumbent would make any progress look small, so what the cuts have gained so far is a yardstick too.
    const gap = Math.min(
      this.context.incumbentCost - this.firstEstimate,
      10 * (estimate - this.firstEstimate),
    );
    this.idleRounds = estimate - this.roundEstimate > leastProgress * gap + 0.01 ? 0 : this.idleRounds + 1;
    this.roundEstimate = estimate;
    const isPaying = this.rounds <= mostRounds && this.idleRounds < mostIdleRounds;
    this.isReady = !(isPaying && relaxation.cut(this.options.without));
    if (this.isReady) relaxation.program.expireSlackRows();
  }

  /**
   * Merely starting the relaxation costs as much as an easy proof, most of it in compiling its code. It seldom pays where
   * the objective's terms are a small part of the model, so there search gets a long start.
   */
  private delayFor(): number {
    const { goal, store } = this.context;
    const { delayPerHandle, delayPerRow, rowsPerTerm, greatestDelay } = PARAMETERS.relaxation;
    const otherRows = goal.structure.rowEstimate - rowsPerTerm * (goal.objectiveSum()?.variables.length ?? 0);
    return delayPerHandle * store.handleCount + Math.min(greatestDelay, delayPerRow * Math.max(0, otherRows));
  }

  private build(): Relaxation {
    const { engine, goal, objective, store, search } = this.context;
    this.boundWithout = store.lb(objective);
    search.observers.push(this);
    const hasHulls = this.options.disjunctions !== "off" && !this.options.without.includes("hulls");
    return (this.relaxation = new Relaxation(engine, goal.structure, objective, hasHulls));
  }
}
