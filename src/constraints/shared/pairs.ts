export function forEachPair<T>(items: readonly T[], visit: (a: T, b: T) => void): void {
  for (let i = 0; i < items.length; i++) for (let j = i + 1; j < items.length; j++) visit(items[i], items[j]);
}

export function everyPair(count: number, test: (i: number, j: number) => boolean): boolean {
  for (let i = 0; i < count; i++) for (let j = i + 1; j < count; j++) if (!test(i, j)) return false;
  return true;
}
