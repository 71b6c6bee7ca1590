import { grown } from "../../kernel/arrays.js";
import { LuFactors, NOISE } from "./lu-factors.js";
import { SparseLists } from "./sparse-lists.js";

const MOST_UPDATES = 100;

/** The basis matrix `B`, as LU factors and the product-form updates made since. */
export class Basis {
  /** The basic variable of each row. */
  readonly head: Int32Array;
  private readonly factors: LuFactors;
  /** For each update: the entering column in the basis before it, without its pivot. */
  private readonly updates = new SparseLists();
  private updateRow = new Int32Array(MOST_UPDATES);
  private updatePivot = new Float64Array(MOST_UPDATES);
  private updateWork = 0;
  /** What the last factorisation cost, and what the updates had cost by then. */
  private factorWork = 0;
  private updateWorkThen = 0;

  constructor(columns: SparseLists, rows: number) {
    this.head = new Int32Array(rows);
    this.factors = new LuFactors(columns, rows);
  }

  get work(): number {
    return this.factors.work + this.updateWork;
  }

  get updateCount(): number {
    return this.updates.count;
  }

  /** Whether the updates have cost more than factoring again would. */
  get isStale(): boolean {
    return this.updates.count >= MOST_UPDATES || this.updateWork - this.updateWorkThen > 4 * this.factorWork;
  }

  /** Asks for a factorisation, because the updates have lost accuracy. */
  markStale(): void {
    this.factorWork = -1;
  }

  /** See `LuFactors.factor`. `extraWork` is what else the caller spends on each factorisation. */
  factor(basic: readonly number[], extraWork: number): void {
    const before = this.factors.work;
    this.factors.factor(basic, this.head);
    this.updates.truncate(0);
    this.factorWork = this.factors.work - before + extraWork;
    this.updateWorkThen = this.updateWork;
  }

  /** Makes `variable` basic in `row`. `column` is its column after `solve`, with nonzeros in the first `size` of `rows`. */
  replace(row: number, variable: number, column: Float64Array, rows: Int32Array, size: number): void {
    const { updates } = this;
    if (updates.count === this.updateRow.length) {
      this.updateRow = grown(this.updateRow, 0);
      this.updatePivot = grown(this.updatePivot, 0);
    }
    this.head[row] = variable;
    this.updateRow[updates.count] = row;
    this.updatePivot[updates.count] = column[row];
    for (let i = 0; i < size; i++) if (rows[i] !== row) updates.push(rows[i], column[rows[i]]);
    updates.close();
  }

  /** Goes back to the basis `head` that stood after `updateCount` updates, with no factorisation since. */
  rewind(head: Int32Array, updateCount: number): void {
    this.head.set(head);
    this.updates.truncate(updateCount);
  }

  /** Replaces `x` by `B⁻¹ x`. */
  solve(x: Float64Array): void {
    const { updates, updateRow, updatePivot } = this;
    this.factors.solve(x);
    for (let k = 0; k < updates.count; k++) {
      const row = updateRow[k];
      if (Math.abs(x[row]) < NOISE) x[row] = 0;
      else this.updateWork += updates.addTo(x, k, -(x[row] /= updatePivot[k]));
    }
  }

  /** Replaces `y` by `y B⁻¹`. */
  solveTransposed(y: Float64Array): void {
    const { updates, updateRow, updatePivot } = this;
    for (let k = updates.count - 1; k >= 0; k--) {
      y[updateRow[k]] = (y[updateRow[k]] - updates.dot(k, y)) / updatePivot[k];
    }
    this.updateWork += updates.size;
    this.factors.solveTransposed(y);
  }
}
