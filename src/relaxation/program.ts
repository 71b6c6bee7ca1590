import { Random } from "../kernel/random.js";
import { type IntVar, NONE } from "../kernel/types.js";
import { Columns, isFractional } from "./columns.js";
import type { Formulation } from "./formulation.js";
import { substituteObjective } from "./objective-row.js";
import { isAuxiliary } from "./row-builder.js";
import type { Row } from "./row.js";
import { DualSimplex } from "./simplex/dual-simplex.js";
import { Ending, Standing } from "./simplex/problem.js";

/** A row enters when the solution is this far outside it. */
const LEAST_VIOLATION = 1e-5;
/** A round adds as many rows as the simplex has already, or this many. */
const LEAST_ROUND = 200;
/** An inequality leaves the simplex after this many solves with slack. A cut that is out for as many rounds is forgotten. */
const OLDEST_AGE = 30;
/** Costs are perturbed against ties, by so little that the objective changes by about this much at most. */
const PERTURBATION = 0.05;

/**
 * A linear program whose rows enter the simplex when they are violated and leave it when they are slack, so that the
 * basis stays small.
 */
export class Program {
  columns: Columns;
  rows: Row[];
  /** See `substituteObjective`. */
  readonly objectiveRow: Row;
  /** The objective's column. Its bounds stay as they were at first, since they would only make ties. */
  readonly objectiveColumn = 0;
  simplex: DualSimplex<Row>;
  /** The last optimal solution, by column. */
  values: Float64Array;
  /** The value of the minimised variable when the simplex last stopped. It is only an estimate. */
  objective = -Infinity;
  /** How many steps of the simplex's objective make one step of the model's. */
  private readonly costPerStep: number;
  private earlierWork = 0;
  private earlierPivots = 0;
  /** The entries of the rows outside the simplex, and the work done when those were last checked. */
  private poolEntries = 0;
  private checkedAt = -Infinity;
  /** What the simplex's objective has to be raised by, before it is divided by `costPerStep`. */
  private costOffset = 0;

  /** Minimises `sign` times the unsigned variable `objective`. */
  constructor(formulation: Formulation, objective: IntVar, sign: number) {
    const { objectiveRow, rows } = substituteObjective(formulation, objective, sign);
    this.objectiveRow = objectiveRow;
    this.rows = rows;
    this.columns = assignColumns(formulation, objective, [objectiveRow, ...rows]);
    this.values = this.columns.lower.slice();
    const { cost } = this.columns;
    objectiveRow.columns.forEach((j, k) => (cost[j] = objectiveRow.weights[k]));
    this.costPerStep = Math.abs(cost[this.objectiveColumn]) || 1;
    this.costOffset = -objectiveRow.high;
    cost[this.objectiveColumn] = objectiveRow.columns.length > 0 ? 0 : sign;
    this.perturbCosts();
    this.simplex = this.newSimplex([]);
  }

  get work(): number {
    return this.earlierWork + this.simplex.work;
  }

  get pivots(): number {
    return this.earlierPivots + this.simplex.pivots;
  }

  get isIntegral(): boolean {
    const { values, columns } = this;
    return !values.some((value, j) => isFractional(value) && columns.variable[j] !== NONE);
  }

  addWork(work: number): void {
    this.earlierWork += work;
  }

  /** Solves for the columns' bounds, and gives up past `ceiling` in the objective. Only if `isThorough` is every row checked. */
  solve(ceiling: number, budget: number, isThorough: boolean): Ending {
    const workLimit = this.work + budget;
    for (;;) {
      const ending = this.simplex.solve(this.cutoffFor(ceiling), workLimit - this.work);
      this.objective = this.fromCost(this.simplex.objective);
      if (ending !== Ending.Optimal) return ending;
      this.simplex.readValues(this.values);
      const oldCount = this.ageRows();
      // Checking the pool never takes more than half of the work, unless the point could pass for a solution.
      const isDue = isThorough || this.work - this.checkedAt >= this.poolEntries || this.isIntegral;
      const violated = isDue ? this.violatedRows() : [];
      if (violated.length === 0 && 2 * oldCount < this.simplex.rows.length + LEAST_ROUND / 4) return ending;
      this.rebuild(violated);
      if (this.work >= workLimit) return Ending.Unfinished;
    }
  }

  /** See `DualSimplex.probe`. */
  probe(column: number, low: number, high: number, ceiling: number, mostPivots: number): number {
    return this.fromCost(this.simplex.probe(column, low, high, this.cutoffFor(ceiling), mostPivots));
  }

  /** Puts new rows straight into the simplex. They may be forgotten once they have been slack for long. */
  addCuts(cuts: readonly Row[]): void {
    for (const cut of cuts) {
      cut.isCut = true;
      this.rows.push(cut);
    }
    this.rebuild(cuts);
  }

  /** Lets every inequality that has slack leave the simplex at its next change. */
  expireSlackRows(): void {
    for (const row of this.simplex.rows) if (row.age > 0) row.age = OLDEST_AGE;
  }

  /** Drops the columns that the root has fixed, if they are many, and tells whether it did. Only at the root. */
  compact(): boolean {
    const { columns } = this;
    const kept: number[] = [];
    const renumbered = columns.variable.map((_, j) => {
      const isNeeded =
        columns.lower[j] < columns.upper[j] || j === this.objectiveColumn || this.simplex.isBasic(j);
      return isNeeded ? kept.push(j) - 1 : -1;
    });
    if (kept.length > 0.9 * columns.count) return false;
    this.simplex.saveBasis();
    renumbered.forEach((to, j) => (this.costOffset += to < 0 ? columns.cost[j] * columns.lower[j] : 0));
    for (const row of [this.objectiveRow, ...this.rows]) row.renumber(renumbered, columns.lower);
    this.columns = columns.select(kept);
    this.values = Float64Array.from(kept, (j) => this.values[j]);
    this.rows = this.rows.filter((row) => row.standing !== Standing.Basic || !this.isRedundant(row));
    this.replaceSimplex([]);
    return true;
  }

  private fromCost(cost: number): number {
    return (cost + this.costOffset) / this.costPerStep;
  }

  private cutoffFor(ceiling: number): number {
    return (ceiling + 4 * PERTURBATION) * this.costPerStep - this.costOffset;
  }

  private perturbCosts(): void {
    const { cost, lower, upper, count } = this.columns;
    const random = new Random(1);
    const each = (PERTURBATION * this.costPerStep) / Math.max(Math.min(count, 2000), count / 4);
    for (let j = 0; j < count; j++) {
      if (j === this.objectiveColumn) continue;
      const change = ((cost[j] < 0 ? -each : each) * (1 + random.fraction())) / 2 / (upper[j] - lower[j]);
      this.costOffset -= change * (change > 0 ? lower[j] : upper[j]);
      cost[j] += change;
    }
  }

  /** Returns how many rows are old enough to leave. */
  private ageRows(): number {
    const { simplex } = this;
    let oldCount = 0;
    for (let i = 0; i < simplex.rows.length; i++) {
      const row = simplex.rows[i];
      row.age = simplex.isBinding(i) ? 0 : row.age + 1;
      if (row.age >= OLDEST_AGE) oldCount++;
    }
    return oldCount;
  }

  /** The rows outside the simplex that the solution violates most. */
  private violatedRows(): Row[] {
    const { values, rows } = this;
    const violated: { row: Row; distance: number }[] = [];
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      if (row.isActive) continue;
      const violation = row.violation(values);
      if (violation <= LEAST_VIOLATION) continue;
      const distance = violation / row.norm(this.columns.unit);
      if (distance > LEAST_VIOLATION / 10) violated.push({ row, distance });
    }
    this.earlierWork += this.poolEntries;
    this.checkedAt = this.work;
    const most = Math.max(LEAST_ROUND, this.simplex.rows.length);
    if (violated.length > most) violated.sort((a, b) => b.distance - a.distance).length = most;
    return violated.map(({ row }) => row);
  }

  private rebuild(entering: readonly Row[]): void {
    this.simplex.saveBasis();
    this.replaceSimplex(entering);
  }

  private replaceSimplex(entering: readonly Row[]): void {
    this.earlierWork += this.simplex.work;
    this.earlierPivots += this.simplex.pivots;
    this.simplex = this.newSimplex(entering);
  }

  private newSimplex(entering: readonly Row[]): DualSimplex<Row> {
    for (const row of this.rows) {
      // Outside the simplex, a cut goes on ageing with each change of rows.
      if (!row.isActive) row.age++;
      else if (row.standing === Standing.Basic && row.age >= OLDEST_AGE) row.isActive = false;
    }
    for (const row of entering) {
      row.isActive = true;
      row.age = 0;
      row.edgeWeight = 1;
    }
    this.rows = this.rows.filter((row) => row.isActive || !row.isCut || row.age < 4 * OLDEST_AGE);
    this.poolEntries = this.rows.reduce(
      (total, row) => total + (row.isActive ? 0 : 4 + row.columns.length),
      0,
    );
    this.earlierWork += 6 * this.rows.length;
    return new DualSimplex(
      this.columns,
      this.rows.filter((row) => row.isActive),
    );
  }

  /** Whether the bounds at the root satisfy the row by themselves. */
  private isRedundant({ columns, weights, low, high }: Row): boolean {
    const { rootLower, rootUpper } = this.columns;
    let [least, greatest] = [0, 0];
    columns.forEach((j, k) => {
      least += weights[k] * (weights[k] > 0 ? rootLower[j] : rootUpper[j]);
      greatest += weights[k] * (weights[k] > 0 ? rootUpper[j] : rootLower[j]);
    });
    return least >= low && greatest <= high;
  }
}

/** Numbers the terms of `rows`, with the objective first, and rewrites the rows over those numbers. */
function assignColumns(formulation: Formulation, objective: IntVar, rows: readonly Row[]): Columns {
  const columnOf = new Map<number, number>([[objective, 0]]);
  for (const { columns } of rows) {
    for (let k = 0; k < columns.length; k++) {
      let j = columnOf.get(columns[k]);
      if (j === undefined) columnOf.set(columns[k], (j = columnOf.size));
      columns[k] = j;
    }
  }
  const terms = [...columnOf.keys()];
  return new Columns(
    new Int32Array(terms.map((term) => (isAuxiliary(term) ? NONE : term))),
    new Float64Array(terms.map((term) => formulation.lowOf(term))),
    new Float64Array(terms.map((term) => formulation.highOf(term))),
  );
}
