import { appendTo } from "../../kernel/arrays.js";
import { INTEGER_TOLERANCE } from "../columns.js";
import type { Program } from "../program.js";
import { Row } from "../row.js";

const LEAST_VIOLATION = 0.02;

/**
 * Cliques of 0..1 columns that exclude each other in pairs, grown greedily from each fractional one. A node of the
 * conflict graph is a column `j` at its upper bound, or `~j` for the column at its lower bound.
 */
export class Cliques {
  /** For each node, the sets that it is in of which at most one holds. */
  private readonly setsOf = new Map<number, number[][]>();

  constructor(private readonly program: Program) {
    for (const row of program.rows) {
      if (row.isCut || row.heaviest !== 1 || !row.columns.every((j) => program.columns.isBinary(j))) continue;
      this.addSide(row, 1, row.high);
      this.addSide(row, -1, -row.low);
    }
  }

  cuts(workLimit: number): Row[] {
    const cuts: Row[] = [];
    const covered = new Set<number>();
    for (const seed of this.setsOf.keys()) {
      const value = this.nodeValue(seed);
      if (value < INTEGER_TOLERANCE || value > 1 - INTEGER_TOLERANCE || covered.has(seed)) continue;
      if (this.program.work > workLimit) break;
      const clique = this.grow(seed);
      if (clique === undefined) continue;
      for (const node of clique) covered.add(node);
      cuts.push(this.rowOf(clique));
    }
    return cuts;
  }

  private addSide({ columns, weights }: Row, sign: number, limit: number): void {
    const { rootLower, rootUpper } = this.program.columns;
    const nodes = columns.map((j, k) => (sign * weights[k] > 0 ? j : ~j));
    const least = nodes.reduce((total, node) => total + (node >= 0 ? rootLower[node] : -rootUpper[~node]), 0);
    if (limit - least === 1) for (const node of nodes) appendTo(this.setsOf, node, nodes);
    this.program.addWork(10 * nodes.length);
  }

  /** A maximal clique around `seed`, heaviest nodes first, if the solution violates it. */
  private grow(seed: number): number[] | undefined {
    const clique = [seed];
    let total = this.nodeValue(seed);
    let candidates = [...this.neighboursOf(seed)].sort((a, b) => this.nodeValue(b) - this.nodeValue(a));
    while (candidates.length > 0) {
      const node = candidates[0];
      if (this.nodeValue(node) < INTEGER_TOLERANCE && total < 1 + LEAST_VIOLATION) return undefined;
      clique.push(node);
      total += this.nodeValue(node);
      const neighbours = this.neighboursOf(node);
      candidates = candidates.filter((other) => neighbours.has(other));
    }
    return total >= 1 + LEAST_VIOLATION ? clique : undefined;
  }

  private neighboursOf(node: number): Set<number> {
    const neighbours = new Set<number>();
    for (const set of this.setsOf.get(node)!) {
      for (const other of set) if (other !== node && other !== ~node) neighbours.add(other);
      this.program.addWork(20 * set.length);
    }
    return neighbours;
  }

  private nodeValue(node: number): number {
    const { values, columns } = this.program;
    return node >= 0 ? values[node] - columns.rootLower[node] : columns.rootUpper[~node] - values[~node];
  }

  private rowOf(clique: readonly number[]): Row {
    const { rootLower, rootUpper } = this.program.columns;
    return new Row(
      clique.map((node) => (node >= 0 ? node : ~node)),
      clique.map((node) => (node >= 0 ? 1 : -1)),
      -Infinity,
      clique.reduce((limit, node) => limit + (node >= 0 ? rootLower[node] : -rootUpper[~node]), 1),
    );
  }
}
