import { grown } from "./arrays.js";

/** Who changed a bound, when it was not a propagator. Propagators have the numbers from 0 up. */
export const enum Cause {
  Decision = -1,
  /** Holds from now on and needs no explanation, as a constraint being posted or the bound on the objective. */
  Given = -2,
  /** The payload is the clause. */
  Clause = -3,
  /** The payload is the other literal of a binary clause, which is false. */
  Binary = -4,
  /** `[x = v]` became false as a bound passed `v`. The payload is the signed variable. */
  Passed = -5,
  /** `[x = v]` became true as the bounds met. */
  Fixed = -6,
  /** A bound stepped over a hole. The payload is the hole's false literal. */
  Hole = -7,
}

/** Stands for every change made at the root, which is never undone or explained and so is not recorded. */
export const ROOT_EVENT = -1;

/** The events below the root, in order. An event lowers the upper bound of one signed variable. */
export class Trail {
  size = 0;
  /** The number of open decision levels. */
  level = 0;
  rootChanges = 0;
  subject = new Int32Array(1024);
  cause = new Int32Array(1024);
  payload = new Int32Array(1024);
  levelOf = new Int32Array(1024);
  /** The event before this one on the same subject. This and the two bounds are not kept for Booleans. */
  previous = new Int32Array(1024);
  oldBound = new Float64Array(1024);
  /** The bound that the cause asked for. The real one is lower when this was a hole at the root. */
  askedBound = new Float64Array(1024);
  /** `levelStart[n]` is the first event of level `n + 1`. */
  levelStart = new Int32Array(64);

  openLevel(): void {
    if (this.level === this.levelStart.length) this.levelStart = grown(this.levelStart, 0);
    this.levelStart[this.level++] = this.size;
  }

  push(subject: number, cause: number, payload: number): number {
    if (this.level === 0) {
      this.rootChanges++;
      return ROOT_EVENT;
    }
    const event = this.size++;
    if (event === this.subject.length) this.reserve(event + 1);
    this.subject[event] = subject;
    this.cause[event] = cause;
    this.payload[event] = payload;
    this.levelOf[event] = this.level;
    return event;
  }

  reserve(events: number): void {
    if (events <= this.subject.length) return;
    this.subject = grown(this.subject, events);
    this.cause = grown(this.cause, events);
    this.payload = grown(this.payload, events);
    this.levelOf = grown(this.levelOf, events);
    this.previous = grown(this.previous, events);
    this.oldBound = grown(this.oldBound, events);
    this.askedBound = grown(this.askedBound, events);
  }
}
