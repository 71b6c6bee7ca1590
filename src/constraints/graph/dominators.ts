import { ABSENT, type Digraph, type Incoming } from "../shared/digraph.js";

/**
 * The nodes that every way from a source to a node passes, over the arcs that are not false (the Semi-NCA algorithm).
 * Nodes are ranked in depth-first order, so a dominator ranks before those that it dominates.
 */
export class Dominators {
  /** ABSENT for a node that was not reached. */
  readonly rank: Int32Array;
  reached = 0;
  // The rest are indexed by rank, and all but `nodeAt` and `cursor` hold ranks or counts.
  readonly nodeAt: Int32Array;
  /** The parent in the search, and in the end the nearest dominator. */
  readonly nearest: Int32Array;
  private readonly cursor: Int32Array;
  private readonly semi: Int32Array;
  /** A shortcut up the search tree, and the least semidominator that it passes. */
  private readonly ancestor: Int32Array;
  private readonly leastSemi: Int32Array;
  private readonly stack: Int32Array;
  /** Each subtree of the dominator tree gets the `size` numbers below its `end`. */
  private readonly size: Int32Array;
  private readonly end: Int32Array;

  constructor(
    private readonly graph: Digraph,
    private readonly incoming: Incoming,
  ) {
    const count = graph.nodeCount;
    this.rank = new Int32Array(count);
    this.nodeAt = new Int32Array(count);
    this.nearest = new Int32Array(count);
    this.cursor = new Int32Array(count);
    this.semi = new Int32Array(count);
    this.ancestor = new Int32Array(count);
    this.leastSemi = new Int32Array(count);
    this.stack = new Int32Array(count);
    this.size = new Int32Array(count);
    this.end = new Int32Array(count);
  }

  compute(source: number, truth: ArrayLike<number>): void {
    const { nearest, semi, size, end, stack: nextFree } = this;
    this.search(source, truth);
    this.findSemidominators(truth);
    for (let here = 1; here < this.reached; here++) {
      while (nearest[here] > semi[here]) nearest[here] = nearest[nearest[here]];
    }
    for (let here = this.reached - 1; here > 0; here--) size[nearest[here]] += size[here];
    end[0] = size[0];
    nextFree[0] = 0;
    for (let here = 1; here < this.reached; here++) {
      nextFree[here] = nextFree[nearest[here]];
      end[here] = nextFree[nearest[here]] += size[here];
    }
  }

  /** Both are ranks. A node dominates itself. */
  dominates(above: number, below: number): boolean {
    const { end, size } = this;
    return above <= below && end[below] <= end[above] && end[below] > end[above] - size[above];
  }

  private search(source: number, truth: ArrayLike<number>): void {
    const { rank, nodeAt, cursor } = this;
    const { first, head, literal } = this.graph;
    rank.fill(ABSENT);
    this.reached = 0;
    for (let here = this.enter(source, ABSENT); here !== ABSENT;) {
      const end = first[nodeAt[here] + 1];
      let arc = cursor[here];
      while (arc < end && (rank[head[arc]] !== ABSENT || truth[literal[arc]] < 0)) arc++;
      cursor[here] = arc + 1;
      here = arc < end ? this.enter(head[arc], here) : this.nearest[here];
    }
  }

  private enter(node: number, parent: number): number {
    const here = this.reached++;
    this.rank[node] = here;
    this.nodeAt[here] = node;
    this.nearest[here] = this.ancestor[here] = parent;
    this.cursor[here] = this.graph.first[node];
    this.size[here] = 1;
    return here;
  }

  private findSemidominators(truth: ArrayLike<number>): void {
    const { rank, nodeAt, incoming } = this;
    const { tail, literal } = this.graph;
    for (let here = this.reached - 1; here > 0; here--) {
      let least = here;
      for (let k = incoming.first[nodeAt[here]]; k < incoming.first[nodeAt[here] + 1]; k++) {
        const arc = incoming.arc[k];
        const there = rank[tail[arc]];
        if (there === ABSENT || truth[literal[arc]] < 0) continue;
        least = Math.min(least, there <= here ? there : this.leastSemiAbove(there, here));
      }
      this.semi[here] = this.leastSemi[here] = least;
    }
  }

  /** The least semidominator of `start` and those of its ancestors that rank after `limit`. */
  private leastSemiAbove(start: number, limit: number): number {
    const { ancestor, leastSemi, stack } = this;
    let depth = 0;
    for (let here = start; ancestor[here] > limit; here = ancestor[here]) stack[depth++] = here;
    while (depth > 0) {
      const here = stack[--depth];
      leastSemi[here] = Math.min(leastSemi[here], leastSemi[ancestor[here]]);
      ancestor[here] = ancestor[ancestor[here]];
    }
    return leastSemi[start];
  }
}
