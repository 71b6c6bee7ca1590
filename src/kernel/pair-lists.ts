import { grown } from "./arrays.js";

/**
 * A growable list of integer pairs for each handle, all in one array. The list of `key` is
 * `data[spans[2 * key] .. spans[2 * key + 1])`. A push may replace `data` and move its own list, but no other.
 */
export class PairLists {
  data = new Int32Array(1024);
  spans = new Int32Array(0);
  private limits = new Int32Array(0);
  private used = 0;
  private packAbove = 0;

  /** Makes room for the keys below `count`. */
  reserve(count: number): void {
    if (count <= this.limits.length) return;
    this.limits = grown(this.limits, count);
    this.spans = grown(this.spans, 2 * this.limits.length);
  }

  /**
   * Makes room for lists that hold about this many pairs in all. A list that outgrows its place moves and leaves that
   * place unused, so the array gets twice the room that the pairs need.
   */
  expect(keys: number, pairs: number): void {
    this.reserve(keys);
    if (4 * pairs > this.data.length) this.data = grown(this.data, 4 * pairs);
  }

  length(key: number): number {
    return (this.spans[2 * key + 1] - this.spans[2 * key]) >> 1;
  }

  push(key: number, first: number, second: number): void {
    let end = this.spans[2 * key + 1];
    if (end === this.limits[key]) end = this.relocate(key);
    this.data[end] = first;
    this.data[end + 1] = second;
    this.spans[2 * key + 1] = end + 2;
  }

  /** Drops the pair that begins with `first`, which must be in the list of `key`. The last pair takes its place. */
  remove(key: number, first: number): void {
    const { data } = this;
    const last = (this.spans[2 * key + 1] -= 2);
    let position = last;
    while (data[position] !== first) position -= 2;
    data[position] = data[last];
    data[position + 1] = data[last + 1];
  }

  /** Drops the pairs that `keep` rejects. */
  filter(keep: (key: number, first: number, second: number) => boolean): void {
    const { data, spans } = this;
    let needed = 0;
    for (let key = 0; key < this.limits.length; key++) {
      let end = spans[2 * key];
      for (let i = end; i < spans[2 * key + 1]; i += 2) {
        if (!keep(key, data[i], data[i + 1])) continue;
        data[end++] = data[i];
        data[end++] = data[i + 1];
      }
      spans[2 * key + 1] = end;
      needed += roomFor(end - spans[2 * key]);
    }
    if (this.used > this.packAbove) this.pack(needed);
  }

  /** Lays the lists out afresh in key order, which gives back the room that moved lists left behind. */
  private pack(needed: number): void {
    const { data, spans, limits } = this;
    const packed = new Int32Array(2 * needed + 1024);
    let used = 0;
    for (let key = 0; key < limits.length; key++) {
      const start = spans[2 * key];
      const length = spans[2 * key + 1] - start;
      for (let i = 0; i < length; i++) packed[used + i] = data[start + i];
      spans[2 * key] = used;
      spans[2 * key + 1] = used + length;
      limits[key] = used += roomFor(length);
    }
    this.data = packed;
    this.used = used;
    this.packAbove = 4 * used + (1 << 18);
  }

  /** Moves a full list to the end of `data`, doubling its room, and returns its new end. */
  private relocate(key: number): number {
    const start = this.spans[2 * key];
    const length = this.spans[2 * key + 1] - start;
    const room = Math.max(4, 2 * length);
    const target = this.used;
    if (target + room > this.data.length) this.data = grown(this.data, target + room);
    const data = this.data;
    for (let i = 0; i < length; i++) data[target + i] = data[start + i];
    this.spans[2 * key] = target;
    this.limits[key] = this.used = target + room;
    return target + length;
  }
}

function roomFor(length: number): number {
  return length + 2 * (length >> 3);
}
