import type { SearchContext, Steps } from "../context.js";
import type { GreedyBrancher } from "../greedy-brancher.js";
import { PARAMETERS } from "../parameters.js";
import type { Tactic } from "../tactic.js";

/** Builds a solution cheapest term first. One such dive can spare hundreds of small improvements. */
export class GreedyDive implements Tactic {
  /** Small, since the scheduler adds to it after a success. */
  readonly share = PARAMETERS.greed.share;

  constructor(
    private readonly context: SearchContext,
    private readonly greedy: GreedyBrancher,
  ) {}

  *turn(): Steps {
    const { context, greedy } = this;
    greedy.shuffle();
    yield* context.solve({ name: "greed", conflicts: PARAMETERS.greed.conflicts, brancher: greedy });
  }
}
