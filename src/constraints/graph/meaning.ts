import { sum } from "../../kernel/integers.js";
import type { Subgraph } from "./subgraph.js";

type Chosen = Subgraph<number>;

/** Whether the chosen edges join chosen nodes, and lead from `root` to exactly those. */
export function isReachable(graph: Chosen, root: number): boolean {
  const { from, to, nodes, edges } = graph;
  if (nodes[root] !== 1 || edges.some((edge, e) => edge > Math.min(nodes[from[e]], nodes[to[e]])))
    return false;
  return spread(successorsIn(graph), root, new Set()).size === sum(nodes);
}

export function isConnected(graph: Chosen): boolean {
  // If any node reaches all, so does the last that earlier searches leave unseen.
  const successors = successorsIn(graph);
  const seen = new Set<number>();
  let root = -1;
  graph.nodes.forEach((isChosen, node) => {
    if (isChosen && !seen.has(node)) spread(successors, (root = node), seen);
  });
  return isReachable(graph, root);
}

export function isTree(graph: Chosen, root = graph.nodes.indexOf(1)): boolean {
  return isReachable(graph, root) && sum(graph.edges) === sum(graph.nodes) - 1;
}

export function isPath(graph: Chosen, source: number, sink: number): boolean {
  if (!isTree(graph, source) || graph.nodes[sink] !== 1) return false;
  const degrees = graph.nodes.map((_, node) => Number(node === source) + Number(node === sink));
  graph.edges.forEach((edge, e) => {
    degrees[graph.from[e]] += edge;
    degrees[graph.to[e]] += edge;
  });
  return degrees.every((degree) => degree <= 2);
}

/** As in MiniZinc's own definition, a chosen edge needs the node that it enters, but not the one that it leaves. */
export function isAcyclic(graph: Chosen): boolean {
  const successors = successorsIn(graph);
  const waiting = graph.nodes.map(() => 0);
  for (const node of successors.flat()) waiting[node]++;
  if (waiting.some((count, node) => count > 0 && graph.nodes[node] === 0)) return false;
  const sorted = waiting.flatMap((count, node) => (count === 0 ? [node] : []));
  for (const node of sorted)
    for (const next of successors[node]) if (--waiting[next] === 0) sorted.push(next);
  return sorted.length === waiting.length;
}

function successorsIn({ isDirected, from, to, nodes, edges }: Chosen): number[][] {
  const successors = nodes.map((): number[] => []);
  edges.forEach((isChosen, e) => {
    if (isChosen) successors[from[e]].push(to[e]);
    if (isChosen && !isDirected) successors[to[e]].push(from[e]);
  });
  return successors;
}

/** Adds to `seen` all that `start` leads to by nodes not seen before. */
function spread(successors: readonly number[][], start: number, seen: Set<number>): Set<number> {
  const queue = [start];
  for (const node of queue) {
    if (seen.has(node)) continue;
    seen.add(node);
    for (const next of successors[node]) queue.push(next);
  }
  return seen;
}
