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

  add(gain: number, effort: number): void {
    this.gain = this.memory * this.gain + gain;
    this.turns = this.memory * this.turns + 1;
    this.effort = this.memory * this.effort + effort;
  }
}
