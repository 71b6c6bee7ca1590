import { type CaseSource, inequality, type LinearCases } from "../../groups/structure.js";
import { explainTransfer, Step, transferDomain } from "../../groups/transfer.js";
import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import {
  type IntVar,
  type Lit,
  minus,
  negatedIf,
  Priority,
  type Reason,
  Status,
} from "../../kernel/types.js";

/** The low bits of a lazy reason, after those of a transfer. The rest is a position. */
const enum Rule {
  /** The result is at most the greatest candidate. One more is the same for the least. */
  Hull = 8,
  Apart = 10,
  Bits = 4,
  Mask = 15,
}

/** Tags below the positions. */
const enum Tag {
  Index,
  Result,
  FirstPosition,
}

/**
 * `result = items[index]`, counting from 0. Keeps the result within the bounds of the candidates, drops a candidate
 * whose bounds or fixed value miss the result, and equates the two domains once the index is fixed.
 * A change to one item costs constant time unless that item supports a bound of the result.
 */
export class VariableElement extends Propagator implements CaseSource {
  /** Two cells: the candidates that reach the result's upper and lower bound. */
  private readonly supports: number;
  /** Candidates seen to miss the result, in the epoch `pendingEpoch`. */
  private readonly pending: number[] = [];
  private pendingCount = 0;
  private pendingEpoch = 0;
  private hasResultChanged = true;

  /** `selectors[k]` is `[index = k]`. */
  constructor(
    engine: PropagatorContext,
    readonly index: IntVar,
    readonly selectors: readonly Lit[],
    readonly items: readonly IntVar[],
    readonly result: IntVar,
  ) {
    super(engine);
    this.supports = engine.cells.make(engine.store.lb(index), 2);
  }

  get priority(): Priority {
    return Priority.Linear;
  }

  cases(): LinearCases[] {
    const { items, selectors, result } = this;
    return [
      { rows: items.map((item, k) => inequality(result, item, selectors[k])) },
      { rows: items.map((item, k) => inequality(item, result, selectors[k])) },
    ];
  }

  subscribe(): void {
    const { items, selectors, store } = this;
    this.wakeOnDomain(this.index, Tag.Index);
    this.wakeOnDomain(this.result, Tag.Result);
    for (let k = 0; k < items.length; k++) {
      if (!store.isFalse(selectors[k])) this.wakeOnDomain(items[k], Tag.FirstPosition + k);
    }
  }

  override notify(tag: number): boolean {
    const store = this.store;
    if (tag === Tag.Result) return (this.hasResultChanged = true);
    if (tag === Tag.Index) return store.isFixed(this.index) || !this.isSupported(0) || !this.isSupported(1);
    const k = tag - Tag.FirstPosition;
    const truth = store.truth[this.selectors[k]];
    if (truth !== 0) return truth > 0;
    if (this.misses(k)) {
      if (this.pendingEpoch !== this.engine.epoch) this.pendingCount = 0;
      this.pendingEpoch = this.engine.epoch;
      this.pending[this.pendingCount++] = k;
      return true;
    }
    const cells = this.engine.cells.values;
    return (
      (cells[this.supports] === k && !this.isSupported(0)) ||
      (cells[this.supports + 1] === k && !this.isSupported(1))
    );
  }

  propagate(): Status {
    const { store, index } = this;
    if (!store.isFixed(index) && !this.dropCandidates()) return Status.Failed;
    this.pendingCount = 0;
    if (store.isFixed(index)) return this.equate(store.ub(index));
    if (!this.isSupported(0) && !this.findSupport(0)) return Status.Failed;
    return this.isSupported(1) || this.findSupport(1) ? Status.Active : Status.Failed;
  }

  override explain(reason: Reason, why: Explainer): void {
    const rule = reason & Rule.Mask;
    const k = reason >> Rule.Bits;
    const { result, items } = this;
    if (rule === Rule.Apart) return explainApart(why, items[k], result);
    if (rule >= Rule.Hull) return this.explainHull(rule - Rule.Hull, why);
    why.isTrue(this.selectors[k]);
    if (rule & Step.Back) explainTransfer(why, result, items[k], rule);
    else explainTransfer(why, items[k], result, rule);
  }

  private isSupported(side: number): boolean {
    const { truth, bounds } = this.store;
    const k = this.engine.cells.values[this.supports + side] | 0;
    return (
      truth[this.selectors[k]] >= 0 &&
      bounds[onSide(this.items[k], side)] >= bounds[onSide(this.result, side)]
    );
  }

  private misses(k: number): boolean {
    const { store, result } = this;
    const item = this.items[k];
    const bounds = store.bounds;
    if (bounds[item] + bounds[minus(result)] < 0 || bounds[result] + bounds[minus(item)] < 0) return true;
    if (store.isFixed(item)) return !store.has(result, bounds[item]);
    return store.isFixed(result) && !store.has(item, bounds[result]);
  }

  private dropCandidates(): boolean {
    const { store, index } = this;
    if (this.hasResultChanged) {
      this.hasResultChanged = false;
      for (let k = store.lb(index) | 0, last = store.ub(index) | 0; k <= last; k++)
        if (!this.check(k)) return false;
    } else if (this.pendingEpoch === this.engine.epoch) {
      for (let i = 0; i < this.pendingCount; i++) if (!this.check(this.pending[i])) return false;
    }
    return true;
  }

  private check(k: number): boolean {
    const selector = this.selectors[k];
    if (this.store.isFalse(selector) || !this.misses(k)) return true;
    return this.store.setFalse(selector, (k << Rule.Bits) | Rule.Apart);
  }

  private findSupport(side: number): boolean {
    const { store, items, selectors, index } = this;
    const { truth, bounds } = store;
    const result = onSide(this.result, side);
    let best = -Infinity;
    let support = 0;
    for (let k = store.lb(index) | 0, last = store.ub(index) | 0; k <= last && best < bounds[result]; k++) {
      if (truth[selectors[k]] < 0 || bounds[onSide(items[k], side)] <= best) continue;
      best = bounds[onSide(items[k], side)];
      support = k;
    }
    this.engine.cells.set(this.supports + side, support);
    return store.setUb(result, best, Rule.Hull | side);
  }

  private equate(k: number): Status {
    const { engine, store, result } = this;
    const item = this.items[k];
    const selector = this.selectors[k];
    if (!transferDomain(engine, item, result, selector, (k << Rule.Bits) | Step.Forward))
      return Status.Failed;
    if (!transferDomain(engine, result, item, selector, (k << Rule.Bits) | Step.Back)) return Status.Failed;
    const isSettled = store.isFixed(item) && store.isFixed(result) && store.ub(item) === store.ub(result);
    return isSettled ? Status.Entailed : Status.Active;
  }

  /** Each item is within the bound or is no candidate. One bound of the index covers all the items beyond it. */
  private explainHull(side: number, why: Explainer): void {
    const { items, selectors, index } = this;
    const bound = why.neededUb(onSide(this.result, side));
    const low = why.lbOf(index) | 0;
    const high = why.ubOf(index) | 0;
    let first = low;
    let last = high;
    while (first > 0 && why.rootUb(onSide(items[first - 1], side)) <= bound) first--;
    while (last < items.length - 1 && why.rootUb(onSide(items[last + 1], side)) <= bound) last++;
    why.atLeast(index, first).atMost(index, last);
    for (let k = low; k <= high; k++) {
      const item = onSide(items[k], side);
      if (!why.wasFalse(selectors[k])) why.atMost(item, bound);
      else if (why.rootUb(item) > bound) why.isFalse(selectors[k]);
    }
  }
}

/** A `side` is 0 for the upper bound of `x`, and 1 for its lower bound, which is the upper bound of `-x`. */
function onSide(x: IntVar, side: number): IntVar {
  return negatedIf(x, side === 1);
}

/** Why `x` and `y` could not be equal: their bounds were apart, or one was fixed to a hole of the other. */
function explainApart(why: Explainer, x: IntVar, y: IntVar): void {
  if (why.ubOf(x) < why.lbOf(y)) return explainBelow(why, x, y);
  if (why.lbOf(x) > why.ubOf(y)) return explainBelow(why, minus(x), minus(y));
  const value = why.ubOf(x);
  if (value === why.lbOf(x)) why.equal(x, value).without(y, value);
  else why.equal(y, why.ubOf(y)).without(x, why.ubOf(y));
}

/** Cuts between the two where one of the facts holds at the root, if there is such a place. */
function explainBelow(why: Explainer, x: IntVar, y: IntVar): void {
  const rootUb = why.rootUb(x);
  const cut = rootUb < why.lbOf(y) ? rootUb : Math.max(why.ubOf(x), why.rootLb(y) - 1);
  why.atMost(x, cut).atLeast(y, cut + 1);
}
