import { ABSENT } from "../shared/digraph.js";
import { NodeSet } from "./node-set.js";

/** The state of Dijkstra's algorithm: a binary heap of offers, in which a node may stand several times. */
export class Frontier {
  readonly settled: NodeSet;
  /** The best offer for each node: its distance once it is settled or returned by `nearest`. */
  readonly distance: Float64Array;
  private readonly offered: NodeSet;
  private readonly keys: Float64Array;
  private readonly nodes: Int32Array;
  private size = 0;

  constructor(nodeCount: number, arcCount: number) {
    this.settled = new NodeSet(nodeCount);
    this.distance = new Float64Array(nodeCount);
    this.offered = new NodeSet(nodeCount);
    this.keys = new Float64Array(arcCount + 1);
    this.nodes = new Int32Array(arcCount + 1);
  }

  startAt(node: number): void {
    this.settled.clear();
    this.offered.clear();
    this.size = 0;
    this.offer(node, 0);
  }

  offer(node: number, key: number): void {
    if (this.offered.has(node) && key >= this.distance[node]) return;
    const { keys, nodes } = this;
    this.offered.add(node, ABSENT);
    this.distance[node] = key;
    let place = this.size++;
    for (; place > 0 && keys[(place - 1) >> 1] > key; place = (place - 1) >> 1) {
      keys[place] = keys[(place - 1) >> 1];
      nodes[place] = nodes[(place - 1) >> 1];
    }
    keys[place] = key;
    nodes[place] = node;
  }

  /** Takes out the nearest node that is not settled; ABSENT if there is none. */
  nearest(): number {
    while (this.size > 0) {
      const node = this.nodes[0];
      this.dropTop();
      if (!this.settled.has(node)) return node;
    }
    return ABSENT;
  }

  private dropTop(): void {
    const { keys, nodes } = this;
    const last = --this.size;
    let place = 0;
    for (let child = 1; child < last; child = 2 * place + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      keys[place] = keys[child];
      nodes[place] = nodes[child];
      place = child;
    }
    keys[place] = keys[last];
    nodes[place] = nodes[last];
  }
}
