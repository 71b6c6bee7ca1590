import type { Engine } from "../kernel/engine.js";
import { explainConflict } from "../kernel/reasons.js";
import { type IntVar, slotOf } from "../kernel/types.js";
import type { SearchObserver } from "./search.js";

/** What the adaptive variable choices know of each variable. It must be made before search has learnt anything. */
export class ConflictWeights implements SearchObserver {
  /** These are indexed by half the handle of a variable that is no view or literal of another. */
  private readonly degrees: Float64Array;
  private readonly failureCounts: Float64Array;
  private readonly decisionCounts: Float64Array;
  private readonly changeCounts: Float64Array;
  private lastDecided = 0;
  private changesAtDecision = 0;

  constructor(private readonly engine: Engine) {
    const store = engine.store;
    const slots = slotOf(store.handleCount);
    this.degrees = new Float64Array(slots);
    this.failureCounts = new Float64Array(slots);
    this.decisionCounts = new Float64Array(slots);
    this.changeCounts = new Float64Array(slots);
    for (let x = 0; x < 2 * slots; x += 2) {
      if (store.isInteger(x) || store.isBoolean(x))
        this.degrees[this.slotOf(x)] += engine.degree(x as IntVar);
    }
  }

  /** The propagators and clauses that watched `x` or its literals at the start, plus one. */
  degree(x: IntVar): number {
    return this.degrees[this.slotOf(x)] + 1;
  }

  /** The failures that `x` was directly behind. */
  failures(x: IntVar): number {
    return this.failureCounts[this.slotOf(x)];
  }

  /** The mean number of domain changes that followed a decision on `x`. Untried variables come first. */
  impact(x: IntVar): number {
    const slot = this.slotOf(x);
    return this.decisionCounts[slot] === 0
      ? Number.MAX_VALUE
      : this.changeCounts[slot] / this.decisionCounts[slot];
  }

  onDecision(x: IntVar): void {
    this.changeCounts[this.lastDecided] += this.engine.changes - this.changesAtDecision;
    this.changesAtDecision = this.engine.changes;
    this.decisionCounts[(this.lastDecided = this.slotOf(x))]++;
  }

  onConflict(): void {
    const { why, store } = this.engine;
    explainConflict(this.engine);
    for (let i = 0; i < why.size; i++) this.failureCounts[this.slotOf(store.trail.subject[why.events[i]])]++;
  }

  private slotOf(handle: number): number {
    return slotOf(this.engine.store.ownerOf(handle));
  }
}
