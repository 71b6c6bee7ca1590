import { grown } from "./arrays.js";

/** Numbers that backtracking restores. Read `values[cell]` freely; write only through `set`. */
export class Cells {
  values = new Float64Array(64);
  /** The visit to a level in which each cell was last saved: once a visit is enough. */
  private savedIn = new Float64Array(64);
  private count = 0;
  /** Changes whenever search changes level, and is 0 at the root, where nothing is saved. */
  private visit = 0;
  private visits = 0;
  private logCell = new Int32Array(256);
  private logValue = new Float64Array(256);
  logSize = 0;

  reserve(cells: number): void {
    if (cells <= this.values.length) return;
    this.values = grown(this.values, cells);
    this.savedIn = grown(this.savedIn, cells);
  }

  /** Makes `count` consecutive cells, and returns the first. */
  make(initial: number, count = 1): number {
    const first = this.count;
    this.reserve((this.count += count));
    for (let cell = first; cell < this.count; cell++) this.values[cell] = initial;
    return first;
  }

  get(cell: number): number {
    return this.values[cell];
  }

  set(cell: number, value: number): void {
    if (this.savedIn[cell] < this.visit) this.save(cell);
    this.values[cell] = value;
  }

  openLevel(): void {
    this.visit = ++this.visits;
  }

  /** Undoes the writes made since the log had `logSize` entries. */
  undoTo(logSize: number, isRoot: boolean): void {
    const { values, logCell, logValue } = this;
    for (let i = this.logSize - 1; i >= logSize; i--) values[logCell[i]] = logValue[i];
    this.logSize = logSize;
    this.visit = isRoot ? 0 : ++this.visits;
  }

  private save(cell: number): void {
    const entry = this.logSize++;
    if (entry === this.logCell.length) {
      this.logCell = grown(this.logCell, 0);
      this.logValue = grown(this.logValue, 0);
    }
    this.logCell[entry] = cell;
    this.logValue[entry] = this.values[cell];
    this.savedIn[cell] = this.visit;
  }
}
