// The wording that the page and the text listing share.
import { CONTINUOUS, lowOf } from "../constraints/float/cells.js";
import { IntSet } from "../kernel/int-set.js";
import type { Edges, Grid, Step, TracedPart, TracedVariable } from "./format.js";

export function toSet(edges: Edges): IntSet {
  return IntSet.ofRanges(
    Array.from({ length: edges.length / 2 }, (_, i) => [edges[2 * i], edges[2 * i + 1]]),
  );
}

/** What it takes to word the values of a variable. */
export type ValueType = Pick<TracedVariable, "isBoolean" | "valueNames">;
export type Shape = Pick<Grid, "dimensions" | "indexNames">;

/** The names of the indices in one dimension. */
export function indexNamesOf({ dimensions, indexNames }: Shape, dimension: number): readonly string[] {
  const [first, last] = dimensions[dimension];
  return indexNames?.[dimension] ?? Array.from({ length: last - first + 1 }, (_, i) => `${first + i}`);
}

/** The indices of an array's element, given its position row by row. */
export function indicesOf({ dimensions, indexNames }: Shape, position: number): string[] {
  const indices: string[] = [];
  for (let dimension = dimensions.length - 1; dimension >= 0; dimension--) {
    const [first, last] = dimensions[dimension];
    const offset = position % (last - first + 1);
    indices.unshift(indexNames?.[dimension][offset] ?? `${first + offset}`);
    position = Math.floor(position / (last - first + 1));
  }
  return indices;
}

export function describeValue(value: number, valueNames: ValueType["valueNames"]): string {
  // Fewer digits than a cell has hide its outward rounding.
  if (valueNames === "cells") return `${Number(Number(lowOf(value, CONTINUOUS).toFixed(9)).toPrecision(9))}`;
  return valueNames?.[value - 1] ?? `${value}`;
}

export function describeDomain(domain: IntSet, { isBoolean, valueNames }: ValueType): string {
  if (isBoolean) return domain.size > 1 ? "true or false" : `${domain.min === 1}`;
  if (valueNames === "cells" && !domain.isEmpty) {
    const ranges = domain
      .ranges()
      .map((ends) => [...new Set(ends.map((end) => describeValue(end, valueNames)))]);
    return ranges.map((ends) => ends.join("..")).join(" or ");
  }
  if (valueNames === undefined || domain.isEmpty || domain.size > valueNames.length)
    return domain.isRange && !domain.isEmpty ? domain.toString().slice(1, -1) : domain.toString();
  const name = (value: number): string => describeValue(value, valueNames);
  if (domain.size === 1) return name(domain.min);
  const runs = domain.ranges().flatMap(([low, high]) => {
    return high - low > 2 ? `${name(low)}..${name(high)}` : IntSet.range(low, high).values().map(name);
  });
  return `{${runs.join(", ")}}`;
}

export function describeChange(variable: TracedVariable, before: IntSet, after: IntSet): string {
  const left = describeDomain(after, variable);
  if (variable.isBoolean) return `${variable.name} is ${left}`;
  const lost = describeDomain(before.minus(after), variable);
  return `${variable.name} ${after.size === 1 ? "=" : "in"} ${left}, lost ${lost}`;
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
