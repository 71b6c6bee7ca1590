import type { Engine } from "../../kernel/engine.js";
import type { IntVar } from "../../kernel/types.js";
import type { RealColumns } from "../../relaxation/continuous/columns.js";
import type { LinearProgram } from "../../relaxation/continuous/linear-program.js";
import type { Brancher, Decision } from "../brancher.js";

const INTEGER_TOLERANCE = 1e-6;

/** The mean rise in the relaxation's objective for each unit that a branch has moved a column. */
class Gain {
  private total = 0;
  private count = 0;

  add(gain: number): void {
    this.total += gain;
    this.count++;
  }

  meanOr(otherwise: number): number {
    return this.count > 0 ? this.total / this.count : otherwise;
  }
}

/** Branches on an integer that is fractional in the relaxation, by pseudo-costs. Once none is, it follows the point. */
export class RoundingBrancher implements Brancher {
  /** For each column, downwards and then upwards. */
  private readonly gains: Gain[];
  private readonly overall = new Gain();
  private last: { gain: Gain; distance: number; objective: number; epoch: number } | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly columns: RealColumns,
    private readonly program: LinearProgram,
  ) {
    this.gains = Array.from({ length: 2 * columns.list.length }, () => new Gain());
  }

  /** If no conflict has come since the last branch, the relaxation's point is that of its child. */
  private noteGain(): void {
    const { last } = this;
    this.last = undefined;
    if (last?.epoch !== this.engine.epoch) return;
    const gain = Math.max(0, this.program.objective - last.objective) / last.distance;
    last.gain.add(gain);
    this.overall.add(gain);
  }

  choose(decision: Decision): boolean {
    this.noteGain();
    const { gains } = this;
    const { store, epoch } = this.engine;
    const { values } = this.program;
    const usual = this.overall.meanOr(1) || 1;
    let [best, bestScore] = [-1, 0];
    let open: [IntVar, number] | undefined;
    for (const [x, j] of this.columns.integers) {
      if (store.isFixed(x)) continue;
      const part = values[j] - Math.floor(values[j]);
      const isInside = values[j] > store.lb(x) && values[j] < store.ub(x);
      // Values above their lower bounds go first, since fixing those tends to fix the rest.
      if (open === undefined || values[j] > store.lb(x) + 0.5) open = [x, j];
      if (!isInside || Math.min(part, 1 - part) < INTEGER_TOLERANCE) continue;
      const [down, up] = [part * gains[2 * j].meanOr(usual), (1 - part) * gains[2 * j + 1].meanOr(usual)];
      const score = (down / usual + 1e-3 * part) * (up / usual + 1e-3 * (1 - part));
      if (score > bestScore) [best, bestScore] = [j, score];
    }
    if (best < 0) return open !== undefined && decision.towards(open[0], Math.round(values[open[1]]) + 0);
    const [{ x }, value] = [this.columns.list[best], values[best]];
    const isUp = Math.round(value) > value;
    const distance = Math.abs(Math.round(value) - value);
    this.last = { gain: gains[2 * best + Number(isUp)], distance, objective: this.program.objective, epoch };
    return isUp ? decision.atLeast(x, Math.ceil(value) + 0) : decision.atMost(x, Math.floor(value));
  }
}
