import { relativeGap } from "../solver/gap.js";
import type { Solution, Statistics } from "../solver/threads/messages.js";

const WIDTHS = [8, 12, 12, 7, 11, 9];
/** Solutions that come faster than this share a line. */
const SOLUTION_GAP_MILLISECONDS = 100;
const HEARTBEAT_MILLISECONDS = 5000;

function writeRow(cells: readonly (string | number)[]): void {
  const row = cells.map((cell, column) => String(cell).padStart(WIDTHS[column] ?? 0));
  process.stderr.write(`% ${row.join("  ").trimEnd()}\n`);
}

/** The live log of `-v`, on standard error. */
export class ProgressLog {
  private best: Solution | undefined;
  private isBestShown = true;
  private shownAt = 0;

  constructor(private readonly statistics: () => Statistics) {
    writeRow(["time", "objective", "bound", "gap", "conflicts", "pivots", "found by"]);
  }

  noteSolution(solution: Solution): void {
    this.best = solution;
    this.isBestShown = false;
  }

  /** Writes a line if one is due. */
  update(): void {
    const gap = this.isBestShown ? HEARTBEAT_MILLISECONDS : SOLUTION_GAP_MILLISECONDS;
    if (performance.now() - this.shownAt >= gap) this.show(this.statistics());
  }

  finish(verdict: string, statistics: Statistics): void {
    if (!this.isBestShown) this.show(this.statistics());
    this.show(statistics, `(${verdict})`);
  }

  private show(statistics: Statistics, remark = this.isBestShown ? "" : (this.best?.strategy ?? "")): void {
    const { objectiveBound = "-", failures = 0, pivots = 0 } = statistics;
    const objective = this.best === undefined || this.best.goal === "satisfy" ? "-" : this.best.objective;
    this.shownAt = performance.now();
    this.isBestShown = true;
    const isGapKnown = typeof objective === "number" && typeof objectiveBound === "number";
    const gap = isGapKnown ? `${(100 * relativeGap(objective, objectiveBound)).toFixed(1)}%` : "-";
    writeRow([
      `${(this.shownAt / 1000).toFixed(2)}s`,
      objective,
      objectiveBound,
      gap,
      failures,
      pivots,
      remark,
    ]);
  }
}
