import { NOISE } from "./lu-factors.js";
import { Ending, type SimplexColumns, type SimplexRow, Standing } from "./problem.js";
import { NO_VARIABLE, RatioTest } from "./ratio-test.js";
import { PRIMAL_TOLERANCE, Tableau } from "./tableau.js";

const SMALLEST_EDGE_WEIGHT = 1e-4;
/** A pivot is found twice, from its row and from its column. They may differ by this part before it is mistrusted. */
const PIVOT_AGREEMENT = 1e-6;

/**
 * A bounded dual simplex with steepest-edge pricing, for a fixed set of rows and bounds that change. Each solve starts
 * from the last basis, and has usable duals wherever it stops. Nothing that it says is trusted: see `RowSum`.
 */
export class DualSimplex<Row extends SimplexRow> {
  pivots = 0;
  private readonly tableau: Tableau;
  private readonly ratioTest: RatioTest;
  private ending = Ending.Unfinished;
  /** The last leaving variable's row of `B⁻¹`, and how far that variable was above, or below, its bounds. */
  private readonly inverseRow: Float64Array;
  private excess = 0;
  private readonly column: Float64Array;
  private readonly columnRows: Int32Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly columns: SimplexColumns,
    readonly rows: readonly Row[],
  ) {
    this.tableau = new Tableau(columns, rows);
    this.ratioTest = new RatioTest(this.tableau);
    this.inverseRow = new Float64Array(rows.length);
    this.column = new Float64Array(rows.length);
    this.columnRows = new Int32Array(rows.length);
    this.scratch = new Float64Array(rows.length);
  }

  /** Entries touched so far. It is the same on every run. */
  get work(): number {
    return this.tableau.work + this.tableau.basis.work;
  }

  /** The objective at the current basis. Until that is optimal it is a lower bound. */
  get objective(): number {
    return this.tableau.objective * this.tableau.costUnit;
  }

  /** Solves for the bounds that the columns now have, with about `budget` work at most. */
  solve(cutoff: number, budget: number): Ending {
    const { tableau } = this;
    const workLimit = this.work + budget;
    tableau.readBounds();
    for (;;) {
      if (tableau.basis.isStale) tableau.refactor();
      tableau.recomputeValues();
      do this.ending = this.step(cutoff);
      while (this.ending === Ending.Unfinished && this.work < workLimit && !tableau.basis.isStale);
      if (this.ending !== Ending.Unfinished || this.work >= workLimit) return this.ending;
    }
  }

  /** The objective that a few pivots reach with one column narrowed; Infinity if infeasible. All is then put back. */
  probe(column: number, low: number, high: number, cutoff: number, mostPivots: number): number {
    const { tableau } = this;
    const restore = tableau.snapshot();
    tableau.lower[column] = low / this.columns.unit[column];
    tableau.upper[column] = high / this.columns.unit[column];
    let ending = Ending.Unfinished;
    for (let i = 0; i < mostPivots && ending === Ending.Unfinished; i++) ending = this.step(cutoff);
    const objective = ending === Ending.Infeasible ? Infinity : this.objective;
    restore();
    return objective;
  }

  readValues(values: Float64Array): void {
    const { unit } = this.columns;
    const { value, n } = this.tableau;
    for (let j = 0; j < n; j++) values[j] = value[j] * unit[j];
    this.tableau.work += n;
  }

  /**
   * A multiplier for each row, positive for its upper side and negative for its lower. Added to the objective they
   * bound it. After `Ending.Infeasible` they add up to a contradiction by themselves.
   */
  readMultipliers(multipliers: Float64Array): void {
    const { n, m, rowScale, reducedCost, costUnit } = this.tableau;
    const isRay = this.ending === Ending.Infeasible;
    const sign = -Math.sign(this.excess);
    for (let i = 0; i < m; i++) {
      multipliers[i] = rowScale[i] * (isRay ? sign * this.inverseRow[i] : reducedCost[n + i] * costUnit);
    }
  }

  /** The multipliers that add the rows up to the tableau row of a basic column, in which it has the coefficient 1. */
  readTableauRow(column: number, multipliers: Float64Array): void {
    const { basis, rowScale, m } = this.tableau;
    multipliers.fill(0);
    multipliers[basis.head.indexOf(column)] = this.columns.unit[column];
    basis.solveTransposed(multipliers);
    for (let i = 0; i < m; i++) multipliers[i] *= rowScale[i];
    this.tableau.work += 3 * m;
  }

  isBasic(column: number): boolean {
    return this.tableau.standing[column] === Standing.Basic;
  }

  /** Whether the row is out of the basis, and so holds the solution in place. */
  isBinding(row: number): boolean {
    return this.tableau.standing[this.tableau.n + row] !== Standing.Basic;
  }

  /** Writes the basis to the columns and rows, so that a simplex with other rows can start from it. */
  saveBasis(): void {
    const { n, standing, edgeWeight } = this.tableau;
    this.columns.standing.set(standing.subarray(0, n));
    this.columns.edgeWeight.set(edgeWeight.subarray(0, n));
    this.rows.forEach((row, i) => {
      row.standing = standing[n + i];
      row.edgeWeight = edgeWeight[n + i];
    });
  }

  private step(cutoff: number): Ending {
    const { tableau, inverseRow, ratioTest } = this;
    if (this.objective > cutoff) return Ending.CutOff;
    const row = this.chooseLeavingRow();
    if (row < 0) return Ending.Optimal;
    inverseRow.fill(0)[row] = 1;
    tableau.basis.solveTransposed(inverseRow);
    ratioTest.price(inverseRow);
    const entering = ratioTest.choose(this.excess);
    if (entering === NO_VARIABLE) return Ending.Infeasible;
    this.pivot(row, entering);
    return Ending.Unfinished;
  }

  /** The row whose basic variable is furthest outside its bounds for its edge weight, or -1. Sets `excess`. */
  private chooseLeavingRow(): number {
    const { value, lower, upper, edgeWeight, m } = this.tableau;
    const { head } = this.tableau.basis;
    let best = -1;
    let bestScore = 0;
    for (let i = 0; i < m; i++) {
      const j = head[i];
      const x = value[j];
      const excess = x > upper[j] ? x - upper[j] : x < lower[j] ? x - lower[j] : 0;
      if (Math.abs(excess) <= PRIMAL_TOLERANCE || excess * excess <= bestScore * edgeWeight[j]) continue;
      best = i;
      bestScore = (excess * excess) / edgeWeight[j];
      this.excess = excess;
    }
    this.tableau.work += 2 * m;
    return best;
  }

  private pivot(row: number, entering: number): void {
    const { tableau, column, columnRows } = this;
    const { basis, value, standing, reducedCost } = tableau;
    const size = this.solveColumn(entering);
    const pivot = column[row];
    if (!(Math.abs(pivot - this.ratioTest.row[entering]) <= PIVOT_AGREEMENT * Math.abs(pivot))) {
      // Fresh factors may mend it. If they are fresh already, the only way on is to take it.
      if (basis.updateCount > 0 || pivot === 0) return basis.markStale();
    }
    const leaving = basis.head[row];
    this.flip();
    this.updateEdgeWeights(row, entering, size);
    const bound = this.excess > 0 ? tableau.upper[leaving] : tableau.lower[leaving];
    const move = (value[leaving] - bound) / pivot;
    for (let k = 0; k < size; k++) value[basis.head[columnRows[k]]] -= move * column[columnRows[k]];
    value[leaving] = bound;
    value[entering] += move;
    // Harris's rule allows a reduced cost with a slightly wrong sign, which must not lower the objective.
    if (standing[entering] * reducedCost[entering] < 0) reducedCost[entering] = 0;
    tableau.objective += move * reducedCost[entering];
    this.updateReducedCosts(entering, leaving);
    standing[entering] = Standing.Basic;
    standing[leaving] = this.excess > 0 ? Standing.AtUpper : Standing.AtLower;
    basis.replace(row, entering, column, columnRows, size);
    tableau.work += 2 * tableau.m + 4 * size + 100;
    this.pivots++;
  }

  /** Puts the variable's column, in terms of the basis, into `column`. Returns how many `columnRows` are nonzero. */
  private solveColumn(variable: number): number {
    const { tableau, column, columnRows } = this;
    tableau.addColumn(column.fill(0), variable, 1);
    tableau.basis.solve(column);
    let size = 0;
    for (let i = 0; i < tableau.m; i++) if (Math.abs(column[i]) > NOISE) columnRows[size++] = i;
    return size;
  }

  /** Moves the variables that the ratio test has passed to their other bounds. */
  private flip(): void {
    const { tableau, scratch: change } = this;
    const { candidates, flipCount } = this.ratioTest;
    if (flipCount === 0) return;
    const { value, standing, lower, upper, basis } = tableau;
    change.fill(0);
    for (let k = 0; k < flipCount; k++) {
      const j = candidates[k];
      const move = standing[j] * (upper[j] - lower[j]);
      value[j] = standing[j] === Standing.AtLower ? upper[j] : lower[j];
      standing[j] = -standing[j];
      tableau.objective += move * tableau.reducedCost[j];
      tableau.work += tableau.addColumn(change, j, move);
    }
    basis.solve(change);
    for (let i = 0; i < tableau.m; i++) value[basis.head[i]] -= change[i];
    tableau.work += tableau.m;
  }

  /** Forrest and Goldfarb's update, with the leaving row's weight computed afresh. */
  private updateEdgeWeights(row: number, entering: number, size: number): void {
    const { inverseRow, column, columnRows, scratch: products } = this;
    const { basis, edgeWeight, m } = this.tableau;
    let norm = 0;
    for (let i = 0; i < m; i++) norm += (products[i] = inverseRow[i]) * inverseRow[i];
    basis.solve(products);
    const pivot = column[row];
    for (let k = 0; k < size; k++) {
      const i = columnRows[k];
      const ratio = column[i] / pivot;
      const weight = edgeWeight[basis.head[i]] + ratio * (ratio * norm - 2 * products[i]);
      edgeWeight[basis.head[i]] = weight > SMALLEST_EDGE_WEIGHT ? weight : SMALLEST_EDGE_WEIGHT;
    }
    edgeWeight[entering] = Math.max(SMALLEST_EDGE_WEIGHT, norm / (pivot * pivot));
  }

  private updateReducedCosts(entering: number, leaving: number): void {
    const { reducedCost, standing } = this.tableau;
    const { row, touched, size } = this.ratioTest;
    const step = reducedCost[entering] / row[entering];
    for (let k = 0; k < size && step !== 0; k++) {
      const j = touched[k];
      if (standing[j] !== Standing.Basic) reducedCost[j] -= step * row[j];
    }
    reducedCost[entering] = 0;
    reducedCost[leaving] = -step;
  }
}
