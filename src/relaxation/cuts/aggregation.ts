import { appendTo } from "../../kernel/arrays.js";
import type { Program } from "../program.js";
import type { Row } from "../row.js";
import type { Rounding } from "./rounding.js";

/** A path of rows is at most this long, variable bounds aside. */
const LONGEST_PATH = 6;
const TIGHT = 1e-6;

/** A row that the solution lies on, and a column's weight in it. */
interface Occurrence {
  readonly row: Row;
  readonly weight: number;
}

/**
 * Mixed-integer rounding cuts from single rows, which on knapsacks are lifted covers, and from short paths of rows
 * along which wide columns cancel, which on fixed-charge flows are flow covers.
 */
export class Aggregation {
  /** For each wide column away from its bounds: a tight row with one 0..1 column, such as `x <= 100 b`; and the rest. */
  private readonly variableBound = new Map<number, Occurrence>();
  private readonly occurrences = new Map<number, Occurrence[]>();
  private readonly starts: Row[] = [];

  constructor(
    private readonly program: Program,
    private readonly rounding: Rounding,
  ) {
    const { columns, values } = program;
    for (const row of program.rows) {
      if (
        row.isCut ||
        (!row.isActive && row.columns.length > 2) ||
        row.violation(values) < -TIGHT * row.heaviest
      )
        continue;
      const isVariableBound = row.columns.length === 2 && row.columns.some((j) => columns.isBinary(j));
      if (!isVariableBound && row.isActive) this.starts.push(row);
      row.columns.forEach((j, k) => {
        if (columns.isBinary(j) || this.distanceOf(j) <= TIGHT) return;
        const occurrence = { row, weight: row.weights[k] };
        if (isVariableBound) this.variableBound.set(j, occurrence);
        else appendTo(this.occurrences, j, occurrence);
      });
      program.addWork(4 * row.columns.length);
    }
  }

  cuts(workLimit: number): Row[] {
    const cuts: Row[] = [];
    for (const start of this.starts) {
      if (this.program.work > workLimit) break;
      this.followPath(start, cuts);
    }
    return cuts;
  }

  private followPath(start: Row, cuts: Row[]): void {
    const multipliers = new Map<Row, number>();
    const weights = new Map<number, number>();
    const add = (row: Row, multiplier: number): void => {
      multipliers.set(row, multiplier);
      row.columns.forEach((j, k) => weights.set(j, (weights.get(j) ?? 0) + multiplier * row.weights[k]));
      this.program.addWork(20 * row.columns.length);
    };
    add(start, 1);
    for (let length = 1; length <= LONGEST_PATH; length++) {
      const bounded = new Map(multipliers);
      for (const [j, weight] of weights) {
        const bound = this.variableBound.get(j);
        if (bound !== undefined && weight !== 0) bounded.set(bound.row, -weight / bound.weight);
      }
      const mirrored = new Map([...bounded].map(([row, multiplier]) => [row, -multiplier]));
      for (const cut of [this.rounding.round(bounded), this.rounding.round(mirrored)])
        if (cut) cuts.push(cut);
      const next = this.nextStep(weights, multipliers);
      if (next === undefined) return;
      add(next.row, next.weight);
    }
  }

  /** A row that cancels the wide column that is furthest from its bounds, with the multiplier as its weight. */
  private nextStep(
    weights: ReadonlyMap<number, number>,
    used: ReadonlyMap<Row, number>,
  ): Occurrence | undefined {
    let [best, bestDistance]: [Occurrence | undefined, number] = [undefined, 0];
    for (const [j, weight] of weights) {
      if (Math.abs(weight) < TIGHT || this.variableBound.has(j) || this.distanceOf(j) <= bestDistance)
        continue;
      const other = this.occurrences.get(j)?.find(({ row }) => !used.has(row));
      if (other === undefined) continue;
      [best, bestDistance] = [{ row: other.row, weight: -weight / other.weight }, this.distanceOf(j)];
    }
    return best;
  }

  private distanceOf(j: number): number {
    const { columns, values } = this.program;
    return Math.min(values[j] - columns.rootLower[j], columns.rootUpper[j] - values[j]);
  }
}
