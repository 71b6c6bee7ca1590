import type { Scope } from "../../groups/scope.js";
import type { Inequality } from "../../groups/structure.js";
import type { Engine } from "../../kernel/engine.js";
import { type IntVar, type Lit, minus } from "../../kernel/types.js";

/** `terms <= limit`. Weights are positive, on signed variables that are not views, and never on both signs of one. */
export interface Row {
  readonly terms: ReadonlyMap<IntVar, bigint>;
  readonly limit: bigint;
  /** The open guards of the scopes in which the row holds, innermost first. */
  readonly assumed: readonly Lit[];
  /** The true literals that it rests on, and the rows that it was derived from. */
  readonly conditions: readonly Lit[];
  readonly parents: readonly Row[];
  /** The terms whose least values went into the limit. */
  readonly fixed: readonly IntVar[];
  /** A propagator that it comes from. */
  readonly author: number;
}

/** Whether the upper bound of a signed variable has fallen since the watchdog last looked. */
export type HasDropped = (x: IntVar) => boolean;

export function addTerm(terms: Map<IntVar, bigint>, x: IntVar, weight: bigint): void {
  const total = weight + (terms.get(x) ?? 0n) - (terms.get(minus(x)) ?? 0n);
  terms.delete(x);
  terms.delete(minus(x));
  if (total !== 0n) terms.set(total > 0n ? x : minus(x), total > 0n ? total : -total);
}

function bigGcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** Takes the common factor out of `terms`, and returns the limit that is left, rounded down. */
export function divideThrough(terms: Map<IntVar, bigint>, limit: bigint): bigint {
  const divisor = [...terms.values()].reduce(bigGcd, 0n) || 1n;
  for (const [x, weight] of terms) terms.set(x, weight / divisor);
  return limit / divisor - (limit % divisor < 0n ? 1n : 0n);
}

/** The limit less the least value of the terms. */
export function slackOf({ store }: Engine, { terms, limit }: Row): bigint {
  for (const [x, weight] of terms) limit -= weight * BigInt(store.lb(x));
  return limit;
}

/** An inequality as a row, with its fixed terms moved into the limit. It takes the guard to be true. */
export function rowOf(
  { store }: Engine,
  { variables, weights, limit: bound }: Inequality,
  hasDropped: HasDropped,
  author: number,
): Row {
  const terms = new Map<IntVar, bigint>();
  let limit = BigInt(bound);
  variables.forEach((x, i) => {
    const weight = BigInt(weights?.[i] ?? 1);
    addTerm(terms, store.baseOf(x), weight);
    limit -= weight * BigInt(store.offsetOf(x));
  });
  // Without its fixed terms a row may have a common factor, and creep by rounding alone.
  const fixed = [...terms.keys()].filter((x) => store.isFixed(x) && !hasDropped(minus(x)));
  for (const x of fixed) {
    limit -= terms.get(x)! * BigInt(store.lb(x));
    terms.delete(x);
  }
  return {
    terms,
    limit: divideThrough(terms, limit),
    assumed: [],
    conditions: [],
    parents: [],
    fixed,
    author,
  };
}

/** The rows in force that account for the upper bound of some variable that has dropped. */
export function tightRows({ engine, store, structure }: Scope, hasDropped: HasDropped): Row[] {
  const rows: Row[] = [];
  structure.forEachRow((inequality, guards, author) => {
    const { guard, variables } = inequality;
    if (!store.isTrue(guard) || !variables.some((x) => hasDropped(store.baseOf(x)))) return;
    if (guards.some((literal) => store.isFalse(literal))) return;
    const assumed = guards.filter((literal) => store.isOpen(literal));
    const conditions = [guard, ...guards.filter((literal) => store.isTrue(literal))];
    const row = { ...rowOf(engine, inequality, hasDropped, author), assumed, conditions };
    const slack = slackOf(engine, row);
    const isTight = ([x, weight]: [IntVar, bigint]): boolean =>
      hasDropped(x) && slack < weight * BigInt(store.ub(x) - store.lb(x) + 1);
    // Views of one variable can cancel, and leave a row that is simply false.
    if (row.terms.size === 0 || [...row.terms].some(isTight)) rows.push(row);
  });
  return rows;
}
