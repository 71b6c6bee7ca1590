import type { PropagatorContext } from "../../kernel/access.js";
import { indices } from "../../kernel/arrays.js";
import { Propagator } from "../../kernel/propagator.js";
import { Priority, type Reason, Status } from "../../kernel/types.js";
import { ABSENT, type Digraph, Incoming } from "../shared/digraph.js";
import { NodeSet } from "./node-set.js";

/** The true arcs form no cycle. Each new one removes the arcs from what it leads to back to what leads to it. */
export class Acyclic extends Propagator {
  private readonly incoming: Incoming;
  /** Arcs, of which the first `cells[done]` are decided and dealt with. */
  private readonly order: Int32Array;
  private readonly done: number;
  private readonly before: NodeSet;
  private readonly after: NodeSet;

  /** The graph has no loops. */
  constructor(
    engine: PropagatorContext,
    private readonly graph: Digraph,
  ) {
    super(engine);
    this.incoming = new Incoming(graph);
    this.order = new Int32Array(indices(graph.literal.length));
    this.done = engine.cells.make(0);
    this.before = new NodeSet(graph.nodeCount);
    this.after = new NodeSet(graph.nodeCount);
  }

  get priority(): Priority {
    return Priority.Linear;
  }

  subscribe(): void {
    for (const literal of this.graph.literal) this.wakeOnTrue(literal);
  }

  propagate(): Status {
    const { store, order } = this;
    const literal = this.graph.literal;
    let done = this.engine.cells.get(this.done) | 0;
    for (let i = done; i < order.length; i++) {
      const arc = order[i];
      if (store.isOpen(literal[arc])) continue;
      order[i] = order[done];
      order[done++] = arc;
      if (store.isTrue(literal[arc]) && !this.forbidCyclesThrough(arc)) return Status.Failed;
    }
    this.engine.cells.set(this.done, done);
    return done === order.length ? Status.Entailed : Status.Active;
  }

  private forbidCyclesThrough(link: number): boolean {
    const { store, before, after, incoming } = this;
    const { first, tail, head, literal } = this.graph;
    before.startAt(tail[link]);
    for (let i = 0; i < before.size; i++) {
      const node = before.nodes[i];
      for (let k = incoming.first[node]; k < incoming.first[node + 1]; k++) {
        if (store.isTrue(literal[incoming.arc[k]])) before.add(tail[incoming.arc[k]], incoming.arc[k]);
      }
    }
    after.startAt(head[link]);
    for (let i = 0; i < after.size; i++) {
      for (let arc = first[after.nodes[i]]; arc < first[after.nodes[i] + 1]; arc++) {
        if (store.isFalse(literal[arc])) continue;
        if (before.has(head[arc])) {
          if (!store.setFalse(literal[arc], this.restOfCycle(link, arc))) return false;
        } else if (store.isTrue(literal[arc])) after.add(head[arc], arc);
      }
    }
    return true;
  }

  private restOfCycle(link: number, closing: number): Reason {
    const { before, after } = this;
    const { tail, head, literal } = this.graph;
    const why = this.engine.why.begin().isTrue(literal[link]);
    for (let arc = before.via[head[closing]]; arc !== ABSENT; arc = before.via[head[arc]])
      why.isTrue(literal[arc]);
    for (let arc = after.via[tail[closing]]; arc !== ABSENT; arc = after.via[tail[arc]])
      why.isTrue(literal[arc]);
    return why.save();
  }
}
