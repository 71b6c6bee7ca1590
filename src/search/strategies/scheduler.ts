import { PARAMETERS } from "../parameters.js";
import type { Tactic } from "../tactic.js";
import { TrackRecord } from "../track-record.js";

interface Account {
  readonly tactic: Tactic;
  /** Its work so far, each turn's divided by its share at the time. The tactic with the least goes next. */
  virtualTime: number;
  share: number;
  /** Its recent gains in the objective. */
  readonly record: TrackRecord;
  /** The total work at its last success. */
  lastSuccess: number;
}

/** Decides whose turn it is, so that each tactic gets its share of the work. */
export class Scheduler {
  private readonly accounts: Account[];
  private current: Account;
  private work = 0;

  constructor(tactics: readonly Tactic[]) {
    this.accounts = tactics.map((tactic) => ({
      tactic,
      virtualTime: 0,
      share: 0,
      record: new TrackRecord(PARAMETERS.scheduler.memory),
      lastSuccess: 0,
    }));
    this.current = this.accounts[0];
  }

  /** Some tactic must have a share. */
  next(): Tactic {
    const { accounts, work } = this;
    const { fading, successShare } = PARAMETERS.scheduler;
    const bestRate = Math.max(...accounts.map(({ record }) => record.rate()));
    for (const account of accounts) {
      const freshness = (account.lastSuccess / (work + 1)) ** fading;
      const merit = bestRate > 0 ? account.record.rate() / bestRate : 0;
      const share = account.tactic.share;
      account.share = share && share + successShare * freshness * merit;
    }
    const willing = accounts.filter(({ share }) => share > 0);
    this.current = willing.reduce((first, account) =>
      account.virtualTime < first.virtualTime ? account : first,
    );
    // An idle tactic keeps pace with the others, or it would take all the turns when it woke.
    for (const account of accounts) if (account.share === 0) account.virtualTime = this.current.virtualTime;
    return this.current.tactic;
  }

  /** What the turn given by `next` took, and by how much it improved on a solution. */
  record(work: number, gain: number): void {
    const account = this.current;
    const { turnCost, usualTurn } = PARAMETERS.scheduler;
    this.work += work;
    account.virtualTime += (work + turnCost) / account.share;
    // Ageing by work rather than by turns is fair to a tactic that takes short ones.
    account.record.add(gain, work + turnCost, work / usualTurn);
    if (gain > 0) account.lastSuccess = this.work;
  }
}
