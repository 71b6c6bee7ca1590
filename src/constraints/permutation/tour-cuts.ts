import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type Lit, Priority, type Reason, Status } from "../../kernel/types.js";
import { ABSENT, type Digraph } from "../shared/digraph.js";
import { PruningThrottle } from "../shared/throttle.js";

/** A lazy reason, which this propagator never gives. */
const UNEXPLAINED = 0;

/**
 * A tour is strongly connected. One depth-first search, from a root that changes with each run, finds sets of nodes
 * with no way out, with one arc out, or with one node to leave by (after Francis and Stuckey, "Explaining circuit
 * propagation"). Nodes are ranked in the order of the search, so every such set is a range of ranks, written
 * `from, to` with `to` left out. It is redundant, and rests when it does not pay.
 */
export class TourCuts extends Propagator {
  private readonly throttle = new PruningThrottle();
  private root = 0;
  private hasPruned = false;
  private readonly rank: Int32Array;
  // The rest are indexed by rank.
  private readonly nodeAt: Int32Array;
  private readonly parent: Int32Array;
  private readonly cursor: Int32Array;
  private readonly subtreeEnd: Int32Array;
  /** The lowest two ranks that arcs from a subtree lead to, and the arc to the lowest. */
  private readonly lowest: Int32Array;
  private readonly secondLowest: Int32Array;
  private readonly lowestArc: Int32Array;
  /** The first rank, from this one on, of a node that must be visited. */
  private readonly nextVisited: Int32Array;

  /** `graph` has no loops: `skipped` stands for them. */
  constructor(
    engine: PropagatorContext,
    private readonly graph: Digraph,
    private readonly skipped: readonly Lit[],
  ) {
    super(engine);
    const count = graph.nodeCount;
    this.rank = new Int32Array(count);
    this.nodeAt = new Int32Array(count);
    this.parent = new Int32Array(count);
    this.cursor = new Int32Array(count);
    this.subtreeEnd = new Int32Array(count);
    this.lowest = new Int32Array(count);
    this.secondLowest = new Int32Array(count);
    this.lowestArc = new Int32Array(count);
    this.nextVisited = new Int32Array(count + 1);
  }

  get priority(): Priority {
    return Priority.Costly;
  }

  subscribe(): void {
    for (const literal of [...this.graph.literal, ...this.skipped]) this.wakeOnFalse(literal);
  }

  propagate(): Status {
    if (this.throttle.skips(this.engine.level) || !this.chooseRoot()) return Status.Active;
    this.hasPruned = false;
    const reached = this.search();
    this.rankTheRest(reached);
    const isConsistent =
      this.skipUnreached(reached) && this.checkSubtrees(reached) && this.orderBranches(reached);
    this.throttle.record(this.hasPruned);
    return isConsistent ? Status.Active : Status.Failed;
  }

  /** The next node in turn that must be visited. */
  private chooseRoot(): boolean {
    for (let tries = this.skipped.length; tries > 0; tries--) {
      this.root = (this.root + 1) % this.skipped.length;
      if (this.store.isFalse(this.skipped[this.root])) return true;
    }
    return false;
  }

  /** Returns the number of nodes reached. */
  private search(): number {
    const { rank, nodeAt, parent, cursor, lowest, secondLowest } = this;
    const { first, head, literal } = this.graph;
    const truth = this.store.truth;
    rank.fill(ABSENT);
    this.enter(this.root, 0, ABSENT);
    let reached = 1;
    for (let here = 0; here !== ABSENT;) {
      const end = first[nodeAt[here] + 1];
      let arc = cursor[here];
      for (; arc < end; arc++) {
        if (truth[literal[arc]] < 0) continue;
        const there = rank[head[arc]];
        if (there === ABSENT) break;
        if (there < secondLowest[here]) this.noteExit(here, there, arc);
      }
      if (arc < end) {
        cursor[here] = arc + 1;
        this.enter(head[arc], reached, here);
        here = reached++;
        continue;
      }
      this.subtreeEnd[here] = reached;
      if (here > 0) {
        this.noteExit(parent[here], lowest[here], this.lowestArc[here]);
        this.noteExit(parent[here], secondLowest[here], ABSENT);
      }
      here = parent[here];
    }
    return reached;
  }

  private enter(node: number, here: number, parent: number): void {
    this.rank[node] = here;
    this.nodeAt[here] = node;
    this.parent[here] = parent;
    this.cursor[here] = this.graph.first[node];
    this.lowest[here] = this.secondLowest[here] = here;
  }

  private noteExit(here: number, there: number, arc: number): void {
    if (there < this.lowest[here]) {
      this.secondLowest[here] = this.lowest[here];
      this.lowest[here] = there;
      this.lowestArc[here] = arc;
    } else if (there < this.secondLowest[here]) this.secondLowest[here] = there;
  }

  private rankTheRest(reached: number): void {
    const { rank, nodeAt, nextVisited } = this;
    const count = rank.length;
    for (let node = 0; node < count; node++)
      if (rank[node] === ABSENT) nodeAt[(rank[node] = reached++)] = node;
    nextVisited[count] = count;
    for (let here = count - 1; here >= 0; here--) {
      nextVisited[here] = this.store.isFalse(this.skipped[nodeAt[here]]) ? here : nextVisited[here + 1];
    }
  }

  private skipUnreached(reached: number): boolean {
    return this.separate(0, reached, reached, this.rank.length);
  }

  /** The root is visited and nothing leaves `closedFrom..closedTo`, which parts it from `from..to`. */
  private separate(closedFrom: number, closedTo: number, from: number, to: number): boolean {
    let reason: Reason = UNEXPLAINED;
    for (let here = from; here < to; here++) {
      const skipped = this.skipped[this.nodeAt[here]];
      if (this.store.isTrue(skipped)) continue;
      if (reason === UNEXPLAINED)
        reason = this.noExits(this.visits(0), closedFrom, closedTo, closedFrom).save();
      this.hasPruned = true;
      if (!this.store.setTrue(skipped, reason)) return false;
    }
    return true;
  }

  private checkSubtrees(reached: number): boolean {
    const { lowest, parent } = this;
    for (let from = reached - 1; from > 0; from--) {
      const to = this.subtreeEnd[from];
      if (lowest[from] === from) {
        if (!this.separate(from, to, from, to)) return false;
      } else if (lowest[from] === from - 1 && parent[from] === from - 1 && from > 1) {
        // Entered from its parent, the only way out, this subtree would close a cycle without the root.
        if (!this.forbidReturn(from, to, 0)) return false;
      }
      if (lowest[from] < from && this.secondLowest[from] === from && !this.forceExit(from, to)) return false;
    }
    return true;
  }

  private forceExit(from: number, to: number): boolean {
    const exit = this.lowestArc[from];
    const inside = this.nextVisited[from];
    if (inside >= to || this.store.isTrue(this.graph.literal[exit])) return true;
    const why = this.visits(0).isFalse(this.skipped[this.nodeAt[inside]]);
    this.hasPruned = true;
    return this.store.setTrue(this.graph.literal[exit], this.noExits(why, from, to, from, exit).save());
  }

  /** All arcs out of `from..to` lead to the rank just before it, so that must not lead in, or `outside` is missed. */
  private forbidReturn(from: number, to: number, outside: number): boolean {
    if (!this.hasArcs(from - 1, from, from, to)) return true;
    return this.removeArcs(
      from - 1,
      from,
      from,
      to,
      this.noExits(this.visits(outside), from, to, from - 1).save(),
    );
  }

  /** No subtree of the root leads to a later one, so the tour takes them last to first, and cannot jump over one. */
  private orderBranches(reached: number): boolean {
    for (let from = 1; from < reached; from = this.subtreeEnd[from]) {
      const to = this.subtreeEnd[from];
      const inside = this.nextVisited[from];
      if (inside >= to) continue;
      if (from > 1 && !this.forbidReturn(1, from, inside)) return false;
      if (!this.hasArcs(to, reached, 0, from)) continue;
      const why = this.noExits(this.noExits(this.visits(inside), 1, from, 0), from, to, 0);
      if (!this.removeArcs(to, reached, 0, from, why.save())) return false;
    }
    return true;
  }

  private hasArcs(from: number, to: number, headFrom: number, headTo: number): boolean {
    return !this.removeArcs(from, to, headFrom, headTo, UNEXPLAINED);
  }

  /** Removes the arcs from one range to another. With no reason, it only tells whether there are none. */
  private removeArcs(from: number, to: number, headFrom: number, headTo: number, reason: Reason): boolean {
    const { store, rank, nodeAt } = this;
    const { first, head, literal } = this.graph;
    for (let here = from; here < to; here++) {
      for (let arc = first[nodeAt[here]]; arc < first[nodeAt[here] + 1]; arc++) {
        if (rank[head[arc]] < headFrom || rank[head[arc]] >= headTo || store.isFalse(literal[arc])) continue;
        if (reason === UNEXPLAINED) return false;
        this.hasPruned = true;
        if (!store.setFalse(literal[arc], reason)) return false;
      }
    }
    return true;
  }

  /** Begins an explanation with the fact that the node of this rank is visited. */
  private visits(here: number): Explainer {
    return this.engine.why.begin().isFalse(this.skipped[this.nodeAt[here]]);
  }

  /** Adds that the arcs from `from..to`, but for `exit`, stay within `floor..to`. */
  private noExits(why: Explainer, from: number, to: number, floor: number, exit = ABSENT): Explainer {
    const { rank, nodeAt } = this;
    const { first, head, literal } = this.graph;
    for (let here = from; here < to; here++) {
      for (let arc = first[nodeAt[here]]; arc < first[nodeAt[here] + 1]; arc++) {
        if (arc !== exit && (rank[head[arc]] < floor || rank[head[arc]] >= to)) why.isFalse(literal[arc]);
      }
    }
    return why;
  }
}
