/** What something has gained in its recent turns, and the work that they took. */
export class TrackRecord {
  gain = 0;
  private turns = 0;

  /** `memory` is the weight that past turns keep after each new one. */
  constructor(
    private readonly memory: number,
    public effort = 1,
  ) {}

  /** The gain for each unit of work, had it gained `credit` more. */
  rate(credit = 0): number {
    return (this.gain + credit) / this.effort;
  }

  get meanEffort(): number {
    return this.effort / this.turns;
  }

  /** A turn of `length` 2 ages the past as much as two usual ones. */
  add(gain: number, effort: number, length = 1): void {
    const memory = this.memory ** length;
    this.gain = memory * this.gain + gain;
    this.turns = memory * this.turns + 1;
    this.effort = memory * this.effort + effort;
  }
}
