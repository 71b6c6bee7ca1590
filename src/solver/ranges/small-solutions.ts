import type { IntSet } from "../../kernel/int-set.js";
import { sum } from "../../kernel/integers.js";
import type { Model, Term } from "../../model/model.js";
import type { Domains } from "../../presolve/domains.js";
import { forEachVariable } from "../../presolve/incidence.js";
import { type Assumption, isWide } from "../../presolve/infer-bounds.js";
import { Family, shapeOf } from "../../presolve/shapes.js";

/**
 * Whether `model` is sure to have a solution within the assumed ends if it has any, because its unbounded variables
 * are in linear constraints only, with small numbers.
 *
 * Fix the other variables, and choose a side of each `!=` and a range of each set. That leaves a system `Ax <= b` in n
 * unknowns. If it has an integer solution, it has one no larger than n + 1 times the greatest subdeterminant of `[A b]`
 * (von zur Gathen and Sieveking). Such a determinant is at most n + 1 times the greatest `|b|` times one of `A`.
 *
 * The answer still holds if bounds up to `largestValue` are added to the model.
 */
export function hasSmallSolutions(
  model: Model,
  proven: Domains,
  assumed: readonly Assumption[],
  largestValue: number,
): boolean {
  const unknowns = new Set(
    model.variables.map(({ index }) => index).filter((index) => isWide(proven, index)),
  );
  for (const { variable, low, high } of assumed) {
    if (proven.min(variable) < low || proven.max(variable) > high) unknowns.add(variable.index);
  }
  let largest = largestValue;
  const noteEdges = ({ edges }: IntSet): void => {
    for (const edge of edges) if (Number.isFinite(edge)) largest = Math.max(largest, Math.abs(edge));
  };
  for (const index of unknowns) noteEdges(model.variables[index].domain);
  const magnitude = (term: Term): number => Math.max(proven.max(term), 0 - proven.min(term));
  const rows: number[][] = [];
  for (const constraint of model.constraints) {
    let hasUnknown = false;
    forEachVariable(constraint, constraint.args.length, (index) => (hasUnknown ||= unknowns.has(index)));
    if (!hasUnknown) continue;
    const { family, form } = shapeOf(constraint);
    if (family === Family.Membership) noteEdges(constraint.args[1] as IntSet);
    else if (family !== Family.Linear) return false;
    if (form === undefined) continue;
    const { coefficients, terms, constant } = form(constraint.args);
    const row = new Map<number, number>();
    let rest = Math.abs(constant);
    coefficients.forEach((weight, i) => {
      const term = terms[i];
      if (typeof term === "number" || !unknowns.has(term.index)) rest += Math.abs(weight) * magnitude(term);
      else row.set(term.index, (row.get(term.index) ?? 0) + weight);
    });
    largest = Math.max(largest, rest);
    rows.push([...row.values()]);
  }
  const limit = (unknowns.size + 1) ** 2 * (largest + 1) * determinantBound(rows, unknowns.size);
  return assumed.every(({ low, high }) => low < -limit && high > limit);
}

/**
 * No subdeterminant is greater than the product of the lengths of the longest rows (Hadamard). If every row is a bound
 * or a difference, the matrix is totally unimodular.
 */
function determinantBound(rows: readonly (readonly number[])[], columns: number): number {
  const isDifference = (row: readonly number[]): boolean =>
    row.every((weight) => Math.abs(weight) <= 1) &&
    (row.length === 1 || (row.length === 2 && sum(row) === 0));
  if (rows.every(isDifference)) return 1;
  const lengths = rows.map((row) => Math.sqrt(sum(row.map((weight) => weight * weight))));
  const longest = lengths.sort((a, b) => b - a).slice(0, columns);
  return longest.reduce((product, length) => product * Math.max(1, length), 1);
}
