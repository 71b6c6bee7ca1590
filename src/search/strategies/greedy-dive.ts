import type { SearchContext, Steps } from "../context.js";
import type { ShuffledBrancher } from "../greedy-brancher.js";
import { PARAMETERS } from "../parameters.js";
import type { Tactic } from "../tactic.js";

/** Builds a solution by a constructive heuristic. One such dive can spare hundreds of small improvements. */
export class GreedyDive implements Tactic {
  /** Small, since the scheduler adds to it after a success. */
  readonly share = PARAMETERS.greed.share;

  constructor(
    private readonly context: SearchContext,
    private readonly greedy: ShuffledBrancher,
    private readonly name: string,
  ) {}

  *turn(): Steps {
    const { context, greedy } = this;
    greedy.shuffle();
    yield* context.solve({ name: this.name, conflicts: PARAMETERS.greed.conflicts, brancher: greedy });
  }
}
