import { cellOf, CONTINUOUS, intervalOf } from "../../constraints/float/cells.js";
import type { Interval } from "../../constraints/float/intervals.js";
import type { Store } from "../../kernel/store.js";
import type { IntVar } from "../../kernel/types.js";
import type { Brancher, Decision } from "../brancher.js";
import { breadthOf, splitPoint } from "./splitting.js";

/** The variable with the least score is split. Any other selection takes them in order. */
const SCORES: ReadonlyMap<string, (range: Interval) => number> = new Map([
  ["first_fail", ([low, high]: Interval) => high - low],
  ["anti_first_fail", ([low, high]: Interval) => low - high],
  ["smallest", ([low]: Interval) => low],
  ["largest", ([, high]: Interval) => -high],
]);

/** `float_search`: halves continuous variables until none is wider than `precision`. */
export class FloatBrancher implements Brancher {
  constructor(
    private readonly store: Store,
    private readonly cells: readonly IntVar[],
    private readonly precision: number,
    private readonly selection: string,
    private readonly startsHigh: boolean,
  ) {}

  choose(decision: Decision): boolean {
    const { store } = this;
    const scoreOf = SCORES.get(this.selection) ?? (() => 0);
    let best: { x: IntVar; range: Interval } | undefined;
    for (const x of this.cells) {
      const range = intervalOf(store.lb(x), store.ub(x), CONTINUOUS);
      if (range[1] - range[0] <= this.precision || breadthOf(...range) === 0) continue;
      if (best === undefined || scoreOf(range) < scoreOf(best.range)) best = { x, range };
    }
    if (best === undefined) return false;
    const [low, high] = best.range;
    decision.atMost(best.x, cellOf(splitPoint(low, high)));
    // A side that has no end comes last, or search would never come back from it.
    const isHighFirst = high - low < Infinity ? this.startsHigh : high < Infinity;
    return !isHighFirst || decision.negate();
  }
}
