import type { Scope } from "../../groups/scope.js";
import {
  type CaseSource,
  type Inequality,
  inequality,
  type LinearCases,
  type RowSource,
} from "../../groups/structure.js";
import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { NO_TAG, Propagator } from "../../kernel/propagator.js";
import { type IntVar, minus, not, Priority, type Reason, Status } from "../../kernel/types.js";
import { postOr } from "../boolean/clauses.js";
import { postRelation } from "../linear/post.js";
import { relaxMaximum } from "./rows.js";

/** The low bits of a lazy reason. The rest is a position. */
const enum Rule {
  ResultUb,
  ResultLb,
  ItemUb,
  ItemLb,
  Bits = 2,
  Mask = 3,
}

/** Up to this many items, a run costs less than asking whether it is needed. */
const FEW_ITEMS = 3;
/** A result with at most this many steps between its bounds is defined by clauses, step by step. */
const FEW_STEPS = 2;

/** Posts `result = max(items)`. */
export function postMaximum(scope: Scope, result: IntVar, items: readonly IntVar[]): void {
  const store = scope.store;
  if (items.length === 0) return scope.fail();
  if (items.length > FEW_ITEMS) shareMaximum(scope, result, items);
  const floor = items.reduce((best, x) => (store.lb(x) > store.lb(best) ? x : best));
  const rivals = [...new Set(items)].filter((x) => x === floor || store.ub(x) > store.lb(floor));
  if (rivals.length === 1) return postRelation(scope, result, "=", floor);
  scope.atLeast(result, store.lb(floor));
  scope.atMost(
    result,
    rivals.reduce((high, x) => Math.max(high, store.ub(x)), -Infinity),
  );
  const [low, high] = [store.lb(result), store.ub(result)];
  if (high - low > FEW_STEPS) {
    scope.relax((rows) => relaxMaximum(rows, result, rivals));
    const maximum = new Maximum(scope.engine, result, rivals);
    scope.addLinear(maximum);
    return scope.recordCases(maximum);
  }
  for (const x of rivals) scope.atMost(x, high);
  for (let v = low; v <= high; v++) {
    postOr(
      scope,
      rivals.map((x) => store.ge(x, v)),
      not(store.le(result, v - 1)),
    );
  }
}

/** The maxima of long arrays in each scope, by the handles of their items. */
const knownMaxima = new WeakMap<Scope, Map<string, IntVar>>();

/** Given that `result = max(items)`, equates it with any other maximum of the same items. */
export function shareMaximum(scope: Scope, result: IntVar, items: readonly IntVar[]): void {
  let known = knownMaxima.get(scope);
  if (known === undefined) knownMaxima.set(scope, (known = new Map()));
  const key = items.join();
  if (known.has(key)) postRelation(scope, result, "=", known.get(key)!);
  else known.set(key, result);
}

/** A variable equal to `max(items)`. There must be an item. */
export function maximumOf(scope: Scope, items: readonly IntVar[]): IntVar {
  const store = scope.store;
  const result = scope.newInt(
    items.reduce((low, x) => Math.max(low, store.lb(x)), -Infinity),
    items.reduce((high, x) => Math.max(high, store.ub(x)), -Infinity),
  );
  postMaximum(scope, result, items);
  return result;
}

/** `result = max(items)`, bounds consistent. Of the upper bounds of many items, only two are watched. */
export class Maximum extends Propagator implements RowSource, CaseSource {
  /** Two cells: the items with the greatest and the second greatest upper bound at the last run. */
  private readonly leaders: number;

  constructor(
    engine: PropagatorContext,
    readonly result: IntVar,
    readonly items: readonly IntVar[],
  ) {
    super(engine);
    this.leaders = items.length > FEW_ITEMS ? engine.cells.make(0, 2) : -1;
  }

  get priority(): Priority {
    return this.leaders < 0 ? Priority.Binary : Priority.Linear;
  }

  rows(): Inequality[] {
    return this.items.map((item) => inequality(item, this.result));
  }

  cases(): LinearCases[] {
    return [{ rows: this.items.map((item) => inequality(this.result, item)) }];
  }

  subscribe(): void {
    this.wakeOnBounds(this.result);
    for (const [i, x] of this.items.entries()) {
      this.wakeOnUb(x, this.leaders < 0 ? NO_TAG : 2 * i);
      this.wakeOnLb(x, this.leaders < 0 ? NO_TAG : 2 * i + 1);
    }
  }

  override notify(tag: number): boolean {
    const { store, result } = this;
    const i = tag >> 1;
    const x = this.items[i];
    if (tag & 1) return store.lb(x) > store.lb(result);
    const cells = this.engine.cells.values;
    if (cells[this.leaders] === i) return store.ub(x) < store.ub(result);
    return cells[this.leaders + 1] === i && store.ub(x) < store.lb(result);
  }

  propagate(): Status {
    const { store, result, items } = this;
    const bounds = store.bounds;
    const ceiling = bounds[result];
    let first = 0;
    let second = 0;
    let firstUb = -Infinity;
    let secondUb = -Infinity;
    let floor = 0;
    for (let i = 0; i < items.length; i++) {
      const x = items[i];
      if (!store.setUb(x, ceiling, (i << Rule.Bits) | Rule.ItemUb)) return Status.Failed;
      if (bounds[minus(x)] < bounds[minus(items[floor])]) floor = i;
      const high = bounds[x];
      if (high > firstUb) {
        second = first;
        secondUb = firstUb;
        first = i;
        firstUb = high;
      } else if (high > secondUb) {
        second = i;
        secondUb = high;
      }
    }
    if (!store.setUb(result, firstUb, Rule.ResultUb)) return Status.Failed;
    if (!store.setLb(result, store.lb(items[floor]), (floor << Rule.Bits) | Rule.ResultLb))
      return Status.Failed;
    const low = store.lb(result);
    if (secondUb < low && !store.setLb(items[first], low, (first << Rule.Bits) | Rule.ItemLb))
      return Status.Failed;
    if (this.leaders >= 0) {
      this.engine.cells.set(this.leaders, first);
      this.engine.cells.set(this.leaders + 1, second);
    }
    return low === ceiling && store.lb(items[floor]) === ceiling ? Status.Entailed : Status.Active;
  }

  override explain(reason: Reason, why: Explainer): void {
    const { result, items } = this;
    const rule = reason & Rule.Mask;
    const position = reason >> Rule.Bits;
    if (rule === Rule.ResultLb) {
      why.atLeast(items[position], why.neededLb(result));
    } else if (rule === Rule.ItemUb) {
      why.atMost(result, why.neededUb(items[position]));
    } else if (rule === Rule.ResultUb) {
      const bound = why.neededUb(result);
      for (let i = 0; i < items.length; i++) why.atMost(items[i], bound);
    } else {
      let bound = why.neededLb(items[position]);
      for (let i = 0; i < items.length; i++)
        if (i !== position) bound = Math.max(bound, why.ubOf(items[i]) + 1);
      why.atLeast(result, bound);
      for (let i = 0; i < items.length; i++) if (i !== position) why.atMost(items[i], bound - 1);
    }
  }
}
