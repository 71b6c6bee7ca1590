import { grown } from "../kernel/arrays.js";

export const enum Mark {
  None,
  /** A fact of the conflict: in the nogood, or on the conflict level and waiting to be resolved. */
  Fact,
  /** A local event that has been replaced by its explanation. */
  Expanded,
  /** Follows from the facts of the nogood. */
  Implied,
  NotImplied,
}

/** What conflict analysis has noted about each event on the trail. */
export class Marks {
  mark = new Uint8Array(1024);
  /** The bound to which the mark applies. */
  needed = new Float64Array(1024);
  /** The marked events. */
  events = new Int32Array(1024);
  count = 0;

  /** Clears all marks, and makes room for a trail of `size` events. */
  reset(size: number): void {
    for (let i = 0; i < this.count; i++) this.mark[this.events[i]] = Mark.None;
    this.count = 0;
    if (size <= this.mark.length) return;
    this.mark = grown(this.mark, size);
    this.needed = grown(this.needed, size);
    this.events = grown(this.events, size);
  }

  set(event: number, mark: Mark, needed: number): void {
    if (this.mark[event] === Mark.None) this.events[this.count++] = event;
    this.mark[event] = mark;
    this.needed[event] = needed;
  }
}
