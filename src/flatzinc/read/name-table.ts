import { grown } from "../../kernel/arrays.js";
import { decode, encode } from "./encoding.js";

/**
 * Digits have a small radix and an underscore shifts nothing, so `X_7_` and `X_8_` get neighbouring slots, which keeps
 * look-ups in the cache. Each radix is odd, so that no byte is shifted out of the hash.
 */
const RADIX = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return character === "_" ? 1 : /\d/.test(character) ? 11 : 37;
});

/** Extends a hash by one byte. */
export function mix(hash: number, byte: number): number {
  return (Math.imul(hash, RADIX[byte]) + byte) | 0;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Numbers distinct names from 0, without making a string of any. */
export class NameTable {
  private count = 0;
  /** Name `id` is `pool[starts[id] .. starts[id + 1])`. */
  private pool = new Uint8Array(4096);
  private poolView = viewOf(this.pool);
  private starts = new Int32Array(512);
  private hashes = new Int32Array(512);
  /** Chains of names with the same low hash bits. Links hold `id + 1`, and 0 ends a chain. */
  private heads = new Int32Array(1024);
  private links = new Int32Array(512);

  /** `words` get the first ids, in order. */
  constructor(words: readonly string[]) {
    for (const word of words) this.idOfText(word);
  }

  /** `hash` is `mix` folded over the `length` bytes at `start`, from 0. */
  idOf(source: DataView, start: number, length: number, hash: number): number {
    const { poolView, starts, hashes, links, heads } = this;
    for (let id = heads[hash & (heads.length - 1)] - 1; id >= 0; id = links[id] - 1) {
      const at = starts[id];
      if (hashes[id] !== hash || starts[id + 1] - at !== length) continue;
      if (areSame(source, start, poolView, at, length)) return id;
    }
    return this.add(source, start, length, hash);
  }

  idOfText(text: string): number {
    const bytes = encode(text);
    return this.idOf(viewOf(bytes), 0, bytes.length, bytes.reduce(mix, 0));
  }

  text(id: number): string {
    return decode(this.pool.subarray(this.starts[id], this.starts[id + 1]));
  }

  private add(source: DataView, start: number, length: number, hash: number): number {
    const id = this.count++;
    if (this.count === this.starts.length) this.grow(id);
    const at = this.starts[id];
    if (at + length > this.pool.length) this.poolView = viewOf((this.pool = grown(this.pool, at + length)));
    const pool = this.pool;
    for (let i = 0; i < length; i++) pool[at + i] = source.getUint8(start + i);
    this.starts[id + 1] = at + length;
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

/** Compares four bytes at a time. */
function areSame(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  let i = 0;
  while (i + 4 <= length && a.getInt32(aStart + i, true) === b.getInt32(bStart + i, true)) i += 4;
  while (i < length && a.getUint8(aStart + i) === b.getUint8(bStart + i)) i++;
  return i === length;
}
