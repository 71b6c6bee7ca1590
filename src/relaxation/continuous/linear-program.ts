import { clamp } from "../../constraints/float/intervals.js";
import { DualSimplex } from "../simplex/dual-simplex.js";
import { Ending, type SimplexColumns, Standing } from "../simplex/problem.js";
import { Certificate } from "./certificate.js";
import { balancedUnits, type Box, RealRow } from "./rows.js";

export const enum Verdict {
  Optimal,
  Infeasible,
  /** The rows allow ever better points, or would need points beyond the last radius. `values` is a feasible one. */
  Unbounded,
  /** The budget is spent. Solving again goes on from here. */
  Unfinished,
  /** The simplex has lost its way. */
  Failed,
}

const FIRST_RADIUS = 1e3;
const RADIUS_GROWTH = 1e3;
/** A greater radius costs accuracy, so it is not kept for the next solve, nor tried before looking for a ray. */
const SAFE_RADIUS = 1e6;
export const LAST_RADIUS = 1e15;
/** The simplex's unit, in which its tolerance is 10⁻⁷. */
const USUAL_UNIT = 1e-2;
/** A solve has failed if it takes this many pivots for each row and column. */
const MOST_PIVOTS = 30;

/**
 * Minimises over real rows and columns that may be unbounded. The simplex needs finite bounds, so it sees each column
 * within a radius of its value nearest to zero. The radius grows for as long as the certificate rests on it.
 */
export class LinearProgram implements Box {
  /** To be set before each solve. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly values: Float64Array;
  /** Of the last solve that ended optimal or infeasible. */
  readonly certificate: Certificate;
  radius = FIRST_RADIUS;
  pivots = 0;
  /** Entries touched. */
  work = 0;
  private readonly columns: SimplexColumns;
  private simplex: DualSimplex<RealRow> | undefined;
  /** Of the solve in progress: the rows given, those of them that the simplex has, and when it counts as failed. */
  private rows: readonly RealRow[] = [];
  private loaded: readonly RealRow[] = [];
  private unit: number | undefined;
  private pivotLimit = 0;

  constructor(readonly cost: Float64Array) {
    const count = cost.length;
    const floats = (): Float64Array => new Float64Array(count);
    [this.lower, this.upper, this.values] = [floats(), floats(), floats()];
    this.certificate = new Certificate(count);
    this.columns = {
      ...{
        count,
        cost,
        lower: floats(),
        upper: floats(),
        rootLower: floats(),
        rootUpper: floats(),
        unit: floats(),
      },
      standing: new Int8Array(count).fill(Standing.AtLower),
      edgeWeight: floats().fill(1),
    };
  }

  get objective(): number {
    return this.cost.reduce((total, cost, j) => total + cost * this.values[j], 0);
  }

  /**
   * Begins a solve, from the last basis. Given a `unit`, it starts afresh, balances the columns, and leaves out the fixed columns, whose large
   * weights would loosen the simplex's tolerance on a row.
   */
  start(rows: readonly RealRow[], unit?: number): this {
    const isSame = rows.length === this.rows.length && rows.every((row, i) => row === this.rows[i]);
    const isReset = unit !== undefined || this.unit !== undefined || this.radius > SAFE_RADIUS;
    if (!isSame || isReset) this.unload();
    if (isReset) {
      this.columns.standing.fill(Standing.AtLower);
      for (const row of rows) row.standing = Standing.Basic;
    }
    [this.rows, this.unit] = [rows, unit];
    this.radius = Math.min(this.radius, SAFE_RADIUS);
    this.pivotLimit = this.pivots + MOST_PIVOTS * (rows.length + this.cost.length + 10);
    return this;
  }

  /** Goes on for about `budget` work. */
  solve(budget: number): Verdict {
    for (; ; this.radius *= RADIUS_GROWTH) {
      const simplex = this.fitBounds();
      const [work, pivots] = [simplex.work, simplex.pivots];
      const ending = simplex.solve(Infinity, Math.min(budget, 1000 * this.pivotLimit));
      this.work += simplex.work - work;
      this.pivots += simplex.pivots - pivots;
      if (ending === Ending.Unfinished)
        return this.pivots < this.pivotLimit && simplex.pivots > pivots ? Verdict.Unfinished : Verdict.Failed;
      const isOptimal = ending === Ending.Optimal;
      const multipliers = new Float64Array(this.loaded.length);
      simplex.readMultipliers(multipliers);
      simplex.readValues(this.values);
      this.certificate.addUp(this.loaded, multipliers, isOptimal ? this.cost : undefined);
      if (!this.values.every(Number.isFinite)) return Verdict.Failed;
      if (!this.restsOnRadius()) return isOptimal ? Verdict.Optimal : Verdict.Infeasible;
      if (this.radius >= LAST_RADIUS) return isOptimal ? Verdict.Unbounded : Verdict.Failed;
      if (isOptimal && this.radius >= SAFE_RADIUS && hasRay(this.rows, this.cost, this))
        return Verdict.Unbounded;
    }
  }

  solveFully(): Verdict {
    let verdict = Verdict.Unfinished;
    while (verdict === Verdict.Unfinished) verdict = this.solve(Infinity);
    return verdict;
  }

  /** Cuts the bounds to the radius, and returns a simplex that allows them. */
  private fitBounds(): DualSimplex<RealRow> {
    const { lower, upper, rootLower, rootUpper } = this.columns;
    let isInside = true;
    for (let j = 0; j < lower.length; j++) {
      const centre = clamp(0, this.lower[j], this.upper[j]);
      lower[j] = Math.max(this.lower[j], centre - this.radius);
      upper[j] = Math.min(this.upper[j], centre + this.radius);
      isInside &&= lower[j] >= rootLower[j] && upper[j] <= rootUpper[j];
    }
    this.work += 10 * lower.length;
    if (isInside && this.simplex) return this.simplex;
    // A simplex that the bounds have outgrown is replaced by one that allows the old bounds too.
    for (let j = 0; j < lower.length; j++) {
      rootLower[j] = this.simplex ? Math.min(rootLower[j], lower[j]) : lower[j];
      rootUpper[j] = this.simplex ? Math.max(rootUpper[j], upper[j]) : upper[j];
    }
    this.unload();
    const rows =
      this.unit === undefined ? this.rows : this.rows.map((row) => row.withoutFixed(this.lower, this.upper));
    if (this.unit === undefined) this.columns.unit.fill(USUAL_UNIT * Math.max(1, this.radius / SAFE_RADIUS));
    else this.columns.unit.set(balancedUnits(rows, lower.length).map((unit) => unit * this.unit!));
    this.loaded = this.rows.filter((_, i) => rows[i].columns.length > 0);
    this.simplex = new DualSimplex(
      this.columns,
      rows.filter((row) => row.columns.length > 0),
    );
    this.work += this.simplex.work;
    return this.simplex;
  }

  private unload(): void {
    this.simplex?.saveBasis();
    this.simplex = undefined;
  }

  private restsOnRadius(): boolean {
    const { certificate, columns } = this;
    return certificate.weights.some(
      (weight, j) =>
        (weight > 0 ? columns.lower[j] > this.lower[j] : columns.upper[j] < this.upper[j]) &&
        !certificate.isCancelled(j),
    );
  }
}

/** A direction counts if it keeps each row, and lowers the cost, to this part of the terms that move. */
const RAY_TOLERANCE = 1e-12;
const LEAST_RAY_GAIN = 1e-7;

/** Whether from any point of the rows and the box there is a direction that stays inside and lowers the cost for ever. */
export function hasRay(rows: readonly RealRow[], cost: Float64Array, box: Box): boolean {
  const units = balancedUnits(rows, cost.length);
  const program = new LinearProgram(cost.map((weight, j) => weight * units[j]));
  program.lower.set(box.lower.map((low) => (low === -Infinity ? -1 : 0)));
  program.upper.set(box.upper.map((high) => (high === Infinity ? 1 : 0)));
  const cone = rows.map(
    ({ columns, weights, low, high }) =>
      new RealRow(
        columns,
        weights.map((weight, k) => weight * units[columns[k]]),
        low > -Infinity ? 0 : low,
        high < Infinity ? 0 : high,
      ),
  );
  if (program.start(cone, USUAL_UNIT).solveFully() !== Verdict.Optimal) return false;
  const ray = program.values.map((value, j) =>
    Math.abs(value) < RAY_TOLERANCE ? 0 : clamp(value, program.lower[j], program.upper[j]),
  );
  const slope = ({ columns, weights }: Pick<RealRow, "columns" | "weights">): number => {
    const terms = columns.map((j, k) => weights[k] * ray[j]);
    return terms.reduce((a, b) => a + b, 0) / (terms.reduce((a, b) => a + Math.abs(b), 0) || 1);
  };
  const isKept = (row: RealRow): boolean =>
    slope(row) >= row.low - RAY_TOLERANCE && slope(row) <= row.high + RAY_TOLERANCE;
  return (
    slope({ columns: [...cost.keys()], weights: [...program.cost] }) < -LEAST_RAY_GAIN && cone.every(isKept)
  );
}
