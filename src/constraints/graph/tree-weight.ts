import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, type Lit, Priority, Status } from "../../kernel/types.js";
import { ABSENT, type Digraph } from "../shared/digraph.js";
import { PruningThrottle } from "../shared/throttle.js";
import { DualAscent } from "./dual-ascent.js";
import { Frontier } from "./frontier.js";

/**
 * The arcs of a tree from the source weigh at most `total`. Raises `total` to the bound of dual ascent, and removes
 * each arc whose reduced cost, with that of the cheapest way to it, exceeds the gap left.
 * It is redundant, and rests when it does not pay.
 */
export class TreeWeight extends Propagator {
  private readonly throttle = new PruningThrottle();
  /** For each node, the weight of its lightest arc in, if that is negative. The costs of arcs start from there. */
  private readonly rebate: Float64Array;
  private readonly frontier: Frontier;
  private readonly ascent: DualAscent;
  /** The reduced cost of the cheapest way to each node, capped just above the gap. */
  private readonly approach: Float64Array;

  constructor(
    engine: PropagatorContext,
    private readonly graph: Digraph,
    private readonly nodes: readonly Lit[],
    private readonly source: number,
    private readonly total: IntVar,
  ) {
    super(engine);
    const { head, weight } = graph;
    const rebate = (this.rebate = new Float64Array(nodes.length));
    weight.forEach((w, arc) => (rebate[head[arc]] = Math.min(rebate[head[arc]], w)));
    const costs = weight.map((w, arc) => w - rebate[head[arc]]);
    this.frontier = new Frontier(nodes.length, weight.length);
    this.ascent = new DualAscent(graph, costs, source, this.frontier);
    this.approach = new Float64Array(nodes.length);
  }

  get priority(): Priority {
    return Priority.Costly;
  }

  subscribe(): void {
    for (const literal of this.graph.literal) this.wakeOnFalse(literal);
    for (const literal of this.nodes) this.wakeOnTrue(literal);
    this.wakeOnUb(this.total);
  }

  propagate(): Status {
    if (this.throttle.skips(this.engine.level)) return Status.Active;
    const { store, nodes, ascent, total } = this;
    let bound = 0;
    for (let node = 0; node < nodes.length; node++) {
      ascent.isActive[node] = store.isTrue(nodes[node]) ? 1 : 0;
      if (!store.isFalse(nodes[node])) bound += this.rebate[node];
    }
    bound += ascent.run(store.truth);
    const limit = store.ub(total);
    if (bound > limit) {
      this.throttle.record(true);
      store.fail(
        this.explainBound(bound - limit - 1)
          .atMost(total, limit)
          .save(),
      );
      return Status.Failed;
    }
    if (!this.removeCostlyArcs(limit, limit - bound)) return Status.Failed;
    if (bound > store.lb(total) && !store.setLb(total, bound, this.explainBound(0).save()))
      return Status.Failed;
    return Status.Active;
  }

  private removeCostlyArcs(limit: number, gap: number): boolean {
    const { store, approach } = this;
    const { tail, head, literal } = this.graph;
    const reduced = this.ascent.reduced;
    this.measureApproaches(gap + 1);
    let arc = 0;
    while (arc < literal.length && (approach[tail[arc]] + reduced[arc] <= gap || store.isFalse(literal[arc])))
      arc++;
    this.throttle.record(arc < literal.length);
    if (arc === literal.length) return true;
    const why = this.explainBound(0).atMost(this.total, limit);
    const byItself = why.save();
    for (let shortcut = 0; shortcut < literal.length; shortcut++) {
      const cost = reduced[shortcut];
      if (cost >= 0 && approach[tail[shortcut]] + cost < approach[head[shortcut]])
        why.isFalse(literal[shortcut]);
    }
    const withApproach = why.save();
    for (; arc < literal.length; arc++) {
      if (approach[tail[arc]] + reduced[arc] <= gap) continue;
      if (!store.setFalse(literal[arc], reduced[arc] > gap ? byItself : withApproach)) return false;
    }
    return true;
  }

  private measureApproaches(cap: number): void {
    const { store, frontier, approach } = this;
    const { first, head, literal } = this.graph;
    const reduced = this.ascent.reduced;
    approach.fill(cap);
    frontier.startAt(this.source);
    for (let node = frontier.nearest(); node !== ABSENT; node = frontier.nearest()) {
      frontier.settled.add(node, ABSENT);
      approach[node] = frontier.distance[node];
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        const distance = approach[node] + reduced[arc];
        if (distance < cap && !store.isFalse(literal[arc])) frontier.offer(head[arc], distance);
      }
    }
  }

  /** Begins an explanation of the bound, leaving out facts that together are worth no more than `surplus`. */
  private explainBound(surplus: number): Explainer {
    const { store, nodes, rebate } = this;
    const { reduced, raised } = this.ascent;
    const why = this.engine.why.begin();
    for (let arc = 0; arc < reduced.length; arc++) {
      if (reduced[arc] >= 0) continue;
      if (-reduced[arc] <= surplus) surplus += reduced[arc];
      else why.isFalse(this.graph.literal[arc]);
    }
    for (let node = 0; node < nodes.length; node++) {
      if (rebate[node] < 0 && store.isFalse(nodes[node])) why.isFalse(nodes[node]);
      if (raised[node] <= surplus) surplus -= raised[node];
      else why.isTrue(nodes[node]);
    }
    return why;
  }
}
