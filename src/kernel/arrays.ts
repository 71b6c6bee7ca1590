type NumberArray = Int8Array | Uint8Array | Uint16Array | Int32Array | Float64Array;

/**
 * V8 collects the whole heap after every 64 MB of ordinary buffers, which on a large model costs more than filling
 * them. It does not count shared ones, so long arrays get those where there are any.
 */
const LongBuffer = globalThis.SharedArrayBuffer ?? ArrayBuffer;
const LONG_BYTES = 1 << 20;

/** A copy of `array` with room for at least `length` items, and at least twice as many as before. */
export function grown<T extends NumberArray>(array: T, length: number): T {
  const make = array.constructor as new (buffer: ArrayBufferLike) => T;
  const bytes = Math.max(length, 2 * array.length) * array.BYTES_PER_ELEMENT;
  const larger = new make(bytes < LONG_BYTES ? new ArrayBuffer(bytes) : new LongBuffer(bytes));
  larger.set(array);
  return larger;
}

/** Like `filter`, but it allocates once at most. Growing a list of a million items costs more than choosing them. */
export function selected<T>(
  items: readonly T[],
  isWanted: (item: T, index: number) => boolean,
): readonly T[] {
  let count = 0;
  while (count < items.length && isWanted(items[count], count)) count++;
  if (count === items.length) return items;
  const wanted = items.slice();
  for (let i = count + 1; i < items.length; i++) if (isWanted(items[i], i)) wanted[count++] = items[i];
  wanted.length = count;
  return wanted;
}

/** `0, 1, ..., count - 1`; empty if `count` is not positive. */
export function indices(count: number): number[] {
  const all = new Array<number>(Math.max(0, Math.floor(count)));
  for (let i = 0; i < all.length; i++) all[i] = i;
  return all;
}

export function appendTo<K, T>(lists: Map<K, T[]>, key: K, item: T): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}
