import type { Lit } from "../../kernel/types.js";

/** A fixed graph, its nodes numbered from 0, with a choice for each node and edge: a literal, or its value. */
export interface Subgraph<Choice = Lit> {
  readonly isDirected: boolean;
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly nodes: readonly Choice[];
  readonly edges: readonly Choice[];
}
