/** A small seeded generator: a Weyl sequence through an integer hash. The same seed gives the same numbers. */
export class Random {
  private readonly state = new Int32Array(1);

  constructor(seed: number) {
    this.state[0] = Math.imul(seed, 0x2c1b3c6d) ^ Math.floor(seed / 2 ** 32);
  }

  /** In [0, 1). */
  fraction(): number {
    let z = (this.state[0] += 0x61c88647) | 0;
    z = Math.imul(z ^ (z >>> 16), 0x7feb352d);
    z = Math.imul(z ^ (z >>> 15), 0x846ca68b);
    return ((z ^ (z >>> 16)) >>> 0) / 2 ** 32;
  }

  /** In `0..count - 1`. */
  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** A position in `weights`, drawn in proportion to them. */
  weighted(weights: readonly number[]): number {
    let ticket = this.fraction() * weights.reduce((total, weight) => total + weight, 0);
    return Math.max(
      0,
      weights.findIndex((weight) => (ticket -= weight) < 0),
    );
  }

  /** In place. */
  shuffle<T>(items: T[]): T[] {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
    return items;
  }
}
