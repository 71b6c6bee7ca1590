import type { PropagatorContext } from "../../kernel/access.js";
import { indices } from "../../kernel/arrays.js";
import { Propagator } from "../../kernel/propagator.js";
import type { Lit } from "../../kernel/types.js";
import type { Interval } from "../scheduling/sequencer.js";

export interface Rectangle {
  readonly across: Interval;
  readonly up: Interval;
  /** Only present rectangles keep clear of each other. */
  readonly present: Lit;
}

/** A propagator that keeps track of which of its rectangles have changed. */
export abstract class RectanglePropagator extends Propagator {
  /** The rectangles that have changed since they were last dealt with, as a list and as flags. */
  protected readonly changed: number[];
  protected readonly hasChanged: Uint8Array;

  constructor(
    engine: PropagatorContext,
    protected readonly rectangles: readonly Rectangle[],
  ) {
    super(engine);
    this.changed = indices(rectangles.length);
    this.hasChanged = new Uint8Array(rectangles.length).fill(1);
  }

  subscribe(): void {
    this.rectangles.forEach(({ across, up, present }, i) => {
      for (const { start, duration } of [across, up]) {
        this.wakeOnBounds(start, i);
        this.wakeOnLb(duration, i);
      }
      this.wakeOnTrue(present, i);
    });
  }

  override notify(i: number): boolean {
    if (this.hasChanged[i] === 0) this.changed.push(i);
    this.hasChanged[i] = 1;
    return true;
  }
}
