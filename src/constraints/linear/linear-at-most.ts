import { indices } from "../../kernel/arrays.js";
import type { Engine } from "../../kernel/engine.js";
import { Budget } from "../../kernel/subscriptions.js";
import type { Explanation } from "../../kernel/explanation.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, type Lit, minus, Priority, type Reason, Status } from "../../kernel/types.js";
import { greatestValue, leastValue, type Sum } from "./sum.js";

/** The engine keeps a budget only for weights up to this. */
export const LARGEST_WEIGHT = 2 ** 31 - 1;

/**
 * `guard -> sum <= limit`. The engine keeps the slack, the limit less the least value of the sum, as a budget, and
 * wakes this only when the slack falls below the widest term.
 */
export class LinearAtMost extends Propagator {
  /** Terms are sorted by their width at the root, widest first, so that a scan can stop early. */
  readonly weights: number[];
  readonly variables: IntVar[];
  readonly limit: number;
  private readonly rootLows: number[];
  private readonly rootWidths: number[];
  private readonly rootSlack: number;
  private readonly budget: number;

  constructor(
    engine: Engine,
    sum: Sum,
    readonly guard: Lit,
  ) {
    super(engine);
    const store = engine.store;
    const widths = sum.variables.map((x, i) => sum.weights[i] * (store.ub(x) - store.lb(x)));
    const order = indices(widths.length).sort((i, j) => widths[j] - widths[i]);
    this.weights = order.map((i) => sum.weights[i]);
    this.variables = order.map((i) => sum.variables[i]);
    this.limit = sum.constant;
    this.rootLows = this.variables.map((x) => store.lb(x));
    this.rootWidths = order.map((i) => widths[i]);
    this.rootSlack = sum.constant - leastValue(store, sum);
    this.budget = engine.cells.make(0, Budget.Cells);
    engine.cells.set(this.budget + Budget.Left, this.rootSlack);
  }

  get priority(): Priority {
    return Priority.Linear;
  }

  subscribe(): void {
    const { engine, variables, budget } = this;
    engine.cells.set(budget + Budget.Owner, this.id);
    for (let i = 0; i < variables.length; i++) engine.charge(minus(variables[i]), this.weights[i], budget);
    this.wakeOnTrue(this.guard);
  }

  propagate(): Status {
    const { store, guard, variables, weights, rootWidths } = this;
    const slack = this.engine.cells.get(this.budget + Budget.Left);
    if (store.isFalse(guard)) return this.finish();
    if (slack < 0) return store.setFalse(guard, variables.length) ? this.finish() : Status.Failed;
    if (!store.isTrue(guard)) return Status.Active;
    const bounds = store.bounds;
    let widest = 0;
    let total = 0;
    let i = 0;
    for (; i < variables.length && rootWidths[i] > slack; i++) {
      const x = variables[i];
      let width = weights[i] * (bounds[x] + bounds[x ^ 1]);
      if (width > slack) {
        const room = Math.floor(slack / weights[i]);
        if (!store.setUb(x, room - bounds[x ^ 1], i)) return Status.Failed;
        width = weights[i] * room;
      }
      total += width;
      if (width > widest) widest = width;
    }
    if (i < variables.length) widest = Math.max(widest, rootWidths[i]);
    // Pruning a variable can raise a term that is one of its literals, and so leave `slack` out of date.
    else if (total <= slack && greatestValue(store, this) <= this.limit) return this.finish();
    this.engine.cells.set(this.budget + Budget.Threshold, widest);
    return Status.Active;
  }

  /** The lower bounds of the other terms, with as many dropped or weakened as the surplus allows. */
  override explain(pruned: Reason, why: Explanation): void {
    const { variables, weights, rootLows } = this;
    const bounds = this.store.bounds;
    const count = variables.length;
    if (count > lows.length) [lows, raised] = [new Float64Array(2 * count), new Int32Array(2 * count)];
    let surplus = -1 - this.rootSlack;
    if (pruned < count) {
      why.isTrue(this.guard);
      surplus += weights[pruned] * (why.neededUb(variables[pruned]) + 1 - rootLows[pruned]);
    }
    let size = 0;
    for (let i = 0; i < count; i++) {
      if (bounds[variables[i] ^ 1] + rootLows[i] === 0 || i === pruned) continue;
      lows[i] = why.lbOf(variables[i]);
      surplus += weights[i] * (lows[i] - rootLows[i]);
      raised[size++] = i;
    }
    for (let k = size - 1; k >= 0; k--) {
      const i = raised[k];
      const gain = weights[i] * (lows[i] - rootLows[i]);
      if (gain > surplus) continue;
      surplus -= gain;
      raised[k] = DROPPED;
    }
    for (let k = 0; k < size; k++) {
      const i = raised[k];
      if (i === DROPPED) continue;
      const weakening = surplus < weights[i] ? 0 : Math.floor(surplus / weights[i]);
      surplus -= weakening * weights[i];
      why.atLeast(variables[i], lows[i] - weakening);
    }
  }

  private finish(): Status {
    this.engine.cells.set(this.budget + Budget.Threshold, -Infinity);
    return Status.Entailed;
  }
}

/** Scratch space for `explain`: the past lower bounds, and the terms whose bound has risen. */
let lows = new Float64Array(64);
let raised = new Int32Array(64);
const DROPPED = -1;
