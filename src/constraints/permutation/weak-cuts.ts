import { indices } from "../../kernel/arrays.js";

export interface Edge {
  readonly ends: readonly [number, number];
  readonly weight: number;
}

/** Some of the nodes, and the weight of the edges between them and the rest. */
export interface Cut {
  readonly nodes: readonly number[];
  readonly weight: number;
}

/** Stoer and Wagner's search takes cubic time, so it is left out if more clusters than this remain. */
const MOST_CLUSTERS = 120;
const TOLERANCE = 1e-6;

/** Nodes that have been merged, and the weight of their edges to each other cluster. */
interface Cluster {
  readonly nodes: number[];
  readonly neighbours: Map<Cluster, number>;
  weight: number;
}

/**
 * Cuts of an undirected graph that weigh less than `limit`. Edges of weight 1 or more are contracted first, which loses
 * no subtour of a circuit. Stoer and Wagner's algorithm then merges the rest, and every light cluster on the way is a cut.
 */
export function findWeakCuts(nodeCount: number, edges: readonly Edge[], limit: number): Cut[] {
  const all = indices(nodeCount).map((node): Cluster => ({
    nodes: [node],
    neighbours: new Map(),
    weight: 0,
  }));
  for (const { ends, weight } of edges) {
    connect(all[ends[0]], all[ends[1]], weight);
    connect(all[ends[1]], all[ends[0]], weight);
  }
  const clusters = new Set(all);
  const cuts: Cut[] = [];
  const merge = (kept: Cluster, gone: Cluster): void => {
    absorb(kept, gone);
    clusters.delete(gone);
    if (kept.weight < limit && clusters.size > 1) cuts.push({ nodes: [...kept.nodes], weight: kept.weight });
  };
  for (const cluster of clusters) {
    for (let next = heavyNeighbour(cluster); next && clusters.size > 2; next = heavyNeighbour(cluster))
      merge(cluster, next);
  }
  while (clusters.size > 2 && clusters.size <= MOST_CLUSTERS) merge(...lastTwoByAdjacency(clusters));
  // Each step of a contraction gives a slightly larger set, and only the last of such a run is worth a row.
  const isExtended = (cut: Cut, next: Cut | undefined): boolean =>
    next?.nodes[0] === cut.nodes[0] && next.weight <= cut.weight + TOLERANCE && cut.weight > TOLERANCE;
  return cuts.filter((cut, k) => !isExtended(cut, cuts[k + 1]));
}

function connect(from: Cluster, to: Cluster, weight: number): void {
  from.neighbours.set(to, (from.neighbours.get(to) ?? 0) + weight);
  from.weight += weight;
}

function absorb(kept: Cluster, gone: Cluster): void {
  for (const node of gone.nodes) kept.nodes.push(node);
  for (const [other, weight] of gone.neighbours) {
    other.neighbours.delete(gone);
    other.weight -= weight;
    if (other === kept) continue;
    connect(kept, other, weight);
    connect(other, kept, weight);
  }
}

function heavyNeighbour({ neighbours }: Cluster): Cluster | undefined {
  for (const [other, weight] of neighbours) if (weight >= 1 - TOLERANCE) return other;
  return undefined;
}

/** Orders the clusters so that each is the one most tightly joined to those before it. */
function lastTwoByAdjacency(clusters: ReadonlySet<Cluster>): [Cluster, Cluster] {
  const attachment = new Map([...clusters].map((cluster) => [cluster, 0]));
  const order: Cluster[] = [];
  while (attachment.size > 0) {
    let [next, tightest]: [Cluster | undefined, number] = [undefined, -1];
    for (const [cluster, weight] of attachment) if (weight > tightest) [next, tightest] = [cluster, weight];
    attachment.delete(next!);
    order.push(next!);
    for (const [other, weight] of next!.neighbours) {
      if (attachment.has(other)) attachment.set(other, attachment.get(other)! + weight);
    }
  }
  return [order[order.length - 2], order[order.length - 1]];
}
