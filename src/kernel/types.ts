/**
 * Variables and literals are small integers that come in pairs: `h ^ 1` is the opposite of `h`.
 * The brands only keep them apart from values, and from each other, at compile time.
 */
export type IntVar = number & { readonly brand: "IntVar" };

/** A Boolean or its negation. Read as an IntVar, a literal is true when it takes the greater of its two values. */
export type Lit = number & { readonly brand: "Lit" };

export const TRUE = 2 as Lit;
export const FALSE = 3 as Lit;

/** No variable or literal has this handle. */
export const NONE = 0;

/** `-x`. */
export function minus(x: IntVar): IntVar {
  return (x ^ 1) as IntVar;
}

export function not(literal: Lit): Lit {
  return (literal ^ 1) as Lit;
}

/** What a run of a propagator or group found. */
export const enum Status {
  Failed,
  Active,
  /** Every assignment in the current domains satisfies the constraint. */
  Entailed,
  /** Work is left: run again, after the others have had a turn. */
  Unfinished,
}

/** Cheaper propagators run first. */
export const enum Priority {
  Binary,
  Linear,
  Global,
  Costly,
}

/**
 * Why a domain changes. A number from 0 to 2^31 - 1 is lazy: it is handed back to the running propagator's
 * `explain` if anyone asks. A negative one comes from `Explanation.save`.
 */
export type Reason = number;
