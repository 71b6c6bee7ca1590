import { type IntVar, minus } from "../../kernel/types.js";
import { addTerm, divideThrough, type HasDropped, type Row } from "./creep-rows.js";

/** Eliminating a variable loses nothing if one side has only unit weights. Any other is put off by this factor. */
const INEXACT_COST = 64;

/** The sum of two rows in which `x` cancels, rounded down. Undefined if they hold in unrelated scopes. */
function cancel(x: IntVar, upper: Row, lower: Row): Row | undefined {
  const [shallow, deep] = upper.assumed.length < lower.assumed.length ? [upper, lower] : [lower, upper];
  if (!shallow.assumed.every((guard) => deep.assumed.includes(guard))) return undefined;
  const [upperFactor, lowerFactor] = [lower.terms.get(minus(x))!, upper.terms.get(x)!];
  const terms = new Map<IntVar, bigint>();
  for (const [y, weight] of upper.terms) terms.set(y, upperFactor * weight);
  for (const [y, weight] of lower.terms) addTerm(terms, y, lowerFactor * weight);
  return {
    terms,
    limit: divideThrough(terms, upperFactor * upper.limit + lowerFactor * lower.limit),
    assumed: deep.assumed,
    conditions: [],
    fixed: [],
    parents: [upper, lower],
    author: deep.author,
  };
}

/**
 * Fourier–Motzkin elimination of the variables that have moved, cheapest first. Yields each row that it derives, until
 * it has handled about `budget` terms.
 */
export function* eliminate(rows: readonly Row[], hasDropped: HasDropped, budget: number): Generator<Row> {
  /** By signed variable, for those still to be eliminated. */
  const rowsOf = new Map<IntVar, Set<Row>>();
  for (const { terms } of rows) {
    for (const x of terms.keys()) {
      if (hasDropped(x) || hasDropped(minus(x))) rowsOf.set(x, new Set()).set(minus(x), new Set());
    }
  }
  const insert = (row: Row): void => row.terms.forEach((_, x) => rowsOf.get(x)?.add(row));
  const remove = (row: Row): void => row.terms.forEach((_, x) => rowsOf.get(x)?.delete(row));
  const hasUnitWeights = (x: IntVar): boolean =>
    [...rowsOf.get(x)!].every(({ terms }) => terms.get(x) === 1n);
  rows.forEach(insert);
  for (let affordable = 1; rowsOf.size > 0; affordable *= 2) {
    for (const [x, uppers] of rowsOf) {
      const lowers = rowsOf.get(minus(x))!;
      const pairs = uppers.size * lowers.size;
      if (pairs > affordable) continue;
      if (pairs * INEXACT_COST > affordable && !hasUnitWeights(x) && !hasUnitWeights(minus(x))) continue;
      rowsOf.delete(x);
      rowsOf.delete(minus(x));
      // A row stays in use if its term has a lower bound that is at rest.
      if (hasDropped(minus(x))) uppers.forEach(remove);
      if (hasDropped(x)) lowers.forEach(remove);
      for (const upper of uppers) {
        for (const lower of lowers) {
          if ((budget -= upper.terms.size + lower.terms.size) < 0) return;
          const row = cancel(x, upper, lower);
          if (row === undefined) continue;
          insert(row);
          yield row;
        }
      }
    }
  }
}
