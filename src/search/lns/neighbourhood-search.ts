import type { SearchContext, Steps } from "../context.js";
import { PARAMETERS } from "../parameters.js";
import type { Tactic } from "../tactic.js";
import { Annealing } from "./annealing.js";
import { Operators } from "./operators.js";
import type { Family } from "./picker.js";
import { Solution } from "./solution.js";

/**
 * Adaptive large-neighbourhood search. It works on a replica of the model, where the objective has no bound, so that it
 * can move to solutions that are no better than the incumbent, and it leaves the main engine's nogoods to the proof.
 */
export class NeighbourhoodSearch implements Tactic {
  private operators: Operators | undefined;
  private readonly annealing: Annealing;
  /** The incumbent as this last saw it. */
  private incumbent: Float64Array | undefined;
  /** The solution that the next move starts from. */
  private current!: Solution;
  /** The latest solution that was as good as the incumbent. */
  private best!: Solution;
  /** The neighbourhood that last lowered the best cost. */
  private finder = "";
  /** Scales the budget of a move. Small moves are best while they gain, and for annealing; large ones in a stall. */
  private effort = 1;

  constructor(
    private readonly context: SearchContext,
    private readonly fullShare: number,
    private readonly isGreedy: boolean,
  ) {
    this.annealing = new Annealing(context.random);
  }

  /** None until the search has taken several times as long as loading the replica will. */
  get share(): number {
    const { incumbent, work, engine } = this.context;
    const { firstWork, workPerPropagator, firstShare, rampWork } = PARAMETERS.neighbourhoods;
    const isEarly = work < firstWork + workPerPropagator * engine.propagators.length;
    if (incumbent === undefined || isEarly || this.operators?.isEmpty) return 0;
    return this.fullShare * Math.min(1, firstShare + (work / rampWork) ** 2);
  }

  /** None before its first turn. */
  get families(): readonly Family[] {
    return this.operators?.families ?? [];
  }

  *turn(): Steps {
    const { context } = this;
    const replica = (context.replica ??= context.goal.replicate());
    if (context.incumbent !== this.incumbent) {
      this.incumbent = context.incumbent;
      this.current = this.best = new Solution(replica, context.incumbent!);
    }
    const operators = (this.operators ??= yield* Operators.of(context, replica, this.current, this.isGreedy));
    const { turnWork, turnWorkPerHandle } = PARAMETERS.neighbourhoods;
    const end = context.work + turnWork + turnWorkPerHandle * replica.sharedHandles;
    while (!operators.isEmpty && context.work < end) yield* this.move(operators);
    // Checking and printing a solution takes longer than a move, so only the best of a turn is passed on.
    if (this.best.cost < context.incumbentCost) {
      this.incumbent = this.best.bounds;
      yield* context.improve(`neighbourhood (${this.finder})`, this.best.cost, this.best.bounds);
    }
    yield* context.backToRoot();
  }

  private *move(operators: Operators): Steps {
    const { context, annealing, current: from } = this;
    const limit = annealing.limitFrom(from.cost);
    const { name, solution = from } = yield* operators.apply(from, limit, this.effort, annealing.usualGain);
    const isImproved = solution.cost < this.best.cost;
    if (isImproved) this.finder = name;
    if (solution.cost <= this.best.cost) this.best = solution;
    const isNewRound = annealing.record(from.cost - solution.cost, isImproved);
    const { mostEffort, effortStep, effortDecay } = PARAMETERS.neighbourhoods;
    const effort = solution.cost < from.cost ? this.effort * effortDecay : this.effort + effortStep;
    this.effort = annealing.isHot ? 1 : Math.max(1, Math.min(mostEffort, effort));
    this.current =
      isNewRound && context.random.chance(PARAMETERS.annealing.returnChance) ? this.best : solution;
  }
}
