import { Basis } from "./basis.js";
import { type SimplexColumns, type SimplexRow, Standing } from "./problem.js";
import { SparseLists } from "./sparse-lists.js";

export const PRIMAL_TOLERANCE = 1e-7;
export const DUAL_TOLERANCE = 1e-9;
/** A reduced cost with the wrong sign is shifted to zero if it is below this, and otherwise moves its variable. */
const LARGEST_SHIFT = 1e-7;

/**
 * A scaled linear program `A x + s = 0` at one basis: the values and reduced costs of its variables. The `n` columns
 * come first, and then the slack of each row, whose bounds are those of the row, negated.
 */
export class Tableau {
  readonly n: number;
  readonly m: number;
  readonly byRow: SparseLists;
  readonly byColumn = new SparseLists();
  readonly rowScale: Float64Array;
  /** One unit of the scaled objective. */
  readonly costUnit: number;
  readonly basis: Basis;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly value: Float64Array;
  readonly reducedCost: Float64Array;
  readonly standing: Int8Array;
  /** For a basic variable, the squared norm of its row of `B⁻¹` (dual steepest edge). */
  readonly edgeWeight: Float64Array;
  objective = 0;
  /** Entries touched outside the basis, as a measure of effort. */
  work = 0;
  private readonly cost: Float64Array;
  private readonly scratch: Float64Array;
  private copies: Float64Array[] | undefined = undefined;

  constructor(
    private readonly columns: SimplexColumns,
    rows: readonly SimplexRow[],
  ) {
    const n = (this.n = columns.count);
    const m = (this.m = rows.length);
    const floats = (): Float64Array => new Float64Array(n + m);
    [this.lower, this.upper, this.value] = [floats(), floats(), floats()];
    [this.cost, this.reducedCost, this.edgeWeight] = [floats(), floats(), floats()];
    this.standing = new Int8Array(n + m);
    this.standing.set(columns.standing);
    this.edgeWeight.set(columns.edgeWeight);
    this.rowScale = new Float64Array(m);
    this.scratch = new Float64Array(m);
    this.byRow = new SparseLists(
      m,
      rows.reduce((entries, row) => entries + row.columns.length, 0),
    );
    rows.forEach((row, i) => this.addRow(row, i));
    this.byColumn.transpose(this.byRow, n);
    this.costUnit = typicalCost(columns);
    for (let j = 0; j < n; j++) this.cost[j] = (columns.cost[j] * columns.unit[j]) / this.costUnit;
    this.basis = new Basis(this.byColumn, m);
    this.work += 8 * (n + m + this.byRow.size) + 2000;
    this.refactor();
  }

  /** Takes over the bounds that the columns now have. */
  readBounds(): void {
    const { lower, upper, unit } = this.columns;
    for (let j = 0; j < this.n; j++) {
      this.lower[j] = lower[j] / unit[j];
      this.upper[j] = upper[j] / unit[j];
    }
    this.work += this.n;
  }

  /** Factors the basis afresh, and recomputes the reduced costs. Call `recomputeValues` next. */
  refactor(): void {
    const { n, m, standing, basis, cost, reducedCost, scratch: duals } = this;
    const basic: number[] = [];
    for (let j = 0; j < n + m; j++) {
      if (standing[j] !== Standing.Basic) continue;
      basic.push(j);
      standing[j] = Standing.AtLower;
    }
    basis.factor(basic, 4 * n + this.byRow.size);
    for (let i = 0; i < m; i++) duals[i] = cost[basis.head[i]];
    basis.solveTransposed(duals);
    reducedCost.set(cost);
    for (let i = 0; i < m; i++) {
      if (duals[i] !== 0) this.work += this.byRow.addTo(reducedCost, i, -duals[i]);
      reducedCost[n + i] = -duals[i];
    }
    for (let i = 0; i < m; i++) {
      standing[basis.head[i]] = Standing.Basic;
      reducedCost[basis.head[i]] = 0;
    }
    this.work += 2 * (n + m);
  }

  /** Puts each variable that is not basic at the bound that its reduced cost asks for, and solves for the others. */
  recomputeValues(): void {
    const { n, m, standing, reducedCost, lower, upper, value, cost, scratch: basics } = this;
    basics.fill(0);
    let objective = 0;
    let work = n + 3 * m;
    for (let j = 0; j < n + m; j++) {
      if (standing[j] === Standing.Basic) continue;
      const gain = standing[j] * reducedCost[j];
      if (gain < -LARGEST_SHIFT) standing[j] = -standing[j];
      else if (gain < 0) reducedCost[j] = 0;
      const x = (value[j] = standing[j] === Standing.AtLower ? lower[j] : upper[j]);
      if (x === 0) continue;
      objective += cost[j] * x;
      work += this.addColumn(basics, j, -x);
    }
    this.basis.solve(basics);
    const { head } = this.basis;
    for (let i = 0; i < m; i++) objective += cost[head[i]] * (value[head[i]] = basics[i]);
    this.objective = objective;
    this.work += work;
  }

  /** Returns a function that puts everything back as it is now. No factorisation may come in between. */
  snapshot(): () => void {
    const { basis, objective } = this;
    const { updateCount } = basis;
    const arrays = [this.lower, this.upper, this.value, this.reducedCost, this.edgeWeight];
    const copies = (this.copies ??= arrays.map((array) => new Float64Array(array.length)));
    arrays.forEach((array, k) => copies[k].set(array));
    const [standing, head] = [this.standing.slice(), basis.head.slice()];
    this.work += this.n + this.m;
    return () => {
      arrays.forEach((array, k) => array.set(copies[k]));
      this.standing.set(standing);
      basis.rewind(head, updateCount);
      this.objective = objective;
    };
  }

  /** `dense += factor * column`, for a slack too. Returns the number of entries. */
  addColumn(dense: Float64Array, variable: number, factor: number): number {
    if (variable < this.n) return this.byColumn.addTo(dense, variable, factor);
    dense[variable - this.n] += factor;
    return 1;
  }

  /** A side that the row lacks is put just beyond what its terms can reach. */
  private addRow({ columns, weights, low, high, standing, edgeWeight }: SimplexRow, i: number): void {
    const { unit, rootLower, rootUpper } = this.columns;
    let [largest, least, greatest] = [0, -1, 1];
    for (let k = 0; k < columns.length; k++) {
      const j = columns[k];
      largest = Math.max(largest, Math.abs(weights[k]) * unit[j]);
      least += weights[k] * (weights[k] > 0 ? rootLower[j] : rootUpper[j]);
      greatest += weights[k] * (weights[k] > 0 ? rootUpper[j] : rootLower[j]);
    }
    const scale = (this.rowScale[i] = 1 / (largest || 1));
    for (let k = 0; k < columns.length; k++)
      this.byRow.push(columns[k], weights[k] * unit[columns[k]] * scale);
    this.byRow.close();
    const slack = this.n + i;
    this.lower[slack] = -scale * (high < Infinity ? high : Math.max(greatest, low));
    this.upper[slack] = -scale * (low > -Infinity ? low : Math.min(least, high));
    this.standing[slack] = standing;
    this.edgeWeight[slack] = edgeWeight;
  }
}

function typicalCost({ count, cost, unit }: SimplexColumns): number {
  let [total, squares] = [0, 0];
  for (let j = 0; j < count; j++) {
    total += Math.abs(cost[j] * unit[j]);
    squares += (cost[j] * unit[j]) ** 2;
  }
  return total > 0 ? squares / total : 1;
}
