import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type Lit, not, Priority, type Reason, Status } from "../../kernel/types.js";
import { ABSENT, type Digraph, Incoming } from "../shared/digraph.js";
import { Dominators } from "./dominators.js";
import { NodeSet } from "./node-set.js";

/** A reason is `Rule.Count * (node or arc) + rule`. */
const enum Rule {
  UnreachableNode,
  NeededNode,
  NeededArc,
  CycleArc,
  Count,
}

/**
 * Every selected node can be reached from the source. Drops the nodes that cannot, and selects the nodes and arcs
 * that a selected node cannot be reached without. Each inference is explained by a cut of false arcs.
 * That an arc needs its ends is left to clauses. The graph has no loops.
 */
export class Reachability extends Propagator {
  private readonly incoming: Incoming;
  private readonly dominators: Dominators;
  private source: number;
  /** For each reason in force, the source at the time; for each needed node, a selected node that it dominates. */
  private readonly sourceFor: Int32Array;
  private readonly dependant: Int32Array;
  private readonly beyondCut: NodeSet;
  private readonly beforeCut: NodeSet;

  /**
   * If the graph is symmetric, `fixedSource` may be ABSENT: any selected node will do.
   * With `isTree`, the caller sees to it that no node has two arcs in, so an arc to a dominator would close a cycle.
   */
  constructor(
    engine: PropagatorContext,
    private readonly graph: Digraph,
    private readonly nodes: readonly Lit[],
    private readonly fixedSource: number,
    private readonly isTree: boolean,
  ) {
    super(engine);
    this.incoming = new Incoming(graph);
    this.dominators = new Dominators(graph, this.incoming);
    this.source = fixedSource;
    this.sourceFor = new Int32Array(Rule.Count * Math.max(nodes.length, graph.literal.length));
    this.dependant = new Int32Array(nodes.length);
    this.beyondCut = new NodeSet(nodes.length);
    this.beforeCut = new NodeSet(nodes.length);
  }

  get priority(): Priority {
    return Priority.Global;
  }

  subscribe(): void {
    for (const literal of new Set(this.graph.literal)) this.wakeOnFalse(literal);
    for (const literal of this.nodes) this.wakeOnTrue(literal);
  }

  propagate(): Status {
    const { store, nodes, dominators } = this;
    if (this.fixedSource === ABSENT && !this.chooseSource()) return Status.Active;
    dominators.compute(this.source, store.truth);
    for (let node = 0; node < nodes.length; node++) {
      if (dominators.rank[node] !== ABSENT) continue;
      if (!this.infer(not(nodes[node]), Rule.UnreachableNode, node)) return Status.Failed;
    }
    for (let here = dominators.reached - 1; here > 0; here--) if (!this.secure(here)) return Status.Failed;
    return Status.Active;
  }

  override explain(reason: Reason, why: Explainer): void {
    const { nodes } = this;
    const { tail, head } = this.graph;
    const subject = (reason / Rule.Count) | 0;
    const rule: Rule = reason % Rule.Count;
    const source = this.sourceFor[reason];
    why.isTrue(nodes[source]);
    if (rule === Rule.UnreachableNode) this.explainCut(why, source, subject, ABSENT, ABSENT);
    else if (rule === Rule.NeededNode) {
      const target = this.dependant[subject];
      this.explainCut(why.isTrue(nodes[target]), source, target, subject, ABSENT);
    } else if (rule === Rule.NeededArc) {
      this.explainCut(why.isTrue(nodes[head[subject]]), source, head[subject], ABSENT, subject);
    } else this.explainCut(why, source, tail[subject], head[subject], ABSENT);
  }

  /** The node selected earliest, which keeps explanations at low levels. */
  private chooseSource(): boolean {
    const { store, nodes } = this;
    let earliest = Infinity;
    for (let node = 0; node < nodes.length; node++) {
      if (!store.isTrue(nodes[node]) || store.falsifiedAt(not(nodes[node])) >= earliest) continue;
      earliest = store.falsifiedAt(not(nodes[node]));
      this.source = node;
    }
    return earliest < Infinity;
  }

  /** Looks after the ways into the node of this rank. */
  private secure(here: number): boolean {
    const { store, nodes, dominators, incoming } = this;
    const { tail, literal } = this.graph;
    const node = dominators.nodeAt[here];
    if (!this.isTree && !store.isTrue(nodes[node])) return true;
    let ways = 0;
    let way = ABSENT;
    for (let k = incoming.first[node]; k < incoming.first[node + 1]; k++) {
      const arc = incoming.arc[k];
      const there = dominators.rank[tail[arc]];
      if (there === ABSENT || store.isFalse(literal[arc])) continue;
      if (!dominators.dominates(here, there)) {
        ways++;
        way = arc;
      } else if (this.isTree && !this.infer(not(literal[arc]), Rule.CycleArc, arc)) return false;
    }
    if (!store.isTrue(nodes[node])) return true;
    if (ways === 1 && !this.infer(literal[way], Rule.NeededArc, way)) return false;
    const dominator = dominators.nodeAt[dominators.nearest[here]];
    if (!store.isTrue(nodes[dominator])) this.dependant[dominator] = node;
    return this.infer(nodes[dominator], Rule.NeededNode, dominator);
  }

  private infer(literal: Lit, rule: Rule, subject: number): boolean {
    if (this.store.isTrue(literal)) return true;
    const reason = Rule.Count * subject + rule;
    this.sourceFor[reason] = this.source;
    return this.store.setTrue(literal, reason);
  }

  /** Why there was no way to `target` that avoids a node or an arc: the minimal cut nearest to the target. */
  private explainCut(
    why: Explainer,
    source: number,
    target: number,
    avoidedNode: number,
    avoidedArc: number,
  ): void {
    const { beyondCut, beforeCut, incoming, nodes } = this;
    const { first, tail, head, literal } = this.graph;
    beyondCut.startAt(target);
    for (let i = 0; i < beyondCut.size; i++) {
      const node = beyondCut.nodes[i];
      for (let k = incoming.first[node]; k < incoming.first[node + 1]; k++) {
        const arc = incoming.arc[k];
        if (arc === avoidedArc || tail[arc] === avoidedNode) continue;
        if (!why.wasFalse(literal[arc])) beyondCut.add(tail[arc], arc);
      }
    }
    beforeCut.startAt(source);
    for (let i = 0; i < beforeCut.size; i++) {
      const node = beforeCut.nodes[i];
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        if (arc === avoidedArc || head[arc] === avoidedNode) continue;
        if (!beyondCut.has(head[arc])) beforeCut.add(head[arc], arc);
        else why.isFalse(why.wasFalse(nodes[node]) ? nodes[node] : literal[arc]);
      }
    }
  }
}
