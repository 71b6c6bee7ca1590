type NumberArray = Int8Array | Uint8Array | Uint16Array | Int32Array | Float64Array;

/** A copy of `array` with room for at least `length` items, and at least twice as many as before. */
export function grown<T extends NumberArray>(array: T, length: number): T {
  const make = array.constructor as new (length: number) => T;
  const larger = new make(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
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
