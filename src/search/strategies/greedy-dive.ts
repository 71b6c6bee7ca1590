import { Sequence } from "../brancher.js";
import type { GreedyBrancher } from "../greedy-brancher.js";
import type { Pursuit, Steps } from "../pursuit.js";
import type { Tactic } from "./tactic.js";

const FAILURES = 50;

/** Builds a solution cheapest term first. One such dive can spare hundreds of small improvements. */
export class GreedyDive implements Tactic {
  /** It earns any more by succeeding. */
  readonly share = 0.02;

  constructor(
    private readonly pursuit: Pursuit,
    private readonly greedy: GreedyBrancher,
  ) {}

  *turn(): Steps {
    const { pursuit, greedy } = this;
    greedy.shuffle();
    pursuit.activity.guide = pursuit.best;
    yield* pursuit.burst("greed", new Sequence([greedy, pursuit.activity]), FAILURES);
    yield* pursuit.backToRoot();
  }
}
