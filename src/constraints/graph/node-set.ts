import { ABSENT } from "../shared/digraph.js";

/** A set of nodes that lists them in the order added, so that it is also the queue of a breadth-first search. */
export class NodeSet {
  readonly nodes: Int32Array;
  size = 0;
  /** The arc that each member was reached by. */
  readonly via: Int32Array;
  private readonly isMember: Uint8Array;

  constructor(nodeCount: number) {
    this.nodes = new Int32Array(nodeCount);
    this.via = new Int32Array(nodeCount);
    this.isMember = new Uint8Array(nodeCount);
  }

  has(node: number): boolean {
    return this.isMember[node] === 1;
  }

  /** Does nothing to a member. */
  add(node: number, via: number): void {
    if (this.isMember[node] === 1) return;
    this.isMember[node] = 1;
    this.via[node] = via;
    this.nodes[this.size++] = node;
  }

  clear(): void {
    while (this.size > 0) this.isMember[this.nodes[--this.size]] = 0;
  }

  /** Leaves `node` as the only member, reached by no arc. */
  startAt(node: number): void {
    this.clear();
    this.add(node, ABSENT);
  }
}
