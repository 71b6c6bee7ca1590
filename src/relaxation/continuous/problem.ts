import { highOf, type Scale } from "../../constraints/float/cells.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, minus } from "../../kernel/types.js";
import type { RealColumns } from "./columns.js";
import type { Envelope } from "./envelopes.js";
import type { Box, RealRow } from "./rows.js";

/** To minimise: the value of `x`, which is `cost · columns + offset`. */
export interface RealObjective {
  readonly x: IntVar;
  readonly scale: Scale;
  readonly offset: number;
  /** The continuous variable behind `x`, if the cost replaces it and no row has its column. */
  readonly eliminated?: { readonly column: number; readonly sign: number };
}

/** A model with continuous variables, as the relaxation sees it. */
export interface RealProblem {
  readonly columns: RealColumns;
  /** What the model asks of the continuous variables, each where its premises hold. */
  readonly rows: readonly RealRow[];
  /** What the relaxation has at every node beside envelopes: the same rows or their big-M forms, and integer rows. */
  readonly relaxedRows: readonly RealRow[];
  readonly envelopes: readonly Envelope[];
  /** Without an objective it only steers the simplex. */
  readonly cost: Float64Array;
  readonly objective: RealObjective | undefined;
  /** The bounds at the root, when the problem was made. */
  readonly root: Box;
}

export function rowsInForce(rows: readonly RealRow[], store: Store): RealRow[] {
  return rows.filter(({ premises }) => premises.every(({ x, bound }) => store.ub(x) <= bound));
}

/** The least value that the store leaves the objective. */
export function leastCost({ x, scale }: RealObjective, store: Store): number {
  return 0 - highOf(store.ub(minus(x)), scale);
}
