/** Lets a redundant propagator skip some of its runs while they do not pay. */
export abstract class Throttle {
  protected rest = 0;

  /** Whether to skip this run. The root is never skipped: what it prunes lasts. */
  skips(level: number): boolean {
    if (this.rest === 0 || level === 0) return false;
    this.rest--;
    return true;
  }

  /** Called after each run that was not skipped. */
  abstract record(hasPaid: boolean): void;
}

/** Runs in a row that may come to nothing before any is skipped. */
const PATIENCE = 64;
const LONGEST_PRUNING_REST = 128;

/** Skips more and more runs while they prune nothing. */
export class PruningThrottle extends Throttle {
  private futileRuns = 0;

  record(hasPruned: boolean): void {
    this.futileRuns = hasPruned
      ? this.futileRuns >> 1
      : Math.min(this.futileRuns + 1, PATIENCE * LONGEST_PRUNING_REST);
    this.rest = hasPruned ? 0 : (this.futileRuns / PATIENCE) | 0;
  }
}

/** About how many runs the failure rate is averaged over. */
const MEMORY = 64;
const LONGEST_FAILURE_REST = 256;

/**
 * Spaces out runs by how seldom they fail. It suits a costly rule that often moves a bound which cheaper propagators
 * would soon have moved, since that saves no search.
 */
export class FailureThrottle extends Throttle {
  private failureRate = 0.5;

  /** A rule that fails more often than `breakEven` never rests. */
  constructor(private readonly breakEven: number) {
    super();
  }

  record(hasFailed: boolean): void {
    this.failureRate += ((hasFailed ? 1 : 0) - this.failureRate) / MEMORY;
    this.rest = Math.min(LONGEST_FAILURE_REST, this.breakEven / this.failureRate) | 0;
  }
}
