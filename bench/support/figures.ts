export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
}

/** The last value that a solver printed for a statistic; NaN if there is none. */
export function statistic(output: string, name: string): number {
  return Number([...output.matchAll(new RegExp(`^%%%mzn-stat: ${name}=(.*)$`, "gm"))].at(-1)?.[1]);
}
