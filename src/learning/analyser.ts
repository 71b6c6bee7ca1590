import { grown } from "../kernel/arrays.js";
import type { Engine } from "../kernel/engine.js";
import { explainConflict, explainEvent } from "../kernel/reasons.js";
import { Cause } from "../kernel/trail.js";
import { type Lit, NONE, not, unsigned } from "../kernel/types.js";
import type { Activities } from "./activities.js";
import { Mark, Marks } from "./marks.js";
import { Minimiser } from "./minimiser.js";
import type { Nogood, Nogoods } from "./nogoods.js";

/** While the facts of the conflict itself are read, its level is not known. */
const UNKNOWN_LEVEL = -1;

/**
 * First-UIP conflict analysis. Local events are resolved away whatever their level, so nogoods hold global atoms
 * only; the conflict level is therefore the highest level of what remains, which may be below the current one.
 */
export class Analyser implements Nogood {
  literals = new Int32Array(64);
  size = 0;
  glue = 0;
  backjumpLevel = 0;
  minimises = true;
  /** Facts up to this level are taken for granted, so the nogoods hold only as long as those facts do. */
  baseLevel = 0;

  private readonly marks = new Marks();
  private readonly minimiser: Minimiser;
  private conflictLevel = UNKNOWN_LEVEL;
  /** Facts on the conflict level that are not yet resolved. */
  private pending = 0;
  private levelSeenIn = new Float64Array(64);
  private analyses = 0;

  constructor(
    private readonly engine: Engine,
    private readonly activities: Activities,
    private readonly nogoods: Nogoods,
  ) {
    this.minimiser = new Minimiser(engine, this.marks);
  }

  /** Turns the engine's conflict into a nogood. False if the conflict rests on the base level alone. */
  analyse(): boolean {
    const { engine, marks } = this;
    const { store, why } = engine;
    const trail = store.trail;
    this.startFromConflict();
    if (this.pending === 0) return false;
    let event = this.conflictLevel < trail.level ? trail.levelStart[this.conflictLevel] : trail.size;
    for (;;) {
      do event--;
      while (marks.mark[event] !== Mark.Fact);
      if (--this.pending === 0) break;
      if (trail.cause[event] === Cause.Clause) this.nogoods.noteUse(trail.payload[event]);
      this.bump(event);
      why.size = 0;
      explainEvent(engine, event, marks.needed[event]);
      this.absorb();
    }
    this.buildNogood(event);
    this.activities.age();
    return true;
  }

  /** Marks the facts of the conflict, and finds its level. */
  private startFromConflict(): void {
    const { engine, marks } = this;
    const store = engine.store;
    const levelOf = store.trail.levelOf;
    marks.reset(store.trail.size);
    if (store.refusedCause === Cause.Clause) this.nogoods.noteUse(store.refusedPayload);
    explainConflict(engine);
    this.conflictLevel = UNKNOWN_LEVEL;
    this.absorb();
    this.pending = 0;
    for (let i = 0; i < marks.count; i++) {
      const event = marks.events[i];
      if (marks.mark[event] !== Mark.Fact || levelOf[event] < this.conflictLevel) continue;
      this.pending = levelOf[event] > this.conflictLevel ? 1 : this.pending + 1;
      this.conflictLevel = levelOf[event];
    }
  }

  /** Marks the facts in `why`. The explanations of local ones are appended to it, and so read in turn. */
  private absorb(): void {
    const { engine, marks, baseLevel } = this;
    const { store, why } = engine;
    const { subject, levelOf } = store.trail;
    for (let i = 0; i < why.size; i++) {
      const event = why.events[i];
      if (levelOf[event] <= baseLevel) continue;
      const needed = why.bounds[i];
      const isNew = marks.mark[event] === Mark.None;
      if (!isNew && marks.needed[event] <= needed) continue;
      if (store.isLocal(subject[event])) {
        marks.set(event, Mark.Expanded, needed);
        explainEvent(engine, event, needed);
      } else {
        marks.set(event, Mark.Fact, needed);
        if (isNew && levelOf[event] === this.conflictLevel) this.pending++;
      }
    }
  }

  private buildNogood(uip: number): void {
    const { marks, engine } = this;
    const levelOf = engine.store.trail.levelOf;
    if (marks.count > this.literals.length) this.literals = grown(this.literals, marks.count);
    // Holds events at first, and their literals in the end.
    const facts = this.literals;
    let size = 1;
    facts[0] = uip;
    this.bump(uip);
    for (let i = 0; i < marks.count; i++) {
      const event = marks.events[i];
      if (marks.mark[event] !== Mark.Fact || levelOf[event] === this.conflictLevel) continue;
      facts[size++] = event;
      this.bump(event);
    }
    engine.why.size = 0;
    if (this.minimises) size = this.minimiser.dropImplied(facts, size, this.baseLevel);
    this.size = size = this.minimiser.dropWeaker(facts, size);
    this.rankLevels();
    for (let i = 0; i < size; i++) facts[i] = this.falseLiteralOf(facts[i]);
  }

  /** Counts the levels of the nogood's events, and moves the latest but one to second place, where it is watched. */
  private rankLevels(): void {
    const { levelOf, level } = this.engine.store.trail;
    if (level >= this.levelSeenIn.length) this.levelSeenIn = grown(this.levelSeenIn, level + 1);
    const { literals: facts, levelSeenIn } = this;
    const analysis = ++this.analyses;
    this.glue = 1;
    for (let i = 1; i < this.size; i++) {
      const event = facts[i];
      if (levelSeenIn[levelOf[event]] !== analysis) this.glue++;
      levelSeenIn[levelOf[event]] = analysis;
      if (event <= facts[1]) continue;
      facts[i] = facts[1];
      facts[1] = event;
    }
    this.backjumpLevel = this.size > 1 ? levelOf[facts[1]] : this.baseLevel;
  }

  private falseLiteralOf(event: number): number {
    const store = this.engine.store;
    const s = store.trail.subject[event];
    if (store.isBoolean(s)) return s;
    const needed = this.marks.needed[event];
    const existing = store.existingLe(s, needed);
    if (existing !== NONE) return not(existing as Lit);
    const atom = store.transientLe(s, needed);
    this.activities.bump(unsigned(atom));
    this.activities.insert(unsigned(atom));
    return not(atom);
  }

  private bump(event: number): void {
    const store = this.engine.store;
    const s = store.trail.subject[event];
    const key = store.isBoolean(s) ? s : store.existingLe(s, this.marks.needed[event]);
    if (key !== NONE) this.activities.bump(unsigned(key));
  }
}
