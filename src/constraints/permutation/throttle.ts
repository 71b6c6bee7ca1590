/** Runs in a row that may come to nothing before any is skipped. */
const PATIENCE = 64;
const LONGEST_REST = 128;

/** Lets a redundant propagator skip more and more of its runs while they prune nothing. */
export class Throttle {
  private futileRuns = 0;
  private rest = 0;

  /** Whether to skip this run. The root is never skipped: what it prunes lasts. */
  skips(level: number): boolean {
    if (this.rest === 0 || level === 0) return false;
    this.rest--;
    return true;
  }

  record(hasPruned: boolean): void {
    this.futileRuns = hasPruned
      ? this.futileRuns >> 1
      : Math.min(this.futileRuns + 1, PATIENCE * LONGEST_REST);
    this.rest = hasPruned ? 0 : (this.futileRuns / PATIENCE) | 0;
  }
}
