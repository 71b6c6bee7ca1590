import type { Engine } from "../kernel/engine.js";
import { explainEvent } from "../kernel/reasons.js";
import { Cause } from "../kernel/trail.js";
import { Mark, Marks } from "./marks.js";

/** Traces facts back to the decisions that they rest on. */
export class CoreFinder {
  private readonly marks = new Marks();

  constructor(private readonly engine: Engine) {}

  /** The levels, latest first, whose decisions together imply the facts in `engine.why`. */
  decisionLevels(): number[] {
    const { engine, marks } = this;
    const trail = engine.store.trail;
    const levels: number[] = [];
    marks.reset(trail.size);
    this.markFacts();
    for (let event = trail.size - 1; event >= 0; event--) {
      if (marks.mark[event] === Mark.None) continue;
      if (trail.cause[event] === Cause.Decision) {
        levels.push(trail.levelOf[event]);
      } else {
        engine.why.begin();
        explainEvent(engine, event, marks.needed[event]);
        this.markFacts();
      }
    }
    return levels;
  }

  private markFacts(): void {
    const { marks } = this;
    const { events, bounds, size } = this.engine.why;
    for (let i = 0; i < size; i++) {
      const isStronger = marks.mark[events[i]] === Mark.None || bounds[i] < marks.needed[events[i]];
      if (isStronger) marks.set(events[i], Mark.Fact, bounds[i]);
    }
  }
}
