import type { Inequality, RowSource } from "../../groups/structure.js";
import type { Explainer } from "../../kernel/access.js";
import type { Engine } from "../../kernel/engine.js";
import { floorDiv } from "../../kernel/integers.js";
import { Propagator } from "../../kernel/propagator.js";
import { Budget } from "../../kernel/subscriptions.js";
import { type IntVar, type Lit, minus, Priority, type Reason, Status } from "../../kernel/types.js";
import type { Link, Linker } from "./creep-cycles.js";
import { leastValue, type Sum } from "./sum.js";
import { TermPool } from "./term-pool.js";

/** The engine keeps a budget only for weights up to this. */
export const LARGEST_WEIGHT = 2 ** 31 - 1;
/** Explaining takes as long as a step of propagation for each so many terms. */
const TERMS_PER_STEP = 16;
/** A longer sum is not followed in search of a cycle. */
const LONGEST_LINK = 4;

/**
 * `guard -> sum <= limit`. The engine keeps the slack, the limit less the least value of the sum, as a budget, and
 * wakes this only when the slack falls below the widest term.
 */
export class LinearAtMost extends Propagator<Engine> implements RowSource, Linker {
  private readonly pool: TermPool;
  /** Its terms in the pool, widest first so that a scan can stop early. A reason is a term, or `end` for the guard. */
  private readonly first: number;
  private readonly end: number;
  readonly limit: number;
  private readonly rootSlack: number;
  private readonly budget: number;

  constructor(
    engine: Engine,
    sum: Sum,
    readonly guard: Lit,
  ) {
    super(engine);
    this.pool = TermPool.of(engine.store);
    this.first = this.pool.size;
    this.pool.add(sum);
    this.end = this.pool.size;
    this.limit = sum.constant;
    this.rootSlack = sum.constant - leastValue(engine.store, sum);
    this.budget = engine.cells.make(0, Budget.Cells);
    engine.cells.set(this.budget + Budget.Left, this.rootSlack);
  }

  get priority(): Priority {
    return Priority.Linear;
  }

  rows(): Inequality[] {
    const { pool, first, end, guard, limit } = this;
    const variables = [...pool.variables.subarray(first, end)] as IntVar[];
    return [{ guard, variables, weights: [...pool.weights.subarray(first, end)], limit }];
  }

  /** The link with the term whose lower bound rose last, given the lower bounds of the rest. */
  linkOf(x: IntVar, why: Explainer): Link | undefined {
    const { store, first, end, guard } = this;
    const { variables, weights } = this.pool;
    if (end - first > LONGEST_LINK || !store.isTrue(guard)) return undefined;
    let own = -1;
    let other = -1;
    const roseAt = (i: number): number => store.lastEvent[minus(variables[i] as IntVar)];
    for (let i = first; i < end; i++) {
      if (variables[i] === x) own = i;
      else if (store.isInteger(variables[i]) && (other < 0 || roseAt(i) > roseAt(other))) other = i;
    }
    if (own < 0 || other < 0 || weights[own] !== weights[other]) return undefined;
    let limit = this.limit;
    why.isTrue(guard);
    for (let i = first; i < end; i++) {
      if (i === own || i === other) continue;
      limit -= weights[i] * store.lb(variables[i] as IntVar);
      why.lb(variables[i] as IntVar);
    }
    return { other: variables[other] as IntVar, limit: floorDiv(limit, weights[own]) };
  }

  subscribe(): void {
    const { engine, budget } = this;
    const { variables, weights } = this.pool;
    engine.cells.set(budget + Budget.Owner, this.id);
    for (let i = this.first; i < this.end; i++)
      engine.charge(minus(variables[i] as IntVar), weights[i], budget);
    this.wakeOnTrue(this.guard);
  }

  propagate(): Status {
    const { store, guard, end } = this;
    const slack = this.engine.cells.get(this.budget + Budget.Left);
    if (store.isFalse(guard)) return this.finish();
    if (slack < 0) return store.setFalse(guard, end) ? this.finish() : Status.Failed;
    if (!store.isTrue(guard)) return Status.Active;
    const { variables, weights, rootWidths } = this.pool;
    const bounds = store.bounds;
    let widest = 0;
    let total = 0;
    let i = this.first;
    for (; i < end && rootWidths[i] > slack; i++) {
      const x = variables[i] as IntVar;
      let width = weights[i] * (bounds[x] + bounds[minus(x)]);
      if (width > slack) {
        const room = Math.floor(slack / weights[i]);
        if (!store.setUb(x, room - bounds[minus(x)], i)) return Status.Failed;
        width = weights[i] * room;
      }
      total += width;
      if (width > widest) widest = width;
    }
    if (i < end) widest = Math.max(widest, rootWidths[i]);
    // Pruning a variable can raise a term that is one of its literals, and so leave `slack` out of date.
    else if (total <= slack && this.isEntailed()) return this.finish();
    this.engine.cells.set(this.budget + Budget.Threshold, widest);
    return Status.Active;
  }

  /** The lower bounds of the other terms, with as many dropped or weakened as the surplus allows. */
  override explain(pruned: Reason, why: Explainer): void {
    const { first, end } = this;
    const { variables, weights, rootLows } = this.pool;
    const bounds = this.store.bounds;
    if (end - first > rises.length)
      [rises, raised] = [new Float64Array(end - first), new Int32Array(end - first)];
    this.engine.extraWork += Math.floor((end - first) / TERMS_PER_STEP);
    let surplus = -1 - this.rootSlack;
    if (pruned < end) {
      why.isTrue(this.guard);
      surplus += weights[pruned] * (why.neededUb(variables[pruned] as IntVar) + 1 - rootLows[pruned]);
    }
    let size = 0;
    for (let i = first; i < end; i++) {
      if (bounds[minus(variables[i] as IntVar)] + rootLows[i] === 0 || i === pruned) continue;
      rises[size] = why.lbOf(variables[i] as IntVar) - rootLows[i];
      surplus += weights[i] * rises[size];
      if (!why.isLbGiven(variables[i] as IntVar)) raised[size++] = i;
    }
    for (let k = size - 1; k >= 0; k--) {
      const gain = weights[raised[k]] * rises[k];
      if (gain > surplus) continue;
      surplus -= gain;
      rises[k] = 0;
    }
    for (let k = 0; k < size; k++) {
      if (rises[k] === 0) continue;
      const i = raised[k];
      const weakening = surplus < weights[i] ? 0 : Math.floor(surplus / weights[i]);
      surplus -= weakening * weights[i];
      why.atLeast(variables[i] as IntVar, rootLows[i] + rises[k] - weakening);
    }
  }

  private isEntailed(): boolean {
    const { variables, weights } = this.pool;
    let greatest = 0;
    for (let i = this.first; i < this.end; i++) greatest += weights[i] * this.store.bounds[variables[i]];
    return greatest <= this.limit;
  }

  private finish(): Status {
    this.engine.cells.set(this.budget + Budget.Threshold, -Infinity);
    return Status.Entailed;
  }
}

/** Scratch space for `explain`: the terms whose lower bound has risen since the root, and by how much. */
let raised = new Int32Array(64);
let rises = new Float64Array(64);
