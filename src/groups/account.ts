/** What a group earns, in propagator runs, for each conflict that its prunings help to explain. */
const WORTH_OF_USE = 100;
/** Without learning nothing tells which prunings mattered, so each one earns this. */
const WORTH_OF_PRUNING = 20;
/** A group may save up this many allowances, so that a good start does not pay for a long idle run. */
const MOST_SAVINGS = 4;

/** What a redundant group has cost and what it has been worth. It counts runs, not time, so search stays repeatable. */
export class Account {
  private balance: number;
  private lastUse = 0;

  constructor(
    private readonly allowance: number,
    private readonly learns: boolean,
  ) {
    this.balance = allowance;
  }

  /** Whether the group should leave the search. */
  get isSpent(): boolean {
    return this.balance < 0;
  }

  settle(runs: number, prunings: number): void {
    const earned = this.learns ? 0 : prunings * WORTH_OF_PRUNING;
    this.balance = Math.min(this.balance + earned - runs, MOST_SAVINGS * this.allowance);
  }

  /** Each conflict has an epoch of its own, and pays once. */
  noteUse(epoch: number): void {
    if (epoch !== this.lastUse && this.balance >= 0) this.balance += WORTH_OF_USE;
    this.lastUse = epoch;
  }
}
