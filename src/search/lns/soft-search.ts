import type { SearchContext, Steps } from "../context.js";
import { PARAMETERS } from "../parameters.js";
import { Result } from "../search.js";
import type { Tactic } from "../tactic.js";
import type { NeighbourhoodSearch } from "./neighbourhood-search.js";
import { Picker, rewardFor } from "./picker.js";
import { Solution } from "./solution.js";

/**
 * Neighbourhood search on the main engine, where the kept values are soft assumptions. One that a better objective rules
 * out is passed over, so a move opens what else it must, and its nogoods last. That suits tightly constrained models.
 */
export class SoftNeighbourhoodSearch implements Tactic {
  private picker: Picker | undefined;
  /** Moves without a gain, halved at each gain. The budget of a move, and so its size, grows with this. */
  private stalls = 0;
  private usualGain = 0;

  /** It takes the neighbourhoods that `source` has found. */
  constructor(
    private readonly context: SearchContext,
    private readonly source: NeighbourhoodSearch,
  ) {}

  get share(): number {
    const { source } = this;
    return source.families.length > 0 ? PARAMETERS.softNeighbourhoods.share * source.share : 0;
  }

  *turn(): Steps {
    const { context } = this;
    const { conflicts, conflictsPerStall, mostStalls } = PARAMETERS.softNeighbourhoods;
    const from = new Solution(context.replica!, context.incumbent!);
    const pick = (this.picker ??= new Picker(this.source.families, context.random)).pick(from, 1);
    const variables = context.random.shuffle(pick.kept);
    const { result, gain, work, wasAssumed } = yield* context.solve({
      name: `soft neighbourhood (${pick.name})`,
      conflicts: conflicts + conflictsPerStall * this.stalls,
      softAssumptions: { variables, values: variables.map((x) => from.valueOf(x)) },
      keepsImproving: true,
    });
    this.stalls = gain > 0 ? this.stalls >> 1 : Math.min(mostStalls, this.stalls + 1);
    if (gain > 0)
      this.usualGain +=
        (this.usualGain === 0 ? 1 : PARAMETERS.annealing.gainSmoothing) * (gain - this.usualGain);
    // Running out of conflicts among the kept values means that too many are kept.
    const wasEasy = gain > 0 || result === Result.Exhausted || !wasAssumed;
    pick.record(wasEasy, rewardFor(gain, this.usualGain), work + pick.decisions.length);
  }
}
