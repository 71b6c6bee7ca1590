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

/** `handle`, or its opposite if `condition` holds. */
export function negatedIf<Handle extends IntVar | Lit>(handle: Handle, condition: boolean): Handle {
  return (condition ? handle ^ 1 : handle) as Handle;
}

/** Whether this is the second handle of its pair: `-x`, or the negation of a Boolean. */
export function isNegated(handle: number): boolean {
  return (handle & 1) === 1;
}

/** The first handle of the pair, which stands for the variable whatever its sign. */
export function unsigned(handle: number): IntVar {
  return (handle & ~1) as IntVar;
}

/** `handle`, negated if `model` is. */
export function withSignOf<Handle extends IntVar | Lit>(model: number, handle: Handle): Handle {
  return (handle ^ (model & 1)) as Handle;
}

/** The number of the pair, for tables with one entry for each variable. */
export function slotOf(handle: number): number {
  return handle >> 1;
}

/** A literal read as a variable. Its values are 0 and 1, or -1 and 0 if it is negated. */
export function asVariable(literal: Lit): IntVar {
  return literal as number as IntVar;
}

/** The literal that is true when the Boolean variable `x` takes its greater value. */
export function asLiteral(x: IntVar): Lit {
  return x as number as Lit;
}

/** The value of `asVariable(literal)` when the literal is true. It is one less when the literal is false. */
export function trueValueOf(literal: Lit): number {
  return 1 - (literal & 1);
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
