import { grown } from "../kernel/arrays.js";
import type { Engine } from "../kernel/engine.js";
import { explainEvent } from "../kernel/reasons.js";
import { Cause } from "../kernel/trail.js";
import { Mark, type Marks } from "./marks.js";

const DEEPEST = 30;
const NO_FACT = 0x7fffffff;

/** Drops the facts of a nogood that follow from its other facts. */
export class Minimiser {
  /** The earliest fact of the nogood on each level. Nothing before it on that level can follow from the nogood. */
  private earliest = new Int32Array(64).fill(NO_FACT);
  /** By signed variable: one more than its latest event in the nogood. */
  private strongest = new Int32Array(64);
  /** The first event above the base level. */
  private firstUnsettled = 0;

  constructor(
    private readonly engine: Engine,
    private readonly marks: Marks,
  ) {}

  /** Shortens `facts[1..size)` in place, and returns the new size. `facts[0]` always stays. */
  dropImplied(facts: Int32Array, size: number, baseLevel: number): number {
    const trail = this.engine.store.trail;
    this.firstUnsettled = trail.levelStart[baseLevel];
    if (trail.level >= this.earliest.length) this.earliest = new Int32Array(2 * trail.level).fill(NO_FACT);
    const { earliest, marks } = this;
    const levelOf = trail.levelOf;
    for (let i = 1; i < size; i++)
      earliest[levelOf[facts[i]]] = Math.min(earliest[levelOf[facts[i]]], facts[i]);
    let kept = 1;
    for (let i = 1; i < size; i++) {
      if (!this.hasImpliedReason(facts[i], marks.needed[facts[i]], 0)) facts[kept++] = facts[i];
    }
    // The earliest fact of a level always stays, so this clears every entry.
    for (let i = 1; i < kept; i++) earliest[levelOf[facts[i]]] = NO_FACT;
    return kept;
  }

  /**
   * Keeps only the strongest bound on each variable. This must come after `dropImplied`, which may have used a
   * weaker bound to do without a later one.
   */
  dropWeaker(facts: Int32Array, size: number): number {
    const store = this.engine.store;
    if (store.handleCount > this.strongest.length) this.strongest = grown(this.strongest, store.handleCount);
    const { strongest } = this;
    const subject = store.trail.subject;
    for (let i = 0; i < size; i++) {
      const s = subject[facts[i]];
      if (store.isInteger(s)) strongest[s] = Math.max(strongest[s], facts[i] + 1);
    }
    let kept = 0;
    for (let i = 0; i < size; i++) if (strongest[subject[facts[i]]] <= facts[i] + 1) facts[kept++] = facts[i];
    for (let i = 0; i < kept; i++) strongest[subject[facts[i]]] = 0;
    return kept;
  }

  private hasImpliedReason(event: number, needed: number, depth: number): boolean {
    const { engine } = this;
    const { why, store } = engine;
    const trail = store.trail;
    if (event <= this.earliest[trail.levelOf[event]] || trail.cause[event] === Cause.Decision) return false;
    const start = why.size;
    explainEvent(engine, event, needed);
    const end = why.size;
    let i = start;
    while (i < end && this.isImplied(why.events[i], why.bounds[i], depth + 1)) i++;
    why.size = start;
    return i === end;
  }

  private isImplied(event: number, needed: number, depth: number): boolean {
    if (event < this.firstUnsettled) return true;
    const marks = this.marks;
    const mark = marks.mark[event];
    if (mark !== Mark.None)
      return (mark === Mark.Fact || mark === Mark.Implied) && marks.needed[event] <= needed;
    if (depth > DEEPEST) return false;
    const isImplied = this.hasImpliedReason(event, needed, depth);
    marks.set(event, isImplied ? Mark.Implied : Mark.NotImplied, needed);
    return isImplied;
  }
}
