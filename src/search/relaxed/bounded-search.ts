import type { SearchContext, Steps } from "../context.js";
import { PARAMETERS } from "../parameters.js";
import type { Answer, Query } from "../query.js";
import { Result, type SearchObserver } from "../search.js";
import type { RelaxationDriver } from "./driver.js";

/**
 * Runs the model's own search with the relaxation as one more propagator, within its share of the work. The relaxation
 * is prepared at the root, so until it is ready search goes back there now and then. Nogoods keep what was searched,
 * and the order of the values stays as it was asked for.
 *
 * The model's search may stay far from the optimum for long, and then the gap says little of the relaxation's worth.
 * So it also earns work by failing higher in the tree than propagation does.
 */
export class BoundedSearch implements SearchObserver {
  private interval = PARAMETERS.relaxation.firstInterval;
  private earned = 0;
  /** The mean level to which the recent conflicts of propagation have jumped back. */
  private usualLevel = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly driver: RelaxationDriver,
  ) {
    driver.isWanted = () => driver.isReady && this.hasAllowance;
    context.search.observers.push(this);
  }

  onNogood(): void {
    const { context, driver } = this;
    const { backjumpLevel } = context.search.analyser;
    const { levelSmoothing, greatestSaving } = PARAMETERS.relaxation;
    if (context.store.refusedCause !== driver.relaxation?.id) {
      this.usualLevel += levelSmoothing * (backjumpLevel - this.usualLevel);
    } else if (backjumpLevel < this.usualLevel) {
      const savedConflicts = Math.min(greatestSaving, 2 ** (this.usualLevel - backjumpLevel));
      this.earned += (savedConflicts * (context.work - driver.work)) / context.search.failures;
    }
  }

  /** As `SearchContext.solve`. */
  *solve(query: Query): Steps<Answer> {
    const { context, driver } = this;
    const limit = context.search.failures + query.conflicts;
    for (;;) {
      yield* this.workAtRoot();
      const left = limit - context.search.failures;
      const answer = yield* context.solve({
        ...query,
        conflicts: driver.isReady ? left : Math.min(left, this.interval),
      });
      if (answer.result !== Result.Limit || context.isOver || context.search.failures >= limit) return answer;
      this.interval *= PARAMETERS.relaxation.intervalGrowth;
    }
  }

  private get hasAllowance(): boolean {
    const { share, work } = this.driver;
    return work < share * (this.context.work - work + 1) + this.earned;
  }

  private *workAtRoot(): Steps {
    const { context, driver } = this;
    while (!context.isOver && this.hasAllowance) {
      const isSolved = yield* driver.solveRoot();
      if (driver.isReady) return;
      if (isSolved) driver.cut();
      if (performance.now() > context.search.deadline) yield "paused";
    }
  }
}
