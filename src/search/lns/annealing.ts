import type { Random } from "../../kernel/random.js";
import { PARAMETERS } from "../parameters.js";
import { luby } from "../restarts.js";

/**
 * Sets the cost that each move may reach. While moves improve, they must. As they stall, more of them may end level.
 * After a long stall comes a round of simulated annealing, from a temperature on the scale of the latest gains.
 */
export class Annealing {
  /** Rounds since the best cost last fell. */
  private fruitlessRounds = 0;
  /** Moves since the cost last fell, or since the last round. */
  private stalls = 0;
  /** The mean logarithm of the recent gains. */
  private logGain = 0;
  /** The temperature is `cooling` times the moves left in the round. */
  private movesLeft = 0;
  private cooling = 0;

  constructor(private readonly random: Random) {}

  get isHot(): boolean {
    return this.movesLeft > 0;
  }

  get usualGain(): number {
    return Math.exp(this.logGain);
  }

  /** The greatest cost to allow in a move from a solution that costs `cost`. */
  limitFrom(cost: number): number {
    const { random } = this;
    const { levelAfter, mostLevel } = PARAMETERS.annealing;
    if (this.isHot)
      return cost + Math.floor(-this.cooling * this.movesLeft * Math.log(1 - random.fraction()));
    return random.chance(Math.min(mostLevel, this.stalls / levelAfter)) ? cost : cost - 1;
  }

  /** Notes a move that lowered the cost by `gain`. True if a round of annealing begins with the next move. */
  record(gain: number, isBest: boolean): boolean {
    const { gainSmoothing, patience, roundLength, heat } = PARAMETERS.annealing;
    if (isBest) this.fruitlessRounds = 0;
    if (this.isHot) {
      this.movesLeft--;
      return false;
    }
    if (gain > 0) this.logGain += gainSmoothing * (Math.log(gain) - this.logGain);
    this.stalls = gain > 0 ? this.stalls >> 2 : this.stalls + 1;
    if (this.stalls < patience) return false;
    this.stalls = patience >> 1;
    this.movesLeft = roundLength * luby(this.fruitlessRounds++);
    this.cooling =
      (heat * this.usualGain * (3 + this.fruitlessRounds) ** this.random.fraction()) / this.movesLeft;
    return true;
  }
}
