import { sum } from "../../kernel/integers.js";
import type { Random } from "../../kernel/random.js";

/** What is left of an option's record after each use. */
const MEMORY = 0.95;
/** Keeps an option that has had no reward in the draw. */
const CREDIT = 0.3;

/** Chooses among numbered options at random, in proportion to their recent reward for effort. */
export class Bandit {
  private readonly reward: number[];
  private readonly effort: number[];

  constructor(
    size: number,
    private readonly random: Random,
  ) {
    this.reward = new Array<number>(size).fill(0);
    this.effort = new Array<number>(size).fill(0);
  }

  pick(): number {
    const { reward, effort } = this;
    if (effort.includes(0)) return effort.indexOf(0);
    const worths = reward.map((earned, option) => (earned + CREDIT) / effort[option]);
    let ticket = this.random.fraction() * sum(worths);
    return Math.max(
      0,
      worths.findIndex((worth) => (ticket -= worth) <= 0),
    );
  }

  /** `effort` is positive, and a usual reward is about 1. */
  record(option: number, reward: number, effort: number): void {
    this.reward[option] = MEMORY * this.reward[option] + reward;
    this.effort[option] = MEMORY * this.effort[option] + effort;
  }
}
