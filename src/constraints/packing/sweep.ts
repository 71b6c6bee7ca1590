import type { Explainer } from "../../kernel/access.js";
import { type IntVar, negatedIf, Priority, type Reason, Status } from "../../kernel/types.js";
import { RectanglePropagator } from "./rectangles.js";

const NO_BLOCKER = -1;

/** The other edge of the same interval. */
const mirrored = (edge: number): number => edge ^ 1;
const isMirrored = (edge: number): boolean => edge % 2 === 1;
/** The start of the rectangle's other interval. */
const startAcross = (edge: number): number => (edge ^ 2) - (edge % 2);

/**
 * Moves each bound of a rectangle to the first line on which the others leave it a place (Beldiceanu and Carlsson's
 * sweep). It is redundant, and spares search from trying the lines one by one.
 *
 * Rectangle `i` has the intervals `2 * i` and `2 * i + 1`. Interval `k` has the edges `2 * k`, its start, and
 * `2 * k + 1`, its negated start. Sweeping raises the lower bound of an edge, and the edge is the lazy reason.
 */
export class Sweep extends RectanglePropagator {
  private readonly intervals = this.rectangles.flatMap(({ across, up }) => [across, up]);
  /** A snapshot: the lower bound of each edge, and the least length of each interval. */
  private readonly low = new Float64Array(2 * this.intervals.length);
  private readonly length = new Float64Array(this.intervals.length);
  /** A cell for each edge: where on the other axis it last had a place. */
  private readonly places = this.engine.cells.make(Infinity, this.low.length);
  /** The rectangles that may be in the way of another, with those that have changed in front. */
  private readonly obstacles = new Int32Array(this.rectangles.length);
  private obstacleCount = 0;
  private changedCount = 0;
  /** The obstacles on the line being swept. */
  private readonly crossing = new Int32Array(this.rectangles.length);
  /** The place that `sweep` found. */
  private place = 0;

  get priority(): Priority {
    return Priority.Costly;
  }

  propagate(): Status {
    const { store, rectangles, low, changed, hasChanged } = this;
    const cells = this.engine.cells;
    this.read(this.engine.why.begin());
    for (let edge = 0; edge < low.length; edge++) {
      if (low[edge] + low[mirrored(edge)] === 0 || !store.isTrue(rectangles[edge >> 2].present)) continue;
      if (this.hasPlace(edge, cells.get(this.places + edge))) continue;
      if (!store.setLb(this.variableOf(edge), this.sweep(edge, 0 - low[mirrored(edge)]), edge))
        return Status.Failed;
      cells.set(this.places + edge, this.place);
    }
    while (changed.length > 0) hasChanged[changed.pop()!] = 0;
    return Status.Active;
  }

  override explain(edge: Reason, why: Explainer): void {
    this.read(why);
    this.explainSize(edge >> 2, why);
    why.lb(this.variableOf(edge));
    why.lb(this.variableOf(edge ^ 2)).ub(this.variableOf(edge ^ 2));
    this.sweep(edge, why.neededLb(this.variableOf(edge)) - 1, why);
  }

  private variableOf(edge: number): IntVar {
    return negatedIf(this.intervals[edge >> 1].start, isMirrored(edge));
  }

  /** Takes the snapshot, as of the time of `why`. */
  private read(why: Explainer): void {
    const { intervals, rectangles, low, length, obstacles } = this;
    let longest = -Infinity;
    for (let k = 0; k < intervals.length; k++) {
      low[2 * k] = why.lbOf(intervals[k].start);
      low[2 * k + 1] = 0 - why.ubOf(intervals[k].start);
      longest = Math.max(longest, (length[k] = why.lbOf(intervals[k].duration)));
    }
    this.obstacleCount = this.changedCount = 0;
    for (let j = 0; j < rectangles.length; j++) {
      const slackAcross = 0 - low[4 * j] - low[4 * j + 1] - length[2 * j];
      const slackUp = 0 - low[4 * j + 2] - low[4 * j + 3] - length[2 * j + 1];
      if (Math.max(slackAcross, slackUp) >= longest || !why.wasTrue(rectangles[j].present)) continue;
      const at = this.hasChanged[j] ? this.changedCount++ : this.obstacleCount;
      obstacles[this.obstacleCount++] = obstacles[at];
      obstacles[at] = j;
    }
  }

  /** The value from which `edge` is past rectangle `j`. Strictly between this and `-past(mirrored(edge), j)` they meet. */
  private past(edge: number, j: number): number {
    const theirs = 4 * j + (edge & 3);
    return this.low[theirs] + this.length[(isMirrored(edge) ? edge : theirs) >> 1];
  }

  private meets(edge: number, value: number, j: number): boolean {
    return value < this.past(edge, j) && -value < this.past(mirrored(edge), j) && j !== edge >> 2;
  }

  /** Whether the place that `edge` had is still free. */
  private hasPlace(edge: number, place: number): boolean {
    const { low, obstacles } = this;
    const other = startAcross(edge);
    if (place < low[other] || -place < low[mirrored(other)]) return false;
    for (let k = (this.hasChanged[edge >> 2] ? this.obstacleCount : this.changedCount) - 1; k >= 0; k--) {
      if (this.meets(edge, low[edge], obstacles[k]) && this.meets(other, place, obstacles[k])) return false;
    }
    return true;
  }

  /** The first line that has a place, or some line past `last`. Tells `why` what blocks the lines before it. */
  private sweep(edge: number, last: number, why?: Explainer): number {
    const { low, obstacles, crossing } = this;
    const other = startAcross(edge);
    let line = low[edge];
    while (line <= last) {
      let count = 0;
      for (let k = 0; k < this.obstacleCount; k++) {
        if (this.meets(edge, line, obstacles[k])) crossing[count++] = obstacles[k];
      }
      let next = Infinity;
      for (this.place = low[other]; -this.place >= low[mirrored(other)];) {
        const blocker = this.longestBlocker(other, count);
        if (blocker === NO_BLOCKER) return line;
        if (why !== undefined) this.explainObstacle(blocker, why);
        next = Math.min(next, this.past(edge, blocker));
        this.place = this.past(other, blocker);
      }
      line = next;
    }
    return line;
  }

  /** Of the first `count` that cross the line, the one that blocks `place` and the most beyond it. */
  private longestBlocker(edge: number, count: number): number {
    let blocker = NO_BLOCKER;
    for (let k = 0; k < count; k++) {
      const j = this.crossing[k];
      if (!this.meets(edge, this.place, j)) continue;
      if (blocker === NO_BLOCKER || this.past(edge, j) > this.past(edge, blocker)) blocker = j;
    }
    return blocker;
  }

  private explainObstacle(j: number, why: Explainer): void {
    this.explainSize(j, why);
    for (let edge = 4 * j; edge < 4 * j + 4; edge++) why.lb(this.variableOf(edge));
  }

  private explainSize(i: number, why: Explainer): void {
    const { across, up, present } = this.rectangles[i];
    why.isTrue(present).lb(across.duration).lb(up.duration);
  }
}
