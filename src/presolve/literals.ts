// Presolve's own literals. They are about the roots of `Domains`, where the kernel's are about handles.

/** Any other literal comes from `literalOf`. */
export const enum Literal {
  True = -1,
  False = -2,
}

/** "The root is 1", or "the root is 0" if `isZero`. For an integer it stands for a move up, or down. */
export function literalOf(root: number, isZero = false): number {
  return isZero ? 2 * root + 1 : 2 * root;
}

export function rootOf(literal: number): number {
  return literal >> 1;
}

/** Whether it says "the root is 0". */
export function isNegative(literal: number): boolean {
  return (literal & 1) === 1;
}

/** It also turns `Literal.True` into `Literal.False`, and back. */
export function negation(literal: number): number {
  return literal ^ 1;
}

export function negationIf(literal: number, condition: boolean): number {
  return condition ? negation(literal) : literal;
}
