/** An objective value that one thread writes and others read. */
export class SharedObjective {
  /** Whether there is a value, then the value. */
  private readonly cells: BigInt64Array;

  constructor(readonly memory = new SharedArrayBuffer(2 * BigInt64Array.BYTES_PER_ELEMENT)) {
    this.cells = new BigInt64Array(memory);
  }

  read(): number | undefined {
    return Atomics.load(this.cells, 0) === 0n ? undefined : Number(Atomics.load(this.cells, 1));
  }

  write(objective: number): void {
    Atomics.store(this.cells, 1, BigInt(objective));
    Atomics.store(this.cells, 0, 1n);
  }
}
