import { grown } from "../kernel/arrays.js";
import type { Random } from "../kernel/random.js";
import type { Store } from "../kernel/store.js";
import { asLiteral, type IntVar, negatedIf, unsigned } from "../kernel/types.js";
import type { Activities } from "../learning/activities.js";
import type { Brancher, Decision } from "./brancher.js";
import type { Search, SearchObserver } from "./search.js";

export const NO_TARGET = new Float64Array(0);

/**
 * Decides the open variable or literal that has been most active in recent conflicts, towards the value it has in
 * `phases`, or else the value it had last. It leaves no global variable open, so it ends every sequence of branchers.
 */
export class ActivityBrancher implements Brancher, SearchObserver {
  /** The value to steer each handle towards. */
  phases: Float64Array | undefined = undefined;

  /** Without `phases`: values to use in place of those that the handles had last, except where they are NaN. */
  target: Float64Array = NO_TARGET;
  /** Unsigned integers that are never decided, nor are their literals. */
  excluded: ReadonlySet<number> | undefined = undefined;

  private readonly store: Store;
  private readonly activities: Activities;
  /** Handles below this have been offered to the heap. */
  private known = 0;
  /** Fixed variables taken off the heap, and the level on which each was, in increasing order of level. */
  private parked = new Int32Array(256);
  private parkedLevel = new Int32Array(256);
  private parkedCount = 0;
  private lowestLevel = 0;

  /** `objective` is to be minimised, and is left until last. */
  constructor(
    search: Search,
    private readonly objective: IntVar,
  ) {
    this.store = search.engine.store;
    this.activities = search.activities;
    search.observers.push(this);
  }

  /** Breaks the ties among variables at random, and by less than any conflict will. */
  shuffle(random: Random): void {
    const { store, activities } = this;
    for (let x = 0; x < store.handleCount; x += 2)
      if (!store.isUnaryLiteral(x)) activities.bump(x, random.fraction() / 1000);
  }

  /** Forgets the variables that are fixed now. Call it again after backtracking past this level. */
  restrictToOpen(): void {
    const { store, activities } = this;
    activities.clear();
    this.parkedCount = 0;
    this.known = store.handleCount;
    for (let x = 0; x < this.known; x += 2) {
      if (!store.isFixed(x as IntVar) && this.isDecidable(x)) activities.insert(x);
    }
  }

  onBacktrack(level: number): void {
    if (level < this.lowestLevel) this.lowestLevel = level;
  }

  choose(decision: Decision): boolean {
    const { store, activities, objective } = this;
    this.refill();
    for (; !activities.isEmpty; activities.pop()) {
      const x = activities.top as IntVar;
      if (!this.isDecidable(x)) continue;
      if (!store.isFixed(x)) return this.branch(decision, this.coarsened(x));
      this.park(x, store.trail.level);
    }
    return !store.isFixed(objective) && decision.atMost(objective, store.lb(objective));
  }

  private isDecidable(x: number): boolean {
    const { store } = this;
    if (store.isLocal(x) || store.isGap(x) || this.excluded?.has(store.ownerOf(x))) return false;
    return store.isInteger(x) ? x !== unsigned(store.baseOf(this.objective)) : store.isBoolean(x);
  }

  /**
   * A literal that no conflict has used gives way to its variable. Deciding such literals would rule out the values of
   * a variable one by one.
   */
  private coarsened(x: IntVar): IntVar {
    const { store } = this;
    if (this.activities.scoreOf(x) > 0 || !store.isUnaryLiteral(x)) return x;
    const subject = unsigned(store.subjectOf(x));
    return this.isDecidable(subject) ? subject : x;
  }

  private branch(decision: Decision, x: IntVar): true {
    const { store, phases } = this;
    const subject = store.isUnaryLiteral(x) ? store.subjectOf(x) : x;
    const objective = store.baseOf(this.objective);
    if (store.isAtom(x) && unsigned(subject) === unsigned(objective))
      return decision.isTrue(negatedIf(asLiteral(x), subject !== objective));
    const { target } = this;
    let value = x < target.length && !Number.isNaN(target[x]) ? target[x] : store.lastValue[x];
    if (phases !== undefined && subject < phases.length) {
      if (subject === x) value = phases[x];
      else if (store.isAtom(x)) value = Number(phases[subject] <= store.atomBound(x));
      else value = Number(phases[subject] === store.equalityValue(x));
    }
    return decision.towards(x, Number.isNaN(value) ? store.lb(x) : value);
  }

  /** Puts back what backtracking has reopened, and adds what has been made since the last call. */
  private refill(): void {
    const { store, activities, parked, parkedLevel, lowestLevel } = this;
    const count = this.parkedCount;
    let first = count;
    while (first > 0 && parkedLevel[first - 1] > lowestLevel) first--;
    this.parkedCount = first;
    for (let i = first; i < count; i++) {
      if (store.isFixed(parked[i] as IntVar)) this.park(parked[i], store.trail.level);
      else activities.insert(parked[i]);
    }
    this.lowestLevel = store.trail.level;
    for (; this.known < store.handleCount; this.known += 2) {
      if (this.isDecidable(this.known)) activities.insert(this.known);
    }
  }

  private park(x: number, level: number): void {
    if (this.parkedCount === this.parked.length) {
      this.parked = grown(this.parked, 0);
      this.parkedLevel = grown(this.parkedLevel, 0);
    }
    this.parked[this.parkedCount] = x;
    this.parkedLevel[this.parkedCount++] = level;
  }
}
