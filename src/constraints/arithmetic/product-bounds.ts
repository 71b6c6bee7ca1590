import type { CaseSource, LinearCases } from "../../groups/structure.js";
import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { ceilDiv, floorDiv } from "../../kernel/integers.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, minus, Priority, type Reason, Status, TRUE } from "../../kernel/types.js";

// No variable here is negative. A product past 2^53 is rounded, but stays above every bound, and is never stored.

const enum Pruned {
  X,
  Y,
  Z,
}

/** `factor * x + z <= limit`, given the lower bound of `given`. */
function scaled(x: IntVar, factor: number, z: IntVar, limit: bigint, given: IntVar): LinearCases {
  return { rows: [{ guard: TRUE, variables: [x, z], weights: [factor, 1], limit }], given: [given] };
}

/** `x * y <= z`, bounds consistent. */
export class ProductAtMost extends Propagator implements CaseSource {
  constructor(
    engine: PropagatorContext,
    private readonly x: IntVar,
    private readonly y: IntVar,
    private readonly z: IntVar,
  ) {
    super(engine);
  }

  get priority(): Priority {
    return Priority.Linear;
  }

  /** Either factor times the least value of the other is at most `z`. */
  cases(): LinearCases[] {
    const { store, x, y, z } = this;
    return [scaled(x, store.lb(y), minus(z), 0n, y), scaled(y, store.lb(x), minus(z), 0n, x)];
  }

  subscribe(): void {
    this.wakeOnLb(this.x);
    this.wakeOnLb(this.y);
    this.wakeOnUb(this.z);
  }

  propagate(): Status {
    const { store, x, y, z } = this;
    const limit = store.ub(z);
    if (!store.setLb(z, Math.min(store.lb(x) * store.lb(y), limit + 1), Pruned.Z)) return Status.Failed;
    if (store.lb(y) > 0 && !store.setUb(x, floorDiv(limit, store.lb(y)), Pruned.X)) return Status.Failed;
    if (store.lb(x) > 0 && !store.setUb(y, floorDiv(limit, store.lb(x)), Pruned.Y)) return Status.Failed;
    return store.ub(x) * store.ub(y) <= store.lb(z) ? Status.Entailed : Status.Active;
  }

  override explain(pruned: Reason, why: Explainer): void {
    const { x, y, z } = this;
    if (pruned === Pruned.Z) {
      const needed = why.neededLb(z);
      const xLow = Math.max(ceilDiv(needed, why.lbOf(y)), why.rootLb(x));
      why.atLeast(x, xLow).atLeast(y, ceilDiv(needed, xLow));
      return;
    }
    const excluded = why.neededUb(pruned === Pruned.X ? x : y) + 1;
    const other = pruned === Pruned.X ? y : x;
    const otherLow = Math.max(floorDiv(why.ubOf(z), excluded) + 1, why.rootLb(other));
    why.atLeast(other, otherLow).atMost(z, Math.min(excluded * otherLow - 1, why.rootUb(z)));
  }
}

/** `(x + shift) * y >= z + shift`, bounds consistent. A shift of 1 says that `x` is at least `z div y`. */
export class ProductAtLeast extends Propagator implements CaseSource {
  constructor(
    engine: PropagatorContext,
    private readonly x: IntVar,
    private readonly y: IntVar,
    private readonly z: IntVar,
    private readonly shift: 0 | 1,
  ) {
    super(engine);
  }

  get priority(): Priority {
    return Priority.Linear;
  }

  /** The relation also holds with the greatest value in place of either factor. */
  cases(): LinearCases[] {
    const { store, x, y, z, shift } = this;
    return [
      scaled(minus(x), store.ub(y), z, BigInt(shift * (store.ub(y) - 1)), minus(y)),
      scaled(minus(y), store.ub(x) + shift, z, BigInt(-shift), minus(x)),
    ];
  }

  subscribe(): void {
    this.wakeOnUb(this.x);
    this.wakeOnUb(this.y);
    this.wakeOnLb(this.z);
  }

  propagate(): Status {
    const { store, x, y, z, shift } = this;
    const xHigh = store.ub(x) + shift;
    const yHigh = store.ub(y);
    const target = store.lb(z) + shift;
    if (!store.setUb(z, xHigh * yHigh - shift, Pruned.Z)) return Status.Failed;
    if (target > 0) {
      if (!store.setLb(x, ceilDiv(target, yHigh) - shift, Pruned.X)) return Status.Failed;
      if (!store.setLb(y, ceilDiv(target, xHigh), Pruned.Y)) return Status.Failed;
    }
    return (store.lb(x) + shift) * store.lb(y) >= store.ub(z) + shift ? Status.Entailed : Status.Active;
  }

  override explain(pruned: Reason, why: Explainer): void {
    const { x, y, z, shift } = this;
    if (pruned === Pruned.Z) {
      const allowed = why.neededUb(z) + shift;
      const xHigh = weakestFactor(allowed, why.ubOf(y), why.rootUb(x) + shift);
      why.atMost(x, xHigh - shift).atMost(y, weakestFactor(allowed, xHigh, why.rootUb(y)));
      return;
    }
    const excluded = pruned === Pruned.X ? why.neededLb(x) - 1 + shift : why.neededLb(y) - 1;
    const other = pruned === Pruned.X ? y : x;
    const otherShift = pruned === Pruned.X ? 0 : shift;
    const otherHigh = weakestFactor(why.lbOf(z) + shift - 1, excluded, why.rootUb(other) + otherShift);
    why.atMost(other, otherHigh - otherShift).atLeast(z, excluded * otherHigh + 1 - shift);
  }
}

/** The greatest number up to `most` whose product with `factor` is at most `limit`. */
function weakestFactor(limit: number, factor: number, most: number): number {
  return factor <= 0 ? most : Math.min(floorDiv(limit, factor), most);
}
