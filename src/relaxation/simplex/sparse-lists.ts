import { grown } from "../../kernel/arrays.js";

/** Sparse vectors, end to end. List `k` has the entries `start[k]` to `start[k + 1] - 1`. */
export class SparseLists {
  start: Int32Array;
  index: Int32Array;
  value: Float64Array;
  /** The number of closed lists. */
  count = 0;
  /** The number of entries, with those of the list that is still open. */
  size = 0;

  constructor(lists = 16, entries = 64) {
    this.start = new Int32Array(lists + 1);
    this.index = new Int32Array(entries);
    this.value = new Float64Array(entries);
  }

  /** Keeps the first `count` lists only. */
  truncate(count: number): void {
    this.count = count;
    this.size = this.start[count];
  }

  /** Adds an entry to the open list. */
  push(index: number, value: number): void {
    if (this.size === this.index.length) this.reserve(this.size + 1);
    this.index[this.size] = index;
    this.value[this.size++] = value;
  }

  close(): void {
    if (++this.count === this.start.length) this.start = grown(this.start, 0);
    this.start[this.count] = this.size;
  }

  lengthOf(list: number): number {
    return this.start[list + 1] - this.start[list];
  }

  /** `dense += factor * list`. Returns the number of entries. */
  addTo(dense: Float64Array, list: number, factor: number): number {
    const { index, value } = this;
    const first = this.start[list];
    const end = this.start[list + 1];
    for (let at = first; at < end; at++) dense[index[at]] += factor * value[at];
    return end - first;
  }

  dot(list: number, dense: Float64Array): number {
    const { index, value } = this;
    let total = 0;
    for (let at = this.start[list], end = this.start[list + 1]; at < end; at++) {
      total += value[at] * dense[index[at]];
    }
    return total;
  }

  /** Becomes the transpose of `source`, with `count` lists. Its list `k` is known by the index `names[k]`, or `k`. */
  transpose(source: SparseLists, count: number, names?: Int32Array): void {
    if (this.start.length < count + 2) this.start = new Int32Array(count + 2);
    this.reserve(source.size);
    const { start, index, value } = this;
    start.fill(0, 0, count + 2);
    // Counted two places on, so that filling the lists moves each start into its own place.
    for (let at = 0; at < source.size; at++) start[source.index[at] + 2]++;
    for (let list = 0; list < count; list++) start[list + 2] += start[list + 1];
    for (let list = 0; list < source.count; list++) {
      const name = names === undefined ? list : names[list];
      for (let at = source.start[list], end = source.start[list + 1]; at < end; at++) {
        const to = start[source.index[at] + 1]++;
        index[to] = name;
        value[to] = source.value[at];
      }
    }
    this.count = count;
    this.size = source.size;
  }

  private reserve(entries: number): void {
    if (entries <= this.index.length) return;
    this.index = grown(this.index, entries);
    this.value = grown(this.value, entries);
  }
}
