import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { grown, indices } from "../../kernel/arrays.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, Priority, type Reason, Status } from "../../kernel/types.js";
import { PruningThrottle } from "../shared/throttle.js";

/**
 * Raises the lower bounds of distinct variables past Hall intervals, those with as many variables inside as values.
 * A second one over the negated variables does the upper bounds. Both are redundant, and rest when they do not pay.
 *
 * In order of upper bound, each variable takes the least free value from its lower bound on. A run of taken values
 * that ends at that upper bound is a Hall interval. Values are counted in buckets, one from each distinct lower bound
 * to the next, so width costs nothing.
 */
export class HallIntervals extends Propagator {
  private readonly throttle = new PruningThrottle();
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;
  private readonly byLow: Int32Array;
  private readonly byHigh: Int32Array;
  private readonly bucketOf: Int32Array;
  private readonly bucketStart: Float64Array;
  private readonly firstFree: Float64Array;
  /** A union-find forest in which a full bucket points right. A root knows where its run of taken values starts. */
  private readonly onward: Int32Array;
  private readonly runStart: Float64Array;
  /** The maximal Hall intervals so far, left to right. */
  private readonly hallStart: Float64Array;
  private readonly hallEnd: Float64Array;
  /** For each change in force, the position of its variable and the end of its interval. A cell holds the size. */
  private changes = new Float64Array(16);
  private readonly changesSize: number;
  private readonly depthCounts: Int32Array;

  constructor(
    engine: PropagatorContext,
    private readonly variables: readonly IntVar[],
  ) {
    super(engine);
    const count = variables.length;
    const byBound = (bound: (x: IntVar) => number): Int32Array =>
      Int32Array.from(indices(count).sort((i, j) => bound(variables[i]) - bound(variables[j])));
    this.lows = new Float64Array(count);
    this.highs = new Float64Array(count);
    this.byLow = byBound((x) => engine.store.lb(x));
    this.byHigh = byBound((x) => engine.store.ub(x));
    this.bucketOf = new Int32Array(count);
    this.bucketStart = new Float64Array(count + 1);
    this.firstFree = new Float64Array(count);
    this.onward = new Int32Array(count);
    this.runStart = new Float64Array(count);
    this.hallStart = new Float64Array(count);
    this.hallEnd = new Float64Array(count);
    this.changesSize = engine.cells.make(0);
    this.depthCounts = new Int32Array(count + 1);
  }

  get priority(): Priority {
    return Priority.Global;
  }

  subscribe(): void {
    for (const x of this.variables) this.wakeOnBounds(x);
  }

  propagate(): Status {
    if (this.throttle.skips(this.engine.level)) return Status.Active;
    const { store, variables, lows, highs } = this;
    for (let i = 0; i < variables.length; i++) {
      lows[i] = store.lb(variables[i]);
      highs[i] = store.ub(variables[i]);
    }
    resort(this.byLow, lows);
    resort(this.byHigh, highs);
    if (this.makeBuckets()) return Status.Entailed;
    const before = this.engine.cells.get(this.changesSize);
    const isConsistent = this.sweep();
    this.throttle.record(this.engine.cells.get(this.changesSize) > before);
    return isConsistent ? Status.Active : Status.Failed;
  }

  /** The shortest Hall interval that has the recorded end and holds the old lower bound. */
  override explain(change: Reason, why: Explainer): void {
    const { variables, depthCounts } = this;
    const pruned = this.changes[change] | 0;
    const end = this.changes[change + 1];
    depthCounts.fill(0);
    for (let i = 0; i < variables.length; i++) {
      if (i === pruned || why.ubOf(variables[i]) > end) continue;
      const depth = end + 1 - why.lbOf(variables[i]);
      if (depth <= variables.length) depthCounts[depth]++;
    }
    const shortest = end + 1 - why.lbOf(variables[pruned]);
    let length = 1;
    for (let inside = depthCounts[1]; length < shortest || inside < length;) inside += depthCounts[++length];
    const start = end + 1 - length;
    why.atLeast(variables[pruned], start);
    for (let i = 0; length > 0; i++) {
      const x = variables[i];
      if (i === pruned || why.ubOf(x) > end || why.lbOf(x) < start) continue;
      why.atLeast(x, start).atMost(x, end);
      length--;
    }
  }

  /** Also tells whether no two ranges overlap. */
  private makeBuckets(): boolean {
    const { byLow, lows, highs, bucketStart } = this;
    let areApart = true;
    let bucket = -1;
    for (let k = 0; k < byLow.length; k++) {
      const low = lows[byLow[k]];
      if (k > 0 && low <= highs[byLow[k - 1]]) areApart = false;
      if (k === 0 || low > bucketStart[bucket]) {
        bucket++;
        bucketStart[bucket] = this.firstFree[bucket] = this.runStart[bucket] = low;
        this.onward[bucket] = bucket;
      }
      this.bucketOf[byLow[k]] = bucket;
    }
    bucketStart[bucket + 1] = Infinity;
    return areApart;
  }

  private sweep(): boolean {
    const { byHigh, lows, highs, firstFree, runStart, hallStart, hallEnd } = this;
    let halls = 0;
    for (let k = 0; k < byHigh.length; k++) {
      const i = byHigh[k];
      const hall = firstAtLeast(hallEnd, halls, lows[i]);
      // One variable too many for an interval fails here, being pushed past its upper bound.
      if (hall < halls && hallStart[hall] <= lows[i] && !this.pushPast(i, hallEnd[hall])) return false;
      let bucket = this.openBucket(this.bucketOf[i]);
      if (++firstFree[bucket] === this.bucketStart[bucket + 1]) {
        const start = runStart[bucket];
        this.onward[bucket] = bucket + 1;
        bucket = this.openBucket(bucket);
        runStart[bucket] = start;
      }
      if (firstFree[bucket] <= highs[i]) continue;
      while (halls > 0 && hallStart[halls - 1] >= runStart[bucket]) halls--;
      hallStart[halls] = runStart[bucket];
      hallEnd[halls++] = highs[i];
    }
    return true;
  }

  private openBucket(bucket: number): number {
    const onward = this.onward;
    while (onward[bucket] !== bucket) bucket = onward[bucket] = onward[onward[bucket]];
    return bucket;
  }

  private pushPast(position: number, end: number): boolean {
    const change = this.engine.cells.get(this.changesSize) | 0;
    if (change === this.changes.length) this.changes = grown(this.changes, 0);
    this.changes[change] = position;
    this.changes[change + 1] = end;
    this.engine.cells.set(this.changesSize, change + 2);
    return this.store.setLb(this.variables[position], end + 1, change);
  }
}

/** Insertion sort, since little moves between runs. */
function resort(order: Int32Array, keys: Float64Array): void {
  for (let k = 1; k < order.length; k++) {
    const item = order[k];
    let place = k;
    for (; place > 0 && keys[order[place - 1]] > keys[item]; place--) order[place] = order[place - 1];
    order[place] = item;
  }
}

/** The first of the `size` sorted values that is at least `value`; `size` if there is none. */
function firstAtLeast(sorted: Float64Array, size: number, value: number): number {
  let low = 0;
  while (low < size) {
    const middle = (low + size) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else size = middle;
  }
  return low;
}
