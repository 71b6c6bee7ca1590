import { closest, distance } from "fastest-levenshtein";

/** The end of a message about an unknown name: a question naming the nearest known one, if any is near. */
export function suggestion(name: string, known: readonly string[]): string {
  const nearest = closest(name, known);
  return distance(name, nearest) <= Math.max(2, name.length / 2) ? `; did you mean ${nearest}?` : "";
}
