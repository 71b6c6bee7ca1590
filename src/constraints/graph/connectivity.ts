import type { Scope } from "../../groups/scope.js";
import { type IntVar, type Lit, not, TRUE } from "../../kernel/types.js";
import { ABSENT, type Arc, Digraph, reversed } from "../shared/digraph.js";
import { asPositions } from "../shared/positions.js";
import { Acyclic } from "./acyclic.js";
import { Reachability } from "./reachability.js";
import type { Subgraph } from "./subgraph.js";

/** Makes `x`, in which nodes are numbered from `first`, name a selected node. Returns its literal for each node. */
export function selectNode(scope: Scope, { nodes }: Subgraph, x: IntVar, first: number): Lit[] {
  asPositions(scope, [x], first, nodes.length);
  const isNamed = nodes.map((_, node) => scope.store.eq(x, node + first));
  isNamed.forEach((literal, node) => scope.clause([not(literal), nodes[node]]));
  return isNamed;
}

/** An edge needs both its ends. */
export function postEnds(scope: Scope, { from, to, nodes, edges }: Subgraph): void {
  edges.forEach((edge, e) => {
    scope.clause([not(edge), nodes[from[e]]]);
    scope.clause([not(edge), nodes[to[e]]]);
  });
}

/** One arc for each edge, loops included. */
export function arcsOf({ from, to, edges }: Subgraph, weights?: readonly number[]): Arc[] {
  return edges.map((literal, e) => ({ tail: from[e], head: to[e], literal, weight: weights?.[e] }));
}

/** Arcs from an extra node to each of the others, so that a variable root is one more choice of arc. */
export function arcsFrom(source: number, literals: readonly Lit[]): Arc[] {
  return literals.map((literal, head) => ({ tail: source, head, literal }));
}

/** The graph of the arcs that can be part of a way from one node to another. */
export function usefulGraph({ store }: Scope, nodeCount: number, arcs: readonly Arc[]): Digraph {
  const useful = arcs.filter((arc) => arc.tail !== arc.head && !store.isFalse(arc.literal));
  return new Digraph(nodeCount, useful);
}

/** For each node, the literals of the arcs into it. */
export function entrances({ nodeCount, head, literal }: Digraph): Lit[][] {
  const literals = Array.from({ length: nodeCount }, (): Lit[] => []);
  head.forEach((node, arc) => literals[node].push(literal[arc]));
  return literals;
}

/** Every selected node but the source has an arc in, and a way from the source. */
export function postReachedFrom(
  scope: Scope,
  graph: Digraph,
  nodes: readonly Lit[],
  source: number,
  isTree: boolean,
): void {
  entrances(graph).forEach((literals, node) => {
    if (node !== source) scope.clause([not(nodes[node]), ...literals]);
  });
  scope.add(new Reachability(scope.engine, graph, nodes, source, isTree));
}

/** `isRoot` comes from `selectNode`. */
export function postReachable(scope: Scope, graph: Subgraph, isRoot: readonly Lit[]): void {
  if (!graph.isDirected) return postConnected(scope, graph);
  postEnds(scope, graph);
  const source = graph.nodes.length;
  const digraph = usefulGraph(scope, source + 1, [...arcsOf(graph), ...arcsFrom(source, isRoot)]);
  postReachedFrom(scope, digraph, [...graph.nodes, TRUE], source, false);
}

/** Some selected node reaches all the others. */
export function postConnected(scope: Scope, graph: Subgraph): void {
  const nodes = graph.nodes;
  if (graph.isDirected) {
    return postReachable(scope, graph, selectNode(scope, graph, scope.newInt(0, nodes.length - 1), 0));
  }
  postEnds(scope, graph);
  scope.clause(nodes);
  const arcs = arcsOf(graph);
  const digraph = usefulGraph(scope, nodes.length, [...arcs, ...arcs.map(reversed)]);
  scope.add(new Reachability(scope.engine, digraph, nodes, ABSENT, false));
}

export function postAcyclic(scope: Scope, graph: Subgraph): void {
  const arcs = arcsOf(graph);
  for (const { tail, head, literal } of arcs) {
    scope.clause(tail === head ? [not(literal)] : [not(literal), graph.nodes[head]]);
  }
  scope.add(new Acyclic(scope.engine, usefulGraph(scope, graph.nodes.length, arcs)));
}
