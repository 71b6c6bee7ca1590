import { grown } from "./arrays.js";
import { Domains } from "./domains.js";
import { ROOT_EVENT } from "./trail.js";

/** Reading past bounds off the trail, where each event links to the one before it on its variable. */
export class History extends Domains {
  /** The earliest event that lowered an integer. Stale when it has none. */
  protected firstEvent = new Int32Array(this.flags.length);
  /** Where the last walk back through this handle's events ended. It may have been undone since. */
  private bookmark = new Int32Array(this.flags.length);

  /** The upper bound that the integer `s`, not a view, had just before `event`. */
  boundBefore(s: number, event: number): number {
    const { previous, oldBound } = this.trail;
    let e = this.lastEvent[s];
    if (e < event) return this.bounds[s];
    if (previous[e] < event) return oldBound[e];
    if (event <= this.firstEvent[s]) return oldBound[this.firstEvent[s]];
    if (this.hasBookmark(s) && this.bookmark[s] >= event) e = this.bookmark[s];
    while (previous[e] >= event) e = previous[e];
    this.bookmark[s] = e;
    return oldBound[e];
  }

  /** The event since which `s <= v` holds, for an integer `s` that is not a view. */
  eventImplying(s: number, v: number): number {
    const { previous, oldBound } = this.trail;
    let event = this.lastEvent[s];
    if (event === ROOT_EVENT || oldBound[event] > v) return event;
    if (this.hasBookmark(s) && oldBound[this.bookmark[s]] <= v) event = this.bookmark[s];
    while (previous[event] !== ROOT_EVENT && oldBound[previous[event]] <= v) event = previous[event];
    this.bookmark[s] = event;
    return previous[event];
  }

  protected override grow(handles: number): void {
    super.grow(handles);
    this.firstEvent = grown(this.firstEvent, handles);
    this.bookmark = grown(this.bookmark, handles);
  }

  /** Analysis moves back in time, so resuming from the bookmark keeps it linear in a long chain of events. */
  private hasBookmark(s: number): boolean {
    return this.bookmark[s] < this.trail.size && this.trail.subject[this.bookmark[s]] === s;
  }
}
