import { indices } from "../../kernel/arrays.js";
import type { Program } from "../program.js";
import type { Row } from "../row.js";
import type { Rounding } from "./rounding.js";

const MOST_ROWS = 100;
/** Longer cuts raise the bound a little, but slow each pivot and lengthen each explanation by more. */
const LONGEST_CUT = 40;
const LEAST_FRACTION = 0.02;
const SMALLEST_MULTIPLIER = 1e-11;

/** Gomory's mixed-integer cuts, from the tableau rows of the most fractional columns. */
export function gomoryCuts(program: Program, rounding: Rounding, workLimit: number): Row[] {
  const { simplex, values } = program;
  const fractionOf = (j: number): number => Math.abs(values[j] - Math.round(values[j]));
  const fractional = indices(program.columns.count)
    .filter((j) => fractionOf(j) > LEAST_FRACTION && simplex.isBasic(j))
    .sort((a, b) => fractionOf(b) / program.columns.unit[b] - fractionOf(a) / program.columns.unit[a]);
  const multipliers = new Float64Array(simplex.rows.length);
  const cuts: Row[] = [];
  for (const j of fractional.slice(0, MOST_ROWS)) {
    if (program.work > workLimit) break;
    simplex.readTableauRow(j, multipliers);
    const combination = new Map<Row, number>();
    simplex.rows.forEach((row, i) => {
      if (Math.abs(multipliers[i]) * row.heaviest > SMALLEST_MULTIPLIER) combination.set(row, multipliers[i]);
    });
    const cut = rounding.roundTableauRow(combination);
    if (cut !== undefined && cut.columns.length <= LONGEST_CUT) cuts.push(cut);
  }
  return cuts;
}
