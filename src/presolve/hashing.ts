/** Mixes a whole number of any size into a 32-bit hash. */
export function combine(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x2c1b3c6d) + 0x297a2d39;
  return Math.imul(mixed ^ (mixed >>> 15), 0x1b873593) ^ (mixed >>> 13);
}

const PROBES = 8;

/** The latest constraint seen with each hash. It may forget, and the caller must compare what it returns. */
export class Lookalikes {
  /** Pairs of a hash and `id + 1`. */
  private readonly slots: Int32Array;

  constructor(capacity: number) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(3 * capacity + 64)));
  }

  /** -1 if there is none. */
  find(hash: number): number {
    const slot = this.slotOf(hash);
    return this.slots[slot] === hash ? this.slots[slot + 1] - 1 : -1;
  }

  note(hash: number, id: number): void {
    const slot = this.slotOf(hash);
    this.slots[slot] = hash;
    this.slots[slot + 1] = id + 1;
  }

  private slotOf(hash: number): number {
    const slots = this.slots;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    for (let i = 0; i < PROBES && slots[slot + 1] !== 0 && slots[slot] !== hash; i++)
      slot = (slot + 2) & mask;
    return slot;
  }
}
