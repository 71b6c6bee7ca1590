import { grown } from "../../kernel/arrays.js";
import { decode, encode } from "./encoding.js";

/** Extends a hash by one byte. Numbered names get nearby hashes, which keeps look-ups in the cache. */
export function mix(hash: number, byte: number): number {
  return (Math.imul(hash, 37) + byte) | 0;
}

/** Numbers distinct names from 0, without making a string of any. */
export class NameTable {
  private count = 0;
  /** Name `id` is `pool[starts[id] .. starts[id + 1])`. */
  private pool = new Uint8Array(4096);
  private starts = new Int32Array(512);
  private hashes = new Int32Array(512);
  /** Chains of names with the same low hash bits. Links hold `id + 1`, and 0 ends a chain. */
  private heads = new Int32Array(1024);
  private links = new Int32Array(512);

  /** `words` get the first ids, in order. */
  constructor(words: readonly string[]) {
    for (const word of words) this.idOfText(word);
  }

  /** `hash` is `mix` folded over `bytes[start .. end)` from 0. */
  idOf(bytes: Uint8Array, start: number, end: number, hash: number): number {
    const { pool, starts, hashes, links, heads } = this;
    for (let id = heads[hash & (heads.length - 1)] - 1; id >= 0; id = links[id] - 1) {
      let at = starts[id];
      if (hashes[id] !== hash || starts[id + 1] - at !== end - start) continue;
      let i = start;
      while (i < end && bytes[i] === pool[at++]) i++;
      if (i === end) return id;
    }
    return this.add(bytes, start, end, hash);
  }

  idOfText(text: string): number {
    const bytes = encode(text);
    return this.idOf(bytes, 0, bytes.length, bytes.reduce(mix, 0));
  }

  text(id: number): string {
    return decode(this.pool.subarray(this.starts[id], this.starts[id + 1]));
  }

  private add(bytes: Uint8Array, start: number, end: number, hash: number): number {
    const id = this.count++;
    if (this.count === this.starts.length) this.grow(id);
    let at = this.starts[id];
    if (at + end - start > this.pool.length) this.pool = grown(this.pool, at + end - start);
    const pool = this.pool;
    for (let i = start; i < end; i++) pool[at++] = bytes[i];
    this.starts[id + 1] = at;
    this.hashes[id] = hash;
    this.link(id);
    return id;
  }

  private link(id: number): void {
    const slot = this.hashes[id] & (this.heads.length - 1);
    this.links[id] = this.heads[slot];
    this.heads[slot] = id + 1;
  }

  private grow(linked: number): void {
    this.starts = grown(this.starts, 0);
    this.hashes = grown(this.hashes, 0);
    this.links = new Int32Array(this.starts.length);
    this.heads = new Int32Array(2 * this.starts.length);
    for (let id = 0; id < linked; id++) this.link(id);
  }
}
