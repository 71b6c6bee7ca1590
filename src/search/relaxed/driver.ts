import { Relaxation } from "../../relaxation/relaxation.js";
import { Ending } from "../../relaxation/simplex/problem.js";
import type { SearchContext, Steps } from "../context.js";
import { PARAMETERS } from "../parameters.js";
import type { SearchObserver } from "../search.js";

export interface RelaxationOptions {
  readonly without: readonly string[];
  /** Build the relaxation at once and run it at every node, so that small models test it. */
  readonly forcesRelaxation?: boolean;
}

/**
 * Decides when the linear relaxation runs. It is built once search has taken about as long as building will, and is
 * then solved and cut at the root, a slice at a time. Its share of the work follows the part of the gap that it closes.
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
    const { leastDelay, delayPerHandle, trialShare, restingShare, fullShare } = PARAMETERS.relaxation;
    if (this.isForced) return 1000;
    if (this.relaxation === undefined)
      return context.work > leastDelay + delayPerHandle * context.store.handleCount ? trialShare : 0;
    if (context.incumbent === undefined) return this.isReady ? restingShare : trialShare / 4;
    const earned = restingShare + fullShare * this.gapClosed ** 4;
    return this.isReady ? earned : Math.max(earned, trialShare / 4);
  }

  /** The part of the gap between the incumbent and the bound without the relaxation that the relaxation closes. */
  get gapClosed(): number {
    const gain = Math.max(0, this.rootEstimate - this.boundWithout);
    return Math.min(1, gain / Math.max(1, this.context.incumbentCost - this.boundWithout));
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

  private build(): Relaxation {
    const { engine, goal, objective, store, search } = this.context;
    this.boundWithout = store.lb(objective);
    search.observers.push(this);
    return (this.relaxation = new Relaxation(engine, goal.structure, objective));
  }
}
