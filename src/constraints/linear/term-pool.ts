import type { DomainReader } from "../../kernel/access.js";
import { grown, indices } from "../../kernel/arrays.js";
import type { IntVar } from "../../kernel/types.js";
import type { Sum } from "./sum.js";

/** Sums up to this length are sorted by insertion. */
const SHORT_SUM = 16;

/** The terms of all the sums on one store, end to end. Arrays of its own would be most of a short sum's memory. */
export class TermPool {
  variables = new Int32Array(64);
  weights = new Int32Array(64);
  /** The variable's lower bound, and the term's width, at the root. */
  rootLows = new Float64Array(64);
  rootWidths = new Float64Array(64);
  size = 0;

  private static readonly pools = new WeakMap<DomainReader, TermPool>();

  private constructor(private readonly store: DomainReader) {}

  static of(store: DomainReader): TermPool {
    let pool = TermPool.pools.get(store);
    if (pool === undefined) TermPool.pools.set(store, (pool = new TermPool(store)));
    return pool;
  }

  /** Appends the terms of `sum`, widest first. Only at the root. */
  add({ weights, variables }: Sum): void {
    const first = this.size;
    this.reserve(first + variables.length);
    const order = variables.length > SHORT_SUM ? this.widestFirst(weights, variables) : undefined;
    for (let k = 0; k < variables.length; k++) {
      const i = order === undefined ? k : order[k];
      const width = this.widthOf(weights[i], variables[i]);
      let at = this.size++;
      for (; at > first && this.rootWidths[at - 1] < width; at--)
        this.put(at, this.weights[at - 1], this.variables[at - 1] as IntVar);
      this.put(at, weights[i], variables[i]);
    }
  }

  private put(at: number, weight: number, x: IntVar): void {
    this.variables[at] = x;
    this.weights[at] = weight;
    this.rootLows[at] = this.store.lb(x);
    this.rootWidths[at] = this.widthOf(weight, x);
  }

  private widthOf(weight: number, x: IntVar): number {
    return weight * (this.store.ub(x) - this.store.lb(x));
  }

  private widestFirst(weights: readonly number[], variables: readonly IntVar[]): number[] {
    const widths = variables.map((x, i) => this.widthOf(weights[i], x));
    return indices(widths.length).sort((i, j) => widths[j] - widths[i]);
  }

  reserve(size: number): void {
    if (size <= this.variables.length) return;
    this.variables = grown(this.variables, size);
    this.weights = grown(this.weights, size);
    this.rootLows = grown(this.rootLows, size);
    this.rootWidths = grown(this.rootWidths, size);
  }
}
