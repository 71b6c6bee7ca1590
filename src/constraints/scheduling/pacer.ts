/** About how many runs the failure rate is averaged over. */
const MEMORY = 64;
const LONGEST_REST = 256;

/**
 * Spaces out the runs of a costly redundant rule by how seldom they fail. Pruning does not count: these rules often
 * move a bound that the cheaper propagators would soon have moved, and that saves no search.
 */
export class Pacer {
  private failureRate = 0.5;
  private rest = 0;

  /** A rule that fails more often than `breakEven` never rests. */
  constructor(private readonly breakEven: number) {}

  /** Whether to skip this run. The root is never skipped: what it prunes lasts. */
  skips(level: number): boolean {
    if (this.rest === 0 || level === 0) return false;
    this.rest--;
    return true;
  }

  record(hasFailed: boolean): void {
    this.failureRate += ((hasFailed ? 1 : 0) - this.failureRate) / MEMORY;
    this.rest = Math.min(LONGEST_REST, this.breakEven / this.failureRate) | 0;
  }
}
