import { grown } from "./arrays.js";
import { Priority } from "./types.js";

export const EMPTY = -1;

/** What all queues share. A propagator is in one queue at most, so one link each is enough. */
export class QueueLinks {
  next = new Int32Array(64);
  priority = new Uint8Array(64);

  reserve(propagators: number): void {
    if (propagators <= this.next.length) return;
    this.next = grown(this.next, propagators);
    this.priority = grown(this.priority, propagators);
  }

  register(propagator: number, priority: Priority): void {
    this.reserve(propagator + 1);
    this.priority[propagator] = priority;
  }
}

/** Propagators waiting to run: by priority, then first in, first out. */
export class PropagatorQueue {
  /** Bit `p` is set when priority `p` has someone waiting. */
  private waiting = 0;
  /** The head and the tail of each priority. */
  private readonly ends = new Int32Array(2 * (Priority.Costly + 1));

  constructor(private readonly links: QueueLinks) {}

  push(propagator: number): void {
    const priority = this.links.priority[propagator];
    const ends = this.ends;
    if (this.waiting & (1 << priority)) this.links.next[ends[2 * priority + 1]] = propagator;
    else ends[2 * priority] = propagator;
    ends[2 * priority + 1] = propagator;
    this.waiting |= 1 << priority;
  }

  /** The next propagator, or EMPTY. */
  pop(): number {
    const waiting = this.waiting;
    if (waiting === 0) return EMPTY;
    const priority = 31 - Math.clz32(waiting & -waiting);
    const ends = this.ends;
    const propagator = ends[2 * priority];
    if (propagator === ends[2 * priority + 1]) this.waiting = waiting & (waiting - 1);
    else ends[2 * priority] = this.links.next[propagator];
    return propagator;
  }

  clear(): void {
    this.waiting = 0;
  }
}
