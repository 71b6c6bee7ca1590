import { SparseLists } from "./sparse-lists.js";

/** A pivot is at least this part of the largest candidate in its column. */
const PIVOT_THRESHOLD = 0.1;
const SMALLEST_PIVOT = 1e-9;
/** Smaller entries are rounding noise, and are dropped. */
export const NOISE = 1e-13;
const UNPIVOTED = -1;

/**
 * The LU factors of a basis. Singleton columns and rows are pivoted first, which makes no fill; what is left is
 * eliminated column by column, sparsest first. Each basic variable is known by the row of its pivot, so solving
 * needs no permutation. A slack is the unit column of its row, and costs nothing here.
 */
export class LuFactors {
  /** Entries touched, as a measure of effort. */
  work = 0;
  /** For each elimination step, the multiples of its pivot row that it subtracts from other rows. */
  private readonly lower = new SparseLists();
  private readonly lowerRow: Int32Array;
  /** The structural columns in pivot order, without their pivots. */
  private readonly upper = new SparseLists();
  private readonly upperByRow = new SparseLists();
  private readonly pivotRow: Int32Array;
  private readonly pivot: Float64Array;
  /** The rows whose slack is basic and that some structural column has an entry in. */
  private readonly slackRows: Int32Array;
  private slackCount = 0;

  // Scratch space for `factor`. A member is a position in its list of structural columns.
  private readonly members = new SparseLists();
  private readonly membersByRow = new SparseLists();
  private readonly columnCount: Int32Array;
  private readonly rowCount: Int32Array;
  private readonly stack: Int32Array;
  private readonly dense: Float64Array;
  private readonly isListed: Uint8Array;

  constructor(
    private readonly columns: SparseLists,
    private readonly rows: number,
  ) {
    this.lowerRow = new Int32Array(rows);
    this.pivotRow = new Int32Array(rows);
    this.pivot = new Float64Array(rows);
    this.slackRows = new Int32Array(rows);
    this.columnCount = new Int32Array(Math.max(rows, columns.count));
    this.rowCount = new Int32Array(rows);
    this.stack = new Int32Array(this.columnCount.length);
    this.dense = new Float64Array(rows);
    this.isListed = new Uint8Array(rows);
  }

  /**
   * Factors the basis of the variables `basic`, and sets `head[row]` to the variable pivoted in each row. The slack of
   * row `i` is variable `columns.count + i`. Dependent columns are left out, and slacks take the rows that remain.
   */
  factor(basic: readonly number[], head: Int32Array): void {
    const { columns, rows } = this;
    head.fill(UNPIVOTED);
    for (const variable of basic) if (variable >= columns.count) head[variable - columns.count] = variable;
    const structural = basic.filter((variable) => variable < columns.count);
    this.lower.truncate(0);
    this.upper.truncate(0);
    this.countEntries(structural, head);
    this.pivotColumnSingletons(structural, head);
    this.pivotRowSingletons(structural, head);
    const firstStep = this.lower.count;
    const { columnCount } = this;
    const nucleus = [...structural.keys()].filter((member) => columnCount[member] > 0);
    nucleus.sort((a, b) => columnCount[a] - columnCount[b]);
    for (const member of nucleus) this.eliminate(structural[member], firstStep, head);
    this.upperByRow.transpose(this.upper, rows, this.pivotRow);
    this.slackCount = 0;
    for (let row = 0; row < rows; row++) {
      if (head[row] === UNPIVOTED) head[row] = columns.count + row;
      if (head[row] >= columns.count && this.upperByRow.lengthOf(row) > 0)
        this.slackRows[this.slackCount++] = row;
    }
    this.work += 8 * (rows + this.upper.size + this.lower.size);
  }

  /** Replaces `x` by `B⁻¹ x`. */
  solve(x: Float64Array): void {
    const { lower, lowerRow, upper, pivotRow, pivot } = this;
    let work = lower.count + upper.count;
    for (let step = 0; step < lower.count; step++) {
      const value = x[lowerRow[step]];
      if (value !== 0) work += lower.addTo(x, step, -value);
    }
    for (let k = upper.count - 1; k >= 0; k--) {
      const row = pivotRow[k];
      if (x[row] === 0) continue;
      if (Math.abs(x[row]) < NOISE) x[row] = 0;
      else work += upper.addTo(x, k, -(x[row] /= pivot[k]));
    }
    this.work += work;
  }

  /** Replaces `y` by `y B⁻¹`. */
  solveTransposed(y: Float64Array): void {
    const { lower, lowerRow, upperByRow, pivotRow, pivot, slackRows } = this;
    let work = this.slackCount + this.upper.count + lower.size;
    for (let k = 0; k < this.slackCount; k++) {
      const row = slackRows[k];
      if (y[row] !== 0) work += upperByRow.addTo(y, row, -y[row]);
    }
    for (let k = 0; k < this.upper.count; k++) {
      const row = pivotRow[k];
      if (y[row] === 0) continue;
      if (Math.abs(y[row]) < NOISE) y[row] = 0;
      else work += upperByRow.addTo(y, row, -(y[row] /= pivot[k]));
    }
    for (let step = lower.count - 1; step >= 0; step--) y[lowerRow[step]] -= lower.dot(step, y);
    this.work += work;
  }

  /** Counts, for each structural column and each row, the entries that lie outside the slacks' rows. */
  private countEntries(structural: readonly number[], head: Int32Array): void {
    const { members, membersByRow } = this;
    const { start, index } = this.columns;
    members.truncate(0);
    structural.forEach((column, member) => {
      for (let at = start[column]; at < start[column + 1]; at++) {
        if (head[index[at]] === UNPIVOTED) members.push(index[at], 0);
      }
      members.close();
      this.columnCount[member] = members.lengthOf(member);
    });
    membersByRow.transpose(members, this.rows);
    for (let row = 0; row < this.rows; row++) this.rowCount[row] = membersByRow.lengthOf(row);
  }

  private pivotColumnSingletons(structural: readonly number[], head: Int32Array): void {
    const { members, membersByRow, columnCount, stack } = this;
    let size = 0;
    for (let member = 0; member < structural.length; member++)
      if (columnCount[member] === 1) stack[size++] = member;
    while (size > 0) {
      const member = stack[--size];
      if (columnCount[member] !== 1) continue;
      let at = members.start[member];
      while (head[members.index[at]] !== UNPIVOTED) at++;
      const row = members.index[at];
      this.pivotAsItStands(structural[member], row, head);
      for (at = membersByRow.start[row]; at < membersByRow.start[row + 1]; at++) {
        if (--columnCount[membersByRow.index[at]] === 1) stack[size++] = membersByRow.index[at];
      }
    }
  }

  /** Taking a singleton row shortens no other column, so it makes no new singleton column. */
  private pivotRowSingletons(structural: readonly number[], head: Int32Array): void {
    const { members, membersByRow, columnCount, rowCount, stack } = this;
    let size = 0;
    for (let row = 0; row < this.rows; row++)
      if (head[row] === UNPIVOTED && rowCount[row] === 1) stack[size++] = row;
    while (size > 0) {
      const row = stack[--size];
      if (rowCount[row] !== 1) continue;
      let at = membersByRow.start[row];
      while (columnCount[membersByRow.index[at]] <= 0) at++;
      const member = membersByRow.index[at];
      this.pivotAsItStands(structural[member], row, head);
      columnCount[member] = 0;
      for (at = members.start[member]; at < members.start[member + 1]; at++) {
        const other = members.index[at];
        if (--rowCount[other] === 1 && head[other] === UNPIVOTED) stack[size++] = other;
      }
    }
  }

  /** Pivots a column that no earlier elimination step changes. */
  private pivotAsItStands(column: number, row: number, head: Int32Array): void {
    const { start, index, value } = this.columns;
    let at = start[column];
    while (index[at] !== row) at++;
    const pivot = value[at];
    for (at = start[column]; at < start[column + 1]; at++)
      this.addEntry(index[at], value[at], row, pivot, head);
    this.closePivot(column, row, pivot, head);
  }

  /** Applies the steps from `firstStep` on to a column, and pivots it in the sparsest row that is stable enough. */
  private eliminate(column: number, firstStep: number, head: Int32Array): void {
    const { dense, lower, lowerRow, rowCount, stack: listed } = this;
    let size = this.scatter(this.columns, column, 1, 0);
    for (let i = 0; i < size; i++) rowCount[listed[i]]--;
    for (let step = firstStep; step < lower.count; step++) {
      const value = dense[lowerRow[step]];
      if (value !== 0) size = this.scatter(lower, step, -value, size);
    }
    this.work += lower.count - firstStep;
    let largest = 0;
    for (let i = 0; i < size; i++) {
      if (head[listed[i]] === UNPIVOTED) largest = Math.max(largest, Math.abs(dense[listed[i]]));
    }
    const least = Math.max(SMALLEST_PIVOT, PIVOT_THRESHOLD * largest);
    let row = UNPIVOTED;
    for (let i = 0; i < size; i++) {
      const other = listed[i];
      if (head[other] !== UNPIVOTED || Math.abs(dense[other]) < least) continue;
      if (row === UNPIVOTED || rowCount[other] < rowCount[row]) row = other;
    }
    if (row !== UNPIVOTED) {
      for (let i = 0; i < size; i++) this.addEntry(listed[i], dense[listed[i]], row, dense[row], head);
      this.closePivot(column, row, dense[row], head);
    }
    for (let i = 0; i < size; i++) dense[listed[i]] = this.isListed[listed[i]] = 0;
  }

  /** Adds a multiple of a list to `dense`, whose `size` rows in use are in `stack`. Returns their new number. */
  private scatter(lists: SparseLists, list: number, factor: number, size: number): number {
    const { dense, isListed, stack } = this;
    const { index, value } = lists;
    for (let at = lists.start[list], end = lists.start[list + 1]; at < end; at++) {
      const row = index[at];
      dense[row] += factor * value[at];
      if (isListed[row] === 0) stack[size++] = row;
      isListed[row] = 1;
    }
    this.work += lists.lengthOf(list);
    return size;
  }

  private addEntry(row: number, value: number, pivotRow: number, pivot: number, head: Int32Array): void {
    if (row === pivotRow || Math.abs(value) < NOISE) return;
    if (head[row] === UNPIVOTED) this.lower.push(row, value / pivot);
    else this.upper.push(row, value);
  }

  private closePivot(column: number, row: number, pivot: number, head: Int32Array): void {
    const { lower, upper } = this;
    head[row] = column;
    this.pivotRow[upper.count] = row;
    this.pivot[upper.count] = pivot;
    upper.close();
    if (lower.size === lower.start[lower.count]) return;
    this.lowerRow[lower.count] = row;
    lower.close();
  }
}
