import { appendTo } from "../kernel/arrays.js";
import { IntSet } from "../kernel/int-set.js";
import type { Draft } from "./draft.js";
import { Comparison, LinearView } from "./linear-view.js";
import { Literal } from "./literals.js";
import { Family, isPlain, shapeOf } from "./shapes.js";

const SMALLEST_CLIQUE = 4;
/** A clique smaller than this is cheaper as pairs, unless its variables need this share of their values. */
const LARGE_CLIQUE = 10;
const TIGHT_SHARE = 0.9;
/** The edges that may be looked up, for each edge of the graph. */
const EFFORT = 40;
/** Far enough inside ±2^52 that a shifted variable is inside too. */
const LARGEST_NUMBER = 2 ** 48;

/** From the variable that lists it: that variable differs from `root + offset`, by the constraint `id`. */
interface Edge {
  readonly root: number;
  readonly offset: number;
  readonly id: number;
}

/** Replaces `!=` between all the pairs of several variables, each perhaps with an offset, by an `all_different`. */
export function joinCliques(draft: Draft): void {
  const graph = new DifferenceGraph(draft);
  for (const [root, neighbours] of graph.neighbours) {
    if (neighbours.size < SMALLEST_CLIQUE - 1) continue;
    const edges = [...neighbours.values()].flat();
    for (const seed of edges) {
      if (graph.effort < 0) return;
      if (graph.isCovered(seed)) continue;
      const members = graph.growClique(seed, edges);
      const fresh = graph.edgesWithin(members).filter((edge) => !graph.isCovered(edge));
      // A clique that mostly repeats others would cost more than the constraints that it replaces.
      if (members.length + 1 < SMALLEST_CLIQUE || fresh.length <= members.length) continue;
      if (!isLargeOrTight(draft, root, members)) continue;
      const terms = [draft.variables[root], ...members.map((edge) => draft.shifted(edge.root, edge.offset))];
      draft.rewrite(seed.id, "fzn_all_different_int", [terms]);
      for (const { id } of fresh) if (id !== seed.id) draft.remove(id);
      graph.cover(fresh);
    }
  }
}

function isLargeOrTight({ domains }: Draft, root: number, members: readonly Edge[]): boolean {
  const size = members.length + 1;
  if (size >= LARGE_CLIQUE) return true;
  const shifted = members.map((edge) => domains.setOfRoot(edge.root).shift(edge.offset));
  return size >= TIGHT_SHARE * IntSet.unionOf([domains.setOfRoot(root), ...shifted]).size;
}

/** The constraints `x != y + c` of a model. */
class DifferenceGraph {
  /** By root, and then by the other root. */
  readonly neighbours = new Map<number, Map<number, Edge[]>>();
  effort = 0;
  private readonly covered = new Set<number>();

  constructor({ constraints, domains }: Draft) {
    const view = new LinearView(domains);
    const isSmall = (root: number): boolean =>
      Math.max(domains.high[root], -domains.low[root]) < LARGEST_NUMBER;
    constraints.forEach((constraint, id) => {
      if (constraint === undefined) return;
      const shape = shapeOf(constraint);
      if (shape.family !== Family.Linear || (shape.relation !== "!=" && shape.relation !== "=")) return;
      if (!isPlain(constraint) || !view.read(constraint, shape)) return;
      const { size, roots, weights, comparison, guard, bound } = view;
      if (size !== 2 || comparison !== Comparison.NotEqual || guard !== Literal.True) return;
      if (weights[0] + weights[1] !== 0 || view.truth() !== undefined || view.isAllBoolean()) return;
      if (!isSmall(roots[0]) || !isSmall(roots[1])) return;
      this.add(roots[0], { root: roots[1], offset: weights[0] * bound + 0, id });
      this.add(roots[1], { root: roots[0], offset: weights[1] * bound + 0, id });
    });
  }

  /** Whether an `all_different` has taken the place of this edge. */
  isCovered({ id }: Edge): boolean {
    return this.covered.has(id);
  }

  cover(edges: readonly Edge[]): void {
    for (const { id } of edges) this.covered.add(id);
  }

  /** Those of one variable's `edges` that make a maximal clique with it and `seed`. Fresh edges are tried first. */
  growClique(seed: Edge, edges: readonly Edge[]): Edge[] {
    const members = [seed];
    let candidates = this.joinedTo(seed, edges);
    candidates.sort((a, b) => Number(this.isCovered(a)) - Number(this.isCovered(b)));
    while (candidates.length > 0) {
      // Of the offsets at which a variable could join, take the one that leaves the most candidates.
      const choices = candidates
        .filter(({ root }) => root === candidates[0].root)
        .map((edge) => ({ edge, rest: this.joinedTo(edge, candidates) }));
      const { edge, rest } = choices.reduce((a, b) => (b.rest.length > a.rest.length ? b : a));
      members.push(edge);
      candidates = rest;
    }
    return members;
  }

  /** All the edges of a clique from `growClique`. */
  edgesWithin(members: readonly Edge[]): Edge[] {
    return members.flatMap((a, i) => [a, ...members.slice(0, i).map((b) => this.between(a, b)!)]);
  }

  private add(root: number, edge: Edge): void {
    let neighbours = this.neighbours.get(root);
    if (neighbours === undefined) this.neighbours.set(root, (neighbours = new Map()));
    appendTo(neighbours, edge.root, edge);
    this.effort += EFFORT / 2;
  }

  private joinedTo(member: Edge, candidates: readonly Edge[]): Edge[] {
    this.effort -= candidates.length;
    return candidates.filter((candidate) => this.between(member, candidate) !== undefined);
  }

  /** The edge which says that the far ends of `a` and `b` differ. */
  private between(a: Edge, b: Edge): Edge | undefined {
    return this.neighbours
      .get(a.root)!
      .get(b.root)
      ?.find(({ offset }) => offset === b.offset - a.offset);
  }
}
