import { ABSENT, type Digraph, Incoming } from "../shared/digraph.js";
import type { Frontier } from "./frontier.js";

/**
 * A lower bound on the weight of a tree from the source to some terminals (Wong's dual ascent). The tree enters each
 * set of nodes that has a terminal but not the source, so a toll can be taken off all arcs into such a set and added
 * to the bound. With one terminal the bound is the shortest path; with all, the least spanning tree.
 *
 * False arcs pay tolls but do not limit them, so those left with a negative cost are what the bound rests on.
 */
export class DualAscent {
  /** What is left of each arc's cost. */
  readonly reduced: Float64Array;
  /** The tolls raised for each terminal. */
  readonly raised: Float64Array;
  /** Terminals that neither the source nor another active terminal reaches for nothing. Set before `run`. */
  readonly isActive: Uint8Array;
  private readonly incoming: Incoming;

  /** `costs` are not negative. */
  constructor(
    private readonly graph: Digraph,
    private readonly costs: Float64Array,
    private readonly source: number,
    private readonly frontier: Frontier,
  ) {
    this.reduced = new Float64Array(costs.length);
    this.raised = new Float64Array(graph.nodeCount);
    this.isActive = new Uint8Array(graph.nodeCount);
    this.incoming = new Incoming(graph);
  }

  /** Small sets have few arcs in and so give the best bound: all terminals grow in rounds, to ever larger sizes. */
  run(truth: ArrayLike<number>): number {
    const { isActive, raised } = this;
    this.reduced.set(this.costs);
    raised.fill(0);
    isActive[this.source] = 0;
    for (let size = 1, isGrowing = true; isGrowing; size *= 2) {
      isGrowing = false;
      for (let terminal = 0; terminal < isActive.length; terminal++) {
        if (isActive[terminal]) this.grow(terminal, size, truth);
        if (isActive[terminal]) isGrowing = true;
      }
    }
    let bound = 0;
    for (let terminal = 0; terminal < raised.length; terminal++) bound += raised[terminal];
    return bound;
  }

  /** Searches backwards from the terminal. Each set of the nodes within some distance takes a toll. */
  private grow(terminal: number, size: number, truth: ArrayLike<number>): void {
    const { frontier, reduced, incoming, isActive } = this;
    const { settled, distance } = frontier;
    const { tail, literal } = this.graph;
    let radius = 0;
    isActive[terminal] = 0;
    frontier.startAt(terminal);
    for (let node = frontier.nearest(); node !== ABSENT; node = frontier.nearest()) {
      radius = distance[node];
      if (node === this.source || isActive[node]) break;
      if (settled.size >= size && radius > 0) {
        isActive[terminal] = 1;
        break;
      }
      settled.add(node, ABSENT);
      for (let k = incoming.first[node]; k < incoming.first[node + 1]; k++) {
        const arc = incoming.arc[k];
        if (truth[literal[arc]] >= 0) frontier.offer(tail[arc], radius + reduced[arc]);
      }
    }
    if (radius === 0) return;
    this.raised[terminal] += radius;
    for (let i = 0; i < settled.size; i++) {
      const node = settled.nodes[i];
      for (let k = incoming.first[node]; k < incoming.first[node + 1]; k++) {
        const arc = incoming.arc[k];
        const toll = (settled.has(tail[arc]) ? distance[tail[arc]] : radius) - distance[node];
        if (toll > 0) reduced[arc] -= toll;
      }
    }
  }
}
