import { grown } from "../kernel/arrays.js";
import type { Engine } from "../kernel/engine.js";
import type { Group } from "../kernel/group.js";
import { Status } from "../kernel/types.js";

/** A member that keeps waking itself waits for the next pass after this many runs. */
const RUNS_IN_A_ROW = 64;
const NOWHERE = 0x3fffffff;

/**
 * Runs its members in the order in which they joined, and then in reverse (Lagerkvist and Schulte, section 4.2).
 * That reaches the fixpoint of a Berge-acyclic set that joined from the leaves inwards. Any other set gets further turns.
 */
export class OrderedGroup implements Group {
  /** A member's position is its number less this. */
  private first = -1;
  /** A bit for each position, set while the member waits to run. All set bits lie in `low..high`. */
  private waiting = new Int32Array(1);
  private low = NOWHERE;
  private high = -1;
  /** A cell: the members that are not entailed. */
  private readonly live: number;
  private epoch = 0;

  constructor(private readonly engine: Engine) {
    this.live = engine.cells.make(0);
  }

  admit(propagator: number): void {
    if (this.first < 0) this.first = propagator;
    const word = (propagator - this.first) >> 5;
    if (word >= this.waiting.length) this.waiting = grown(this.waiting, word + 1);
    this.engine.cells.set(this.live, this.engine.cells.get(this.live) + 1);
  }

  schedule(propagator: number): void {
    this.dropStaleQueue();
    const position = propagator - this.first;
    this.waiting[position >> 5] |= 1 << position;
    if (position < this.low) this.low = position;
    if (position > this.high) this.high = position;
  }

  propagate(): Status {
    this.dropStaleQueue();
    for (let at = this.nextFrom(this.low); at >= 0; at = this.nextFrom(at + 1)) {
      if (!this.settle(at)) return Status.Failed;
    }
    for (let at = this.previousFrom(this.high); at >= 0; at = this.previousFrom(at - 1)) {
      if (!this.settle(at)) return Status.Failed;
    }
    if (this.nextFrom(this.low) >= 0) return Status.Unfinished;
    this.low = NOWHERE;
    this.high = -1;
    return this.engine.cells.get(this.live) === 0 ? Status.Entailed : Status.Active;
  }

  /** Runs one member to its own fixpoint. False on failure. */
  private settle(position: number): boolean {
    const { engine, waiting } = this;
    const bit = 1 << position;
    for (let runs = 0; runs < RUNS_IN_A_ROW && waiting[position >> 5] & bit; runs++) {
      waiting[position >> 5] ^= bit;
      const status = engine.run(this.first + position);
      if (status === Status.Failed) return false;
      if (status === Status.Entailed) engine.cells.set(this.live, engine.cells.get(this.live) - 1);
    }
    return true;
  }

  /** The first waiting position from `position` on, or -1. */
  private nextFrom(position: number): number {
    for (let word = position >> 5, mask = -1 << position; word <= this.high >> 5; word++, mask = -1) {
      const bits = this.waiting[word] & mask;
      if (bits !== 0) return 32 * word + 31 - Math.clz32(bits & -bits);
    }
    return -1;
  }

  /** The last waiting position up to `position`, or -1. */
  private previousFrom(position: number): number {
    for (let word = position >> 5, mask = ~(-2 << position); word >= this.low >> 5; word--, mask = -1) {
      const bits = this.waiting[word] & mask;
      if (bits !== 0) return 32 * word + 31 - Math.clz32(bits);
    }
    return -1;
  }

  private dropStaleQueue(): void {
    if (this.epoch === this.engine.epoch) return;
    this.epoch = this.engine.epoch;
    for (let word = this.low >> 5; word <= this.high >> 5; word++) this.waiting[word] = 0;
    this.low = NOWHERE;
    this.high = -1;
  }
}
