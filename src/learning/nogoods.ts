import { grown, indices } from "../kernel/arrays.js";
import { ClauseField, ClauseTag } from "../kernel/clauses.js";
import type { Engine } from "../kernel/engine.js";
import { Cause } from "../kernel/trail.js";
import { type Lit, not } from "../kernel/types.js";
import { LEARNING_PARAMETERS } from "./parameters.js";

/** A clause whose literals are all false. The first is alone on its level; the second is the latest of the rest. */
export interface Nogood {
  readonly literals: Int32Array;
  readonly size: number;
  /** The number of decision levels among the literals (LBD). */
  readonly glue: number;
}

const RESCALE_ABOVE = 1e100;

/** The learnt clauses: adding them, and forgetting the less useful half from time to time. */
export class Nogoods {
  /** How many were ever learnt. */
  total = 0;
  reductions = 0;
  /** How many are stored, not counting binary ones. */
  count = 0;
  /** The nogoods rest on a base level, and will all be forgotten with it. */
  isTemporary = false;
  /** `total` at the last collection. */
  private totalCollected = 0;
  private limit = LEARNING_PARAMETERS.firstLimit;
  private literalCount = 0;
  /** These four are indexed by the tag that each clause carries. */
  private clause = new Int32Array(1024);
  private glue = new Int32Array(1024);
  private activity = new Float64Array(1024);
  private isVivified = new Uint8Array(1024);
  private increment = 1;
  /** Since the last reduction: the nogoods learnt, and those of them that made search jump over a level. */
  private recent = 0;
  private recentBackjumps = 0;

  constructor(private readonly engine: Engine) {}

  get isFull(): boolean {
    return this.count >= this.limit || this.literalCount > LEARNING_PARAMETERS.mostLiterals;
  }

  /** Stores a nogood after the backjump, and makes its first literal true. False if that runs into a gap. */
  learn({ literals, size, glue }: Nogood, isBackjump: boolean): boolean {
    const store = this.engine.store;
    this.total++;
    this.recent++;
    if (isBackjump) this.recentBackjumps++;
    if ((this.increment /= LEARNING_PARAMETERS.nogoodDecay) > RESCALE_ABOVE) this.rescale();
    if (size === 1) return store.falsify(not(literals[0] as Lit), Cause.Given, 0);
    const clause = this.add(literals, size, glue);
    if (clause < 0) return store.falsify(not(literals[0] as Lit), Cause.Binary, literals[1]);
    return store.falsify(not(literals[0] as Lit), Cause.Clause, clause);
  }

  /** Stores two or more literals as a clause that may be forgotten. Binary ones are kept for good, unless `isTemporary`. */
  add(literals: ArrayLike<number>, size: number, glue: number): number {
    if (size === 2 && !this.isTemporary) {
      this.engine.clauses.addBinary(literals[0], literals[1]);
      return -1;
    }
    const tag = this.count++;
    if (tag === this.clause.length) {
      this.clause = grown(this.clause, 0);
      this.glue = grown(this.glue, 0);
      this.activity = grown(this.activity, 0);
      this.isVivified = grown(this.isVivified, 0);
    }
    this.isVivified[tag] = 0;
    this.glue[tag] = glue;
    this.activity[tag] = this.increment;
    this.literalCount += size;
    return (this.clause[tag] = this.engine.clauses.add(literals, size, tag));
  }

  /** The clause took part in a conflict. */
  noteUse(clause: number): void {
    const tag = this.engine.clauses.arena[clause + ClauseField.Tag];
    if (tag >= 0) this.activity[tag] += this.increment;
  }

  /** The tags of those that have not been vivified, most useful first. They hold until the next collection. */
  unvivified(): number[] {
    const { activity, glue, isVivified } = this;
    return indices(this.count)
      .filter((tag) => !isVivified[tag])
      .sort((a, b) => activity[b] / glue[b] - activity[a] / glue[a]);
  }

  /** The literals of a nogood, which then counts as vivified. */
  takeForVivifying(tag: number): Lit[] {
    const { arena } = this.engine.clauses;
    const first = this.clause[tag] + ClauseField.Literals;
    this.isVivified[tag] = 1;
    return [...arena.subarray(first, first + arena[this.clause[tag] + ClauseField.Size])] as Lit[];
  }

  /** Puts some open literals of a vivified nogood in its place. A single one is not stored. Only at the root. */
  replace(tag: number, literals: readonly Lit[]): void {
    const glue = Math.min(this.glue[tag], literals.length - 1);
    if (literals.length > 1 && this.add(literals, literals.length, glue) >= 0) {
      this.activity[this.count - 1] = this.activity[tag];
      this.isVivified[this.count - 1] = 1;
    }
    this.engine.clauses.remove(this.clause[tag]);
    // The tag stays in use until the next collection, so it must rank last.
    this.activity[tag] = 0;
    this.glue[tag] = LEARNING_PARAMETERS.middleGlue + 1;
  }

  /** Forgets all that are stored. Only at the root. */
  forgetAll(): void {
    for (let tag = this.count - 1; tag >= 0; tag--) this.engine.clauses.remove(this.clause[tag]);
    this.count = this.literalCount = 0;
    if (this.total - this.totalCollected > LEARNING_PARAMETERS.mostForgotten) this.collect(false);
  }

  /** Forgets the worse half, except for those that are the reason for an event. Only at a fixpoint. */
  reduce(): void {
    const arena = this.engine.clauses.arena;
    const trail = this.engine.store.trail;
    const isKept = this.betterHalf();
    for (let event = 0; event < trail.size; event++) {
      const tag = trail.cause[event] === Cause.Clause ? arena[trail.payload[event] + ClauseField.Tag] : -1;
      if (tag >= 0) isKept[tag] = 1;
    }
    for (let tag = 0; tag < this.count; tag++) {
      if (!isKept[tag]) arena[this.clause[tag] + ClauseField.Tag] = ClauseTag.Deleted;
    }
    this.reductions++;
    this.collect(false);
    this.adaptLimit();
  }

  /** Marks half of the nogoods by tag. Ranking them, rather than comparing with a median, makes ties harmless. */
  private betterHalf(): Uint8Array {
    const { coreGlue, coreFraction, middleGlue, middleBonus } = LEARNING_PARAMETERS;
    const { count, glue } = this;
    const worth = this.activity
      .slice(0, count)
      .map((activity, tag) => (glue[tag] <= middleGlue ? activity * middleBonus : activity));
    const ranking = indices(count).sort((a, b) => worth[b] - worth[a] || b - a);
    const half = count >> 1;
    const core = ranking.filter((tag) => glue[tag] <= coreGlue).slice(0, coreFraction * half);
    const isKept = new Uint8Array(count);
    for (const tag of core) isKept[tag] = 1;
    for (let i = 0, kept = core.length; kept < half; i++) {
      if (!isKept[ranking[i]]) kept++;
      isKept[ranking[i]] = 1;
    }
    return isKept;
  }

  /** Search that hardly ever backjumps is a plain depth-first search, which the nogoods only slow down. */
  private adaptLimit(): void {
    const { limitStep, leastBackjumps, leastLimit, greatestLimit } = LEARNING_PARAMETERS;
    const pays = this.recentBackjumps >= leastBackjumps * this.recent;
    const limit = pays
      ? Math.min(greatestLimit, this.limit + limitStep)
      : Math.max(leastLimit, this.limit >> 2);
    // Reasons cannot be forgotten, and a store that they fill must not be reduced again at once.
    this.limit = Math.max(limit, this.count + (leastLimit >> 1));
    this.recent = this.recentBackjumps = 0;
  }

  /** Frees deleted clauses, with the atoms that only they used. See `Clauses.collect`. */
  collect(simplifies: boolean): void {
    const { clauses, store } = this.engine;
    this.count = this.literalCount = 0;
    this.totalCollected = this.total;
    // Clauses come back in the order of their tags, so the tables can be packed in place.
    clauses.collect(simplifies, (tag, clause) => {
      const packed = this.count++;
      this.clause[packed] = clause;
      this.glue[packed] = this.glue[tag];
      this.isVivified[packed] = this.isVivified[tag];
      this.activity[packed] = this.activity[tag];
      this.literalCount += clauses.arena[clause + ClauseField.Size];
      clauses.arena[clause + ClauseField.Tag] = packed;
    });
    if (store.transientCount === 0) return;
    const isUsed = new Uint8Array(store.handleCount);
    clauses.markLiterals(isUsed);
    store.releaseAtoms(isUsed);
  }

  private rescale(): void {
    for (let tag = 0; tag < this.count; tag++) this.activity[tag] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
  }
}
