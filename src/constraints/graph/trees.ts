import type { Scope } from "../../groups/scope.js";
import { sum } from "../../kernel/integers.js";
import { FALSE, type IntVar, type Lit, minus, not, TRUE } from "../../kernel/types.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";
import { postAtMostOne } from "../boolean/at-most-one.js";
import { allOf, anyOf } from "../boolean/clauses.js";
import { postLinear } from "../linear/post.js";
import { type Arc, reversed } from "../shared/digraph.js";
import {
  arcsFrom,
  arcsOf,
  entrances,
  postConnected,
  postEnds,
  postReachedFrom,
  usefulGraph,
} from "./connectivity.js";
import type { Subgraph } from "./subgraph.js";
import { TreeWeight } from "./tree-weight.js";

/** The selected edges, with these weights, weigh `total`. */
export interface Weighing {
  readonly weights: readonly number[];
  readonly total: IntVar;
}

/** `isRoot` comes from `selectNode`. An undirected tree needs none. */
export function postTree(scope: Scope, graph: Subgraph, isRoot?: readonly Lit[], weighing?: Weighing): void {
  const { store } = scope;
  const nodes = graph.nodes;
  if (nodes.length === 0) return scope.fail();
  if (!graph.isDirected) {
    // Any node will do as the root, and one known in advance propagates best.
    const certain = nodes.findIndex((node) => store.isTrue(node));
    if (certain >= 0) isRoot = nodes.map((_, node) => (node === certain ? TRUE : FALSE));
    else postConnected(scope, graph);
  }
  const source = nodes.length;
  const arcs = [...orient(scope, graph, weighing), ...arcsFrom(source, isRoot ?? firstOf(scope, nodes))];
  postArborescence(scope, arcs, [...nodes, TRUE], source, weighing);
}

/** A path is a tree from its start, and backwards a tree from its end. */
export function postPath(
  scope: Scope,
  graph: Subgraph,
  isStart: readonly Lit[],
  isEnd: readonly Lit[],
  weighing?: Weighing,
): void {
  const [source, sink] = [graph.nodes.length, graph.nodes.length + 1];
  const nodes = [...graph.nodes, TRUE, TRUE];
  const arcs = [
    ...orient(scope, graph, weighing),
    ...arcsFrom(source, isStart),
    ...arcsFrom(sink, isEnd).map(reversed),
  ];
  postArborescence(scope, arcs, nodes, source, weighing);
  postArborescence(scope, arcs.map(reversed), nodes, sink);
}

/** Posts what trees and paths say of single edges, and returns the arcs: two for each undirected edge. */
function orient(scope: Scope, graph: Subgraph, weighing?: Weighing): Arc[] {
  postEnds(scope, graph);
  if (weighing) {
    const terms = [...graph.edges.map((edge) => scope.store.asInt(edge)), weighing.total];
    postLinear(scope, [...weighing.weights, -1], terms, "=", 0);
  }
  return arcsOf(graph, weighing?.weights).flatMap((arc) => {
    if (arc.tail === arc.head) scope.clause([not(arc.literal)]);
    if (graph.isDirected || scope.store.isFalse(arc.literal)) return [arc];
    const [forward, backward] = [scope.newBool(), scope.newBool()];
    scope.clause([not(arc.literal), forward, backward]);
    scope.clause([not(forward), not(backward)]);
    for (const direction of [forward, backward]) scope.clause([not(direction), arc.literal]);
    return [{ ...arc, literal: forward }, reversed({ ...arc, literal: backward })];
  });
}

/** Each selected node but the source has one arc in, on a way from the source. */
function postArborescence(
  scope: Scope,
  arcs: readonly Arc[],
  nodes: readonly Lit[],
  source: number,
  weighing?: Weighing,
): void {
  const graph = usefulGraph(scope, nodes.length, arcs);
  for (const literals of entrances(graph)) postAtMostOne(scope, literals);
  postReachedFrom(scope, graph, nodes, source, true);
  // The bounds are redundant, so they can be left out where doubles would not hold them exactly.
  if (!weighing || 4 * nodes.length * sum(weighing.weights.map(Math.abs)) > LARGEST_BOUND) return;
  scope.add(new TreeWeight(scope.engine, graph, nodes, source, weighing.total));
  const negated = arcs.map((arc) => ({ ...arc, weight: 0 - (arc.weight ?? 0) }));
  scope.add(
    new TreeWeight(
      scope.engine,
      usefulGraph(scope, nodes.length, negated),
      nodes,
      source,
      minus(weighing.total),
    ),
  );
}

/** For each of `literals`, whether it is the first that is true. */
function firstOf(scope: Scope, literals: readonly Lit[]): Lit[] {
  let earlier = FALSE;
  return literals.map((literal) => {
    const isFirst = allOf(scope, [literal, not(earlier)]);
    earlier = anyOf(scope, [literal, earlier]);
    return isFirst;
  });
}
