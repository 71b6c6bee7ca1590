import type { Explainer } from "../../kernel/access.js";
import { Priority, Status } from "../../kernel/types.js";
import type { Interval } from "../scheduling/sequencer.js";
import { type Rectangle, RectanglePropagator } from "./rectangles.js";

/** The ways for two rectangles to be apart: the high bit of each picks the axis, and the low bit which comes first. */
const WAYS = 4;
const NO_WAY = -1;

/** Keeps rectangles apart in linear memory: a pair that has only one way left takes it. */
export class NoOverlap extends RectanglePropagator {
  /** For each rectangle, across and then up: its earliest end and latest start when this run began. */
  private readonly cores = new Float64Array(4 * this.rectangles.length);

  get priority(): Priority {
    return Priority.Global;
  }

  propagate(): Status {
    const { rectangles, changed, cores, store } = this;
    for (let i = 0; i < rectangles.length; i++) {
      const { across, up } = rectangles[i];
      cores[4 * i] = this.earliestEnd(across);
      cores[4 * i + 1] = store.ub(across.start);
      cores[4 * i + 2] = this.earliestEnd(up);
      cores[4 * i + 3] = store.ub(up.start);
    }
    while (changed.length > 0) {
      const i = changed.pop()!;
      this.hasChanged[i] = 0;
      const right = cores[4 * i];
      const left = cores[4 * i + 1];
      const top = cores[4 * i + 2];
      const bottom = cores[4 * i + 3];
      for (let j = 0, at = 0; j < rectangles.length; j++, at += 4) {
        // Two ways are left unless the pair must overlap along an axis.
        const meets =
          (right > cores[at + 1] && cores[at] > left) || (top > cores[at + 3] && cores[at + 2] > bottom);
        if (meets && j !== i && !this.separate(rectangles[i], rectangles[j])) return Status.Failed;
      }
    }
    return Status.Active;
  }

  private separate(a: Rectangle, b: Rectangle): boolean {
    const store = this.store;
    if (store.truth[a.present] + store.truth[b.present] <= 0) return true;
    let onlyWay = NO_WAY;
    for (let way = 0; way < WAYS; way++) {
      if (this.earliestEnd(side(a, b, way)) > store.ub(side(b, a, way).start)) continue;
      if (onlyWay !== NO_WAY) return true;
      onlyWay = way;
    }
    if (onlyWay === NO_WAY) {
      const isSure = store.isTrue(a.present);
      const why = this.explainOtherWays(a, b, NO_WAY).isTrue(isSure ? a.present : b.present);
      return store.setFalse(isSure ? b.present : a.present, why.save());
    }
    return store.isOpen(a.present) || store.isOpen(b.present) || this.take(a, b, onlyWay);
  }

  private take(a: Rectangle, b: Rectangle, way: number): boolean {
    const store = this.store;
    const { start, duration } = side(a, b, way);
    const later = side(b, a, way).start;
    const earliest = store.lb(start);
    const length = store.lb(duration);
    const deadline = store.ub(later);
    return (
      (earliest + length <= store.lb(later) ||
        store.setLb(later, earliest + length, this.explainWay(a, b, way).lb(start).lb(duration).save())) &&
      (deadline - length >= store.ub(start) ||
        store.setUb(start, deadline - length, this.explainWay(a, b, way).ub(later).lb(duration).save())) &&
      (deadline - earliest >= store.ub(duration) ||
        store.setUb(duration, deadline - earliest, this.explainWay(a, b, way).ub(later).lb(start).save()))
    );
  }

  private earliestEnd({ start, duration }: Interval): number {
    return this.store.lb(start) + this.store.lb(duration);
  }

  private explainWay(a: Rectangle, b: Rectangle, way: number): Explainer {
    return this.explainOtherWays(a, b, way).isTrue(a.present).isTrue(b.present);
  }

  private explainOtherWays(a: Rectangle, b: Rectangle, onlyWay: number): Explainer {
    const why = this.engine.why.begin();
    for (let way = 0; way < WAYS; way++) {
      if (way === onlyWay) continue;
      const first = side(a, b, way);
      why
        .lb(first.start)
        .lb(first.duration)
        .atMost(side(b, a, way).start, this.earliestEnd(first) - 1);
    }
    return why;
  }
}

/** The side that comes first in a way of keeping `a` and `b` apart. Swap them for the one that comes second. */
function side(a: Rectangle, b: Rectangle, way: number): Interval {
  const rectangle = way & 1 ? b : a;
  return way & 2 ? rectangle.up : rectangle.across;
}
