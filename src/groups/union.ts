import type { DomainWriter, Explainer, PropagatorContext } from "../kernel/access.js";
import { type IntVar, type Lit, minus, negatedIf, NONE, type Reason } from "../kernel/types.js";
import { LONG_HOLE, Step } from "./transfer.js";

/** A lazy reason is a union's number, shifted by this, plus the `Step`. */
export const STEP_BITS = 2;

/**
 * Keeps one variable within the union of its copies in the live branches of a disjunction.
 * Each pruning is explained branch by branch: either the guard is false, or the copy has lost those values too.
 */
export class Union {
  private readonly store: DomainWriter;
  /** By branch; NONE where the branch does not mention the variable. */
  private readonly copies: Int32Array;
  private readonly reason: Reason;

  constructor(
    private readonly engine: PropagatorContext,
    private readonly outer: IntVar,
    copies: readonly number[],
    private readonly guards: readonly Lit[],
    number: number,
  ) {
    this.store = engine.store;
    this.copies = Int32Array.from(copies);
    this.reason = number << STEP_BITS;
  }

  /** The first `count` of `live` are the branches whose guards are not false. False on failure. */
  prune(live: Int32Array, count: number, makesHoles: boolean): boolean {
    const { store, outer, copies } = this;
    const bounds = store.bounds;
    let high = -Infinity;
    let negatedLow = -Infinity;
    for (let i = 0; i < count; i++) {
      const copy = copies[live[i]];
      if (copy === NONE) return true;
      if (bounds[copy] > high) high = bounds[copy];
      if (bounds[minus(copy as IntVar)] > negatedLow) negatedLow = bounds[minus(copy as IntVar)];
    }
    if (!store.setUb(outer, high, this.reason | Step.Ub)) return false;
    if (!store.setUb(minus(outer), negatedLow, this.reason | Step.Lb)) return false;
    return !(makesHoles || store.mayHaveHoles(outer)) || this.pruneHoles(live, count);
  }

  explain(step: Reason, why: Explainer): void {
    const { outer, guards, copies } = this;
    const isLower = (step & Step.Lb) !== 0;
    const value = step & Step.Hole ? why.removedValue(outer) : why.neededUb(negatedIf(outer, isLower));
    for (let i = 0; i < guards.length; i++) {
      const copy = negatedIf(copies[i] as IntVar, isLower);
      if (why.wasFalse(guards[i])) {
        // A branch that never allowed the value need not be named.
        if (copies[i] === NONE || this.allowedAtRoot(why, copy, value, step)) why.isFalse(guards[i]);
      } else if (step & Step.Hole) why.without(copy, value);
      else why.atMost(copy, value);
    }
  }

  private allowedAtRoot(why: Explainer, copy: IntVar, value: number, step: Reason): boolean {
    if (step & Step.Hole) return why.rootLb(copy) <= value && value <= why.rootUb(copy);
    return why.rootUb(copy) > value;
  }

  /** Sweeps the domain, a step for each range of a copy. */
  private pruneHoles(live: Int32Array, count: number): boolean {
    const { store, outer, copies } = this;
    for (let v = store.lb(outer); v <= store.ub(outer);) {
      let coveredTo = -Infinity;
      let nextCovered = store.ub(outer) + 1;
      for (let i = 0; i < count && coveredTo < store.ub(outer); i++) {
        const copy = copies[live[i]] as IntVar;
        const next = store.next(copy, v - 1);
        if (next > v) nextCovered = Math.min(nextCovered, next);
        else coveredTo = Math.max(coveredTo, Math.min(store.ub(copy), store.nextHole(copy, v) - 1));
      }
      if (coveredTo < v && !this.remove(v, nextCovered - 1)) return false;
      v = store.next(outer, coveredTo < v ? nextCovered - 1 : coveredTo);
    }
    return true;
  }

  private remove(low: number, high: number): boolean {
    const { store, outer, guards } = this;
    if (high - low < LONG_HOLE) {
      for (let v = low; v <= high; v = store.next(outer, v)) {
        if (!store.remove(outer, v, this.reason | Step.Hole)) return false;
      }
      return true;
    }
    const why = this.engine.why.begin();
    for (let i = 0; i < guards.length; i++) {
      if (store.isFalse(guards[i])) why.isFalse(guards[i]);
      else why.withoutRange(this.copies[i] as IntVar, low, high);
    }
    return store.removeRange(outer, low, high, why.save());
  }
}
