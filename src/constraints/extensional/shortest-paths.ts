import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { ROOT_EVENT } from "../../kernel/trail.js";
import { type IntVar, type Lit, Priority, type Reason, Status } from "../../kernel/types.js";
import type { FlatDiagram } from "./flat-diagram.js";

/** `sign` times the cost of the word's path is at most `total`. With no costs, this says that there is a path. */
export class ShortestPaths extends Propagator {
  /** For each node, the least cost from the source and to the sink. */
  private readonly ahead: Float64Array;
  private readonly behind: Float64Array;
  private readonly cost: Float64Array;

  constructor(
    engine: PropagatorContext,
    private readonly graph: FlatDiagram,
    sign: 1 | -1,
    private readonly total: IntVar,
  ) {
    super(engine);
    this.ahead = new Float64Array(graph.sink + 1);
    this.behind = new Float64Array(graph.sink + 1);
    this.cost = sign > 0 ? graph.cost : graph.cost.map((cost) => 0 - cost);
  }

  get priority(): Priority {
    return Priority.Global;
  }

  subscribe(): void {
    for (const literal of this.graph.literals) this.wakeOnFalse(literal as Lit);
    this.wakeOnUb(this.total);
  }

  propagate(): Status {
    const { store, ahead, behind, cost, total } = this;
    const { literals, firstArc, firstSymbol, from, to, sink } = this.graph;
    const truth = store.truth;
    behind.fill(Infinity)[sink] = 0;
    let decided = 0;
    for (let symbol = literals.length - 1; symbol >= 0; symbol--) {
      if (truth[literals[symbol]] < 0) continue;
      decided += truth[literals[symbol]];
      this.extendBehind(symbol);
    }
    const least = Math.min(behind[0], store.ub(total) + 1);
    if (!store.setLb(total, least, literals.length)) return Status.Failed;
    if (decided === firstSymbol.length - 1) return Status.Entailed;
    const limit = store.ub(total);
    ahead.fill(Infinity)[0] = 0;
    for (let symbol = 0; symbol < literals.length; symbol++) {
      if (truth[literals[symbol]] < 0) continue;
      let isSupported = false;
      for (let arc = firstArc[symbol], end = firstArc[symbol + 1]; arc < end; arc++) {
        const distance = ahead[from[arc]] + cost[arc];
        if (distance + behind[to[arc]] > limit) continue;
        isSupported = true;
        if (distance < ahead[to[arc]]) ahead[to[arc]] = distance;
      }
      if (!isSupported && !store.setFalse(literals[symbol] as Lit, symbol)) return Status.Failed;
    }
    return Status.Active;
  }

  /** Goes through the layers, and gives back each removed symbol that opens no path cheap enough to matter. */
  override explain(pruned: Reason, why: Explainer): void {
    const { ahead, behind, cost, total } = this;
    const { literals, firstArc, firstSymbol, from, to, sink } = this.graph;
    // Only paths through a pruned symbol count, so the others of its layer are left out.
    let low = 0;
    let high = 0;
    for (let layer = 1; high <= pruned && pruned < literals.length; layer++) {
      low = high;
      high = firstSymbol[layer];
    }
    behind.fill(Infinity)[sink] = 0;
    for (let symbol = literals.length - 1; symbol >= 0; symbol--) {
      const isOpen =
        symbol >= low && symbol < high ? symbol === pruned : !why.wasFalse(literals[symbol] as Lit);
      if (isOpen) this.extendBehind(symbol);
    }
    const isBound = pruned === literals.length;
    const limit = isBound ? why.neededLb(total) - 1 : why.ubOf(total);
    if (!isBound) why.atMost(total, limit);
    ahead.fill(Infinity)[0] = 0;
    for (let symbol = 0; symbol < literals.length; symbol++) {
      if (symbol >= low && symbol < high && symbol !== pruned) continue;
      const literal = literals[symbol] as Lit;
      const end = firstArc[symbol + 1];
      if (symbol !== pruned && why.wasFalse(literal)) {
        if (this.store.falsifiedAt(literal) === ROOT_EVENT) continue;
        let arc = firstArc[symbol];
        while (arc < end && ahead[from[arc]] + cost[arc] + behind[to[arc]] > limit) arc++;
        if (arc < end) {
          why.isFalse(literal);
          continue;
        }
      }
      for (let arc = firstArc[symbol]; arc < end; arc++) {
        const distance = ahead[from[arc]] + cost[arc];
        if (distance < ahead[to[arc]]) ahead[to[arc]] = distance;
      }
    }
  }

  private extendBehind(symbol: number): void {
    const { behind, cost } = this;
    const { firstArc, from, to } = this.graph;
    for (let arc = firstArc[symbol], end = firstArc[symbol + 1]; arc < end; arc++) {
      const distance = behind[to[arc]] + cost[arc];
      if (distance < behind[from[arc]]) behind[from[arc]] = distance;
    }
  }
}
