import type { Tactic } from "./tactic.js";
import { TrackRecord } from "./track-record.js";

/** The tactic that improves the objective fastest gains this much share, and the others in proportion. */
const SUCCESS_SHARE = 2;
/** A success counts half when the total effort has grown by this fraction. */
const HALF_LIFE = 0.3;
/** What is left of a tactic's record after each of its turns. */
const MEMORY = 0.8;
/** Charged for a turn on top of its work. */
const TURN_COST = 100;

interface Account {
  readonly tactic: Tactic;
  /** Its work so far, each turn's divided by its share at the time. The least in debt goes next. */
  debt: number;
  share: number;
  /** Of its gains in the objective. */
  readonly record: TrackRecord;
  /** The total work at its last success. */
  lastSuccess: number;
}

/** Decides whose turn it is, so that each tactic gets its share of the work. */
export class Rota {
  private readonly accounts: Account[];
  private current: Account;
  private work = 0;

  constructor(tactics: readonly Tactic[]) {
    this.accounts = tactics.map((tactic) => ({
      tactic,
      debt: 0,
      share: 0,
      record: new TrackRecord(MEMORY),
      lastSuccess: 0,
    }));
    this.current = this.accounts[0];
  }

  /** Some tactic must have a share. */
  next(): Tactic {
    const { accounts, work } = this;
    const bestRate = Math.max(...accounts.map(({ record }) => record.rate()));
    for (const account of accounts) {
      const freshness = 0.5 ** ((work - account.lastSuccess) / (HALF_LIFE * work + 1));
      const merit = bestRate > 0 ? account.record.rate() / bestRate : 0;
      const share = account.tactic.share;
      account.share = share && share + SUCCESS_SHARE * freshness * merit;
    }
    const willing = accounts.filter(({ share }) => share > 0);
    this.current = willing.reduce((first, account) => (account.debt < first.debt ? account : first));
    // A tactic saves up no claim while it has nothing to do.
    for (const account of accounts) if (account.share === 0) account.debt = this.current.debt;
    return this.current.tactic;
  }

  /** What the turn given by `next` took, and by how much it improved on a solution. */
  record(work: number, gain: number): void {
    const account = this.current;
    this.work += work;
    account.debt += (work + TURN_COST) / account.share;
    account.record.add(gain, work + TURN_COST);
    if (gain > 0) account.lastSuccess = this.work;
  }
}
