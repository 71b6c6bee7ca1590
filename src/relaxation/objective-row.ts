import { appendTo } from "../kernel/arrays.js";
import type { Formulation } from "./formulation.js";
import { LARGEST_ACTIVITY, Row } from "./row.js";

/**
 * Moves the cost from the term `objective`, of which `sign` times is minimised, to the terms that define it. The
 * simplex then has real costs to work with, and fewer rows. Returns the row `costs - w * sign * objective <= k`, which
 * is empty if the objective keeps its own cost, and the rows that are still needed.
 */
export function substituteObjective(
  formulation: Formulation,
  objective: number,
  sign: number,
): { objectiveRow: Row; rows: Row[] } {
  const rowsOf = new Map<number, Row[]>();
  for (const row of formulation.rows) {
    for (const term of row.columns) {
      if (term === objective || formulation.defined.has(term)) appendTo(rowsOf, term, row);
    }
  }
  const weightIn = (row: Row, term: number): number => row.weights[row.columns.indexOf(term)];
  /** The factor, 1 or -1, that makes the row a lower bound on the objective. */
  const sideOf = (row: Row): number => -Math.sign(sign * weightIn(row, objective));
  const limitOf = (row: Row): number => (sideOf(row) > 0 ? row.high : -row.low);
  const [definition, ...others] = rowsOf.get(objective) ?? [];
  if (definition === undefined || others.length > 0 || limitOf(definition) === Infinity)
    return { objectiveRow: new Row([], [], -Infinity, 0), rows: formulation.rows };

  const used = new Set<Row>();
  const weights = new Map<number, number>();
  let [limit, magnitude] = [0, 0];
  const addRow = (row: Row, factor: number): void => {
    row.columns.forEach((term, k) => weights.set(term, (weights.get(term) ?? 0) + factor * row.weights[k]));
    limit += factor * (factor > 0 ? row.high : row.low);
    magnitude += Math.abs(factor) * magnitudeOf(formulation, row);
    used.add(row);
  };
  addRow(definition, sideOf(definition));
  for (const term of definition.columns) {
    const rest = (rowsOf.get(term) ?? []).filter((row) => !used.has(row));
    if (rest.length !== 1 || rest[0].low !== rest[0].high) continue;
    const factor = -weights.get(term)! / weightIn(rest[0], term);
    const isExact = magnitude + Math.abs(factor) * magnitudeOf(formulation, rest[0]) < LARGEST_ACTIVITY;
    if (Number.isInteger(factor) && factor !== 0 && isExact) addRow(rest[0], factor);
  }
  const terms = [...weights.keys()].filter((term) => weights.get(term) !== 0);
  return {
    objectiveRow: new Row(
      terms,
      terms.map((term) => weights.get(term)!),
      -Infinity,
      limit,
    ),
    rows: formulation.rows.filter((row) => !used.has(row)),
  };
}

function magnitudeOf(formulation: Formulation, { columns: terms, weights, low, high }: Row): number {
  const reach = (term: number): number => Math.max(-formulation.lowOf(term), formulation.highOf(term));
  const side = Math.abs(high < Infinity ? high : low);
  return terms.reduce((total, term, k) => total + Math.abs(weights[k]) * reach(term), side);
}
