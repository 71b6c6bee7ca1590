import { indices } from "../../kernel/arrays.js";
import { IntSet } from "../../kernel/int-set.js";
import { sum } from "../../kernel/integers.js";
import type { Store } from "../../kernel/store.js";
import type { IntVar } from "../../kernel/types.js";
import { Alphabet } from "./alphabet.js";
import { type Diagram, unroll } from "./diagram.js";

const ROOT = 1;
const TERMINAL = 0;

/** A decision diagram as MiniZinc lists it: the level of each node, counted from 1, and then its edges. */
export class Mdd {
  constructor(
    private readonly levels: readonly number[],
    private readonly from: readonly number[],
    private readonly labels: readonly IntSet[],
    private readonly to: readonly number[],
    private readonly costs?: readonly number[],
  ) {}

  /** What is malformed for this many variables, if anything. */
  fault(length: number): string | undefined {
    const { levels, from, labels, to, costs = from } = this;
    if (levels[ROOT - 1] !== 1) return "node 1, the root, must be at level 1";
    if ([labels, to, costs].some((list) => list.length !== from.length)) {
      return "the arrays that describe the edges must have the same length";
    }
    const levelOf = (node: number): number => (node === TERMINAL ? length + 1 : levels[node - 1]);
    const stray = from.findIndex((node, e) => node === TERMINAL || levelOf(node) + 1 !== levelOf(to[e]));
    if (stray >= 0) return `edge ${stray + 1} must lead from a node to one on the next level`;
    if (this.costs === undefined) return undefined;
    const ambiguous = this.edgesByNode().findIndex((edges) => {
      const sets = edges.map((e) => labels[e]);
      return IntSet.unionOf(sets).size < sum(sets.map((set) => set.size));
    });
    return ambiguous < 0 ? undefined : `the edges that leave node ${ambiguous} must have disjoint labels`;
  }

  /** The cost of a path that spells `word`; undefined if there is none. */
  costOf(word: readonly number[]): number | undefined {
    const leaving = this.edgesByNode();
    let costTo = new Map([[ROOT, 0]]);
    for (const value of word) {
      const next = new Map<number, number>();
      for (const [node, cost] of costTo) {
        for (const e of leaving[node]) {
          if (this.labels[e].has(value)) next.set(this.to[e], cost + (this.costs?.[e] ?? 0));
        }
      }
      costTo = next;
    }
    return costTo.get(TERMINAL);
  }

  diagram(store: Store, variables: readonly IntVar[]): Diagram {
    const { levels, labels, to, costs } = this;
    const leaving = this.edgesByNode();
    const labelsAt = variables.map((): IntSet[] => []);
    this.from.forEach((node, e) => labelsAt[levels[node - 1] - 1]?.push(labels[e]));
    const alphabets = variables.map((x, i) => Alphabet.ofLabels(x, store.domain(x), labelsAt[i]));
    return unroll<number>(alphabets, {
      start: ROOT,
      arcs: (layer, node) =>
        leaving[node]
          .flatMap((e) =>
            alphabets[layer]
              .within(labels[e])
              .map((symbol) => ({ symbol, to: to[e], cost: costs?.[e] ?? 0 })),
          )
          .sort((a, b) => a.symbol - b.symbol),
      accepts: (node) => node === TERMINAL,
      key: (node) => node,
    });
  }

  private edgesByNode(): number[][] {
    const leaving = indices(this.levels.length + 1).map((): number[] => []);
    this.from.forEach((node, e) => leaving[node].push(e));
    return leaving;
  }
}
