import type { Cells } from "../../kernel/cells.js";
import { indices } from "../../kernel/arrays.js";
import type { IntVar } from "../../kernel/types.js";
import type { Brancher, Decision } from "../../search/brancher.js";
import type { Score } from "../../search/variable-choices.js";

/** `priority_search`: runs to its end the search whose delegate has the least score, and then picks again. */
export class PriorityBrancher implements Brancher {
  /** A cell: the position of the search that is under way, or -1. */
  private readonly current: number;

  constructor(
    private readonly cells: Cells,
    private readonly delegates: readonly IntVar[],
    private readonly searches: readonly Brancher[],
    private readonly score: Score = () => 0,
  ) {
    this.current = cells.make(-1);
  }

  choose(decision: Decision): boolean {
    const { cells, searches } = this;
    const current = cells.get(this.current);
    if (current >= 0 && searches[current].choose(decision)) return true;
    // A fixed delegate has no regret, and so no finite score for it.
    const scores = this.delegates
      .map((x) => this.score(x))
      .map((score) => (Number.isFinite(score) ? score : 0));
    const byScore = indices(searches.length).sort((a, b) => scores[a] - scores[b]);
    const next = byScore.find((position) => searches[position].choose(decision));
    if (next !== undefined) cells.set(this.current, next);
    return next !== undefined;
  }
}
