// The wording that the page and the text listing share.
import { IntSet } from "../kernel/int-set.js";
import type { Edges, Grid, Step, TracedPart, TracedVariable } from "./format.js";

export function toSet(edges: Edges): IntSet {
  return IntSet.ofRanges(
    Array.from({ length: edges.length / 2 }, (_, i) => [edges[2 * i], edges[2 * i + 1]]),
  );
}

/** The indices of an array's element, given its position row by row. */
export function indicesOf(dimensions: Grid["dimensions"], position: number): number[] {
  if (dimensions.length === 0) return [];
  const [first, last] = dimensions.at(-1)!;
  const size = last - first + 1;
  return [...indicesOf(dimensions.slice(0, -1), Math.floor(position / size)), first + (position % size)];
}

export function describeDomain(domain: IntSet, isBoolean: boolean): string {
  if (isBoolean) return domain.size > 1 ? "true or false" : `${domain.min === 1}`;
  return domain.isRange && !domain.isEmpty ? domain.toString().slice(1, -1) : domain.toString();
}

export function describeChange({ name, isBoolean }: TracedVariable, before: IntSet, after: IntSet): string {
  const left = describeDomain(after, isBoolean);
  if (isBoolean) return `${name} is ${left}`;
  return `${name} ${after.size === 1 ? "=" : "in"} ${left}, lost ${describeDomain(before.minus(after), false)}`;
}

/** A part and those that it lies in, from the outside. */
export function pathOf(parts: readonly TracedPart[], part: number | undefined): number[] {
  return part === undefined ? [] : [...pathOf(parts, parts[part].parent), part];
}

export function describePath(parts: readonly TracedPart[], part: number | undefined): string {
  return pathOf(parts, part)
    .map((position) => parts[position].label)
    .join(" › ");
}

export function describeStep(step: Step, parts: readonly TracedPart[]): string {
  switch (step.kind) {
    case "decision":
      return `Try ${step.text}`;
    case "run":
      return describePath(parts, step.part);
    case "failure":
      return "Failure";
    case "backtrack":
      return step.level === 0 ? "Back to the root" : `Back to depth ${step.level}`;
    case "solution":
      return step.text === undefined ? "Solution" : `Solution with objective ${step.text}`;
  }
}

export function describeNogood(facts: readonly string[]): string {
  return `not (${facts.join(" /\\ ")})`;
}
