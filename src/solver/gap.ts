/** How far a bound is from an objective, as a part of the larger of the two: 0 once they meet, and at most 1. */
export function relativeGap(objective: number, bound: number): number {
  const distance = Math.abs(objective - bound);
  return distance === 0 ? 0 : Math.min(1, distance / Math.max(Math.abs(objective), Math.abs(bound)));
}
