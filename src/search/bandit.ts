import { sum } from "../kernel/integers.js";
import type { Random } from "../kernel/random.js";
import { PARAMETERS } from "./parameters.js";
import { TrackRecord } from "./track-record.js";

/** Chooses among numbered options at random, so that each gets effort in proportion to its recent reward for effort. */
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
    const { records } = this;
    const leastRate = (PARAMETERS.bandit.credit * records.length) / sum(records.map(({ effort }) => effort));
    return this.random.weighted(records.map((record) => (record.rate() + leastRate) / record.meanEffort));
  }

  /** `effort` is positive, and a usual reward is about 1. */
  record(option: number, reward: number, effort: number): void {
    this.records[option].add(reward, effort);
  }
}
