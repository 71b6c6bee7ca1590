import type { IntVar, Lit } from "../kernel/types.js";

/** An integer that exists in the linear relaxation only, such as the flow on an arc. */
export type Auxiliary = number & { readonly brand: "Auxiliary" };

/**
 * Takes rows for the linear relaxation: terms, and then a relation that ends the row, as in
 * `rows.add(1, x).addLiteral(-5, b).atMost(0)`. Every solution must satisfy them all, for some integer values of the
 * auxiliaries. Weights and limits are integers. A row that could not be kept exact is left out.
 */
export interface RowWriter {
  /** The bounds at the root, wherever search is. */
  lb(x: IntVar): number;
  ub(x: IntVar): number;
  add(weight: number, x: IntVar): this;
  /** The literal counts as 1 when it is true, and otherwise as 0. */
  addLiteral(weight: number, literal: Lit): this;
  addAuxiliary(weight: number, auxiliary: Auxiliary): this;
  /** The row need only hold where `guard` does. */
  onlyIf(guard: Lit): this;
  atMost(limit: number): void;
  atLeast(limit: number): void;
  equals(value: number): void;
}

/** A solution of the relaxation. */
export interface FractionalPoint {
  /** From 0 to 1. */
  truthOf(literal: Lit): number;
  /** Undefined if no row has the variable. */
  numberOf(x: IntVar): number | undefined;
}

/** Looks for rows that the point violates. A row over a variable that no other row has is left out. */
export type Separator = (point: FractionalPoint, rows: RowWriter) => void;

/** What a constraint can add to the relaxation while that is being built. */
export interface Formulator extends RowWriter {
  newAuxiliary(low: number, high: number): Auxiliary;
  /** Says that the rows keep `x` within its domain, so that a cost on `x` can be moved to the terms that define it. */
  markDefined(x: IntVar): void;
  /** Calls `describe` after all others, and only if some row then has `literal`. */
  ifMentioned(literal: Lit, describe: () => void): void;
  /** Says that at least one of `guards` is true, so that the rows that hold `onlyIf` each can be joined in their hull. */
  addDisjunction(guards: readonly Lit[]): void;
  /** For a family of rows that is too large to write out. */
  addSeparator(separator: Separator): void;
  /** The greatest known `t` with `x + t <= objective` in every solution, or -Infinity. */
  tailOf(x: IntVar): number;
  readonly objective: IntVar;
}

/** Writes the rows of one constraint. It is called at the root, and only if a relaxation is built. */
export type Description = (rows: Formulator) => void;
