import type { Random } from "../kernel/random.js";
import { PARAMETERS } from "./parameters.js";
import { TrackRecord } from "./track-record.js";

/** Chooses among numbered options at random, in proportion to their recent reward for effort. */
export class Bandit {
  private readonly records: TrackRecord[];

  constructor(
    size: number,
    private readonly random: Random,
  ) {
    this.records = Array.from({ length: size }, () => new TrackRecord(PARAMETERS.bandit.memory, 0));
  }

  pick(): number {
    const untried = this.records.findIndex(({ effort }) => effort === 0);
    if (untried >= 0) return untried;
    return this.random.weighted(this.records.map((record) => record.rate(PARAMETERS.bandit.credit)));
  }

  /** `effort` is positive, and a usual reward is about 1. */
  record(option: number, reward: number, effort: number): void {
    this.records[option].add(reward, effort);
  }
}
