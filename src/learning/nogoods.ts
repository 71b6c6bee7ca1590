import { grown } from "../kernel/arrays.js";
import { ClauseField, ClauseTag } from "../kernel/clauses.js";
import type { Engine } from "../kernel/engine.js";
import { Cause } from "../kernel/trail.js";
import { type Lit, not } from "../kernel/types.js";

/** A clause whose literals are all false. The first is alone on its level; the second is the latest of the rest. */
export interface Nogood {
  readonly literals: Int32Array;
  readonly size: number;
  /** The number of decision levels among the literals (LBD). */
  readonly glue: number;
}

/** Nogoods with no more glue than this outlive all others. */
const CORE_GLUE = 2;
/** Those with no more than this count as more active than they are. */
const MIDDLE_GLUE = 6;
const MIDDLE_BONUS = 100;
const FIRST_LIMIT = 4000;
const LIMIT_STEP = 300;
/** Memory levels off here. */
const LAST_LIMIT = 60_000;
const MOST_LITERALS = 20_000_000;
const DECAY = 0.999;
const RESCALE_ABOVE = 1e100;

/** The learnt clauses: adding them, and forgetting the less useful half from time to time. */
export class Nogoods {
  /** How many were ever learnt. */
  total = 0;
  reductions = 0;
  private count = 0;
  private limit = FIRST_LIMIT;
  private literalCount = 0;
  /** These three are indexed by the tag that each clause carries. */
  private clause = new Int32Array(1024);
  private glue = new Int32Array(1024);
  private activity = new Float64Array(1024);
  private increment = 1;

  constructor(private readonly engine: Engine) {}

  get isFull(): boolean {
    return this.count >= this.limit || this.literalCount > MOST_LITERALS;
  }

  /** Stores a nogood after the backjump, and makes its first literal true. False if that runs into a gap. */
  learn({ literals, size, glue }: Nogood): boolean {
    const store = this.engine.store;
    this.total++;
    if ((this.increment /= DECAY) > RESCALE_ABOVE) this.rescale();
    if (size === 1) return store.falsify(not(literals[0] as Lit), Cause.Given, 0);
    const clause = this.add(literals, size, glue);
    if (size === 2) return store.falsify(not(literals[0] as Lit), Cause.Binary, literals[1]);
    return store.falsify(not(literals[0] as Lit), Cause.Clause, clause);
  }

  /** Stores two or more literals as a clause that may be forgotten. Binary ones never are. */
  add(literals: ArrayLike<number>, size: number, glue: number): number {
    if (size === 2) {
      this.engine.clauses.addBinary(literals[0], literals[1]);
      return -1;
    }
    const tag = this.count++;
    if (tag === this.clause.length) {
      this.clause = grown(this.clause, 0);
      this.glue = grown(this.glue, 0);
      this.activity = grown(this.activity, 0);
    }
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

  /** Forgets the worse half. Only at a fixpoint. */
  reduce(): void {
    const arena = this.engine.clauses.arena;
    const trail = this.engine.store.trail;
    const worth = this.activity.slice(0, this.count).map((activity, tag) => {
      const glue = this.glue[tag];
      return glue <= CORE_GLUE
        ? activity + 1e3 * RESCALE_ABOVE
        : glue <= MIDDLE_GLUE
          ? activity * MIDDLE_BONUS
          : activity;
    });
    const median = worth.slice().sort()[this.count >> 1];
    for (let event = 0; event < trail.size; event++) {
      const tag = trail.cause[event] === Cause.Clause ? arena[trail.payload[event] + ClauseField.Tag] : -1;
      if (tag >= 0) worth[tag] = Infinity;
    }
    for (let tag = 0; tag < this.count; tag++) {
      if (worth[tag] <= median) arena[this.clause[tag] + ClauseField.Tag] = ClauseTag.Deleted;
    }
    this.reductions++;
    this.limit = Math.min(LAST_LIMIT, this.limit + LIMIT_STEP);
    this.collect(false);
  }

  /** Frees deleted clauses, with the atoms that only they used. See `Clauses.collect`. */
  collect(simplifies: boolean): void {
    const { clauses, store } = this.engine;
    this.count = this.literalCount = 0;
    // Clauses come back in the order of their tags, so the tables can be packed in place.
    clauses.collect(simplifies, (tag, clause) => {
      const packed = this.count++;
      this.clause[packed] = clause;
      this.glue[packed] = this.glue[tag];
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
