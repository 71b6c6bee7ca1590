import { indices } from "../../kernel/arrays.js";
import type { Lit } from "../../kernel/types.js";

/** No node or arc has this number. */
export const ABSENT = -1;

/** An arc that is present when its literal is true. */
export interface Arc {
  readonly tail: number;
  readonly head: number;
  readonly literal: Lit;
  readonly weight?: number;
}

export function reversed(arc: Arc): Arc {
  return { ...arc, tail: arc.head, head: arc.tail };
}

/** Arcs grouped by tail: those out of `node` are numbered from `first[node]` up to `first[node + 1]`. */
export class Digraph {
  readonly first: Int32Array;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly literal: Lit[];
  readonly weight: Float64Array;

  constructor(
    readonly nodeCount: number,
    arcs: readonly Arc[],
  ) {
    const sorted = [...arcs].sort((a, b) => a.tail - b.tail);
    this.tail = new Int32Array(sorted.map((arc) => arc.tail));
    this.head = new Int32Array(sorted.map((arc) => arc.head));
    this.literal = sorted.map((arc) => arc.literal);
    this.weight = new Float64Array(sorted.map((arc) => arc.weight ?? 0));
    this.first = groupStarts(this.tail, nodeCount);
  }
}

/** The arcs into `node` are `arc[k]` for `k` from `first[node]` up to `first[node + 1]`. */
export class Incoming {
  readonly first: Int32Array;
  readonly arc: Int32Array;

  constructor({ nodeCount, head }: Digraph) {
    this.first = groupStarts(head, nodeCount);
    this.arc = new Int32Array(indices(head.length).sort((a, b) => head[a] - head[b]));
  }
}

function groupStarts(nodes: Int32Array, nodeCount: number): Int32Array {
  const first = new Int32Array(nodeCount + 1);
  for (const node of nodes) first[node + 1]++;
  for (let node = 0; node < nodeCount; node++) first[node + 1] += first[node];
  return first;
}
