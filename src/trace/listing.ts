import type { IntSet } from "../kernel/int-set.js";
import { describeChange, describeNogood, describePath, describeStep, toSet } from "./describe.js";
import type { Chunk, Conflict, Step, Summary, TracedPart, TracedVariable } from "./format.js";

const COLUMN_WIDTH = 10;

/** Turns the chunks of one trace into lines of text. */
export class Listing {
  private readonly variables: TracedVariable[] = [];
  private readonly domains: IntSet[] = [];
  private readonly parts: TracedPart[] = [];

  add({ variables, parts, steps }: Chunk): string {
    for (const part of parts) this.parts.push(part);
    for (const variable of variables) {
      this.variables.push(variable);
      this.domains.push(toSet(variable.domain));
    }
    return toText(steps.flatMap((step) => this.linesOf(step)));
  }

  private linesOf(step: Step): string[] {
    const details = step.changes.flatMap(([position, edges]) => {
      const [variable, before] = [this.variables[position], this.domains[position]];
      this.domains[position] = toSet(edges);
      if (step.kind === "backtrack" || variable.role === "helper") return [];
      return [describeChange(variable, before, this.domains[position])];
    });
    if (step.hasFailed) details.push("fails");
    if (step.conflict) details.push(...this.linesOfConflict(step.conflict));
    const indent = step.kind === "run" ? "  " : "";
    const depth = step.kind === "decision" ? ` (depth ${step.level})` : "";
    return [
      indent + describeStep(step, this.parts) + depth,
      ...details.map((line) => `${indent}    ${line}`),
    ];
  }

  private linesOfConflict({ facts, parts, nogood }: Conflict): string[] {
    return [
      ...(facts.length > 0 ? [`cannot all hold: ${facts.join(", ")}`] : []),
      ...parts.map((part) => `because of ${describePath(this.parts, part)}`),
      ...(nogood ? [`learnt: ${describeNogood(nogood)}`] : []),
    ];
  }
}

export function listProfile({ profile, verdict }: Summary): string {
  const row = (cells: readonly (string | number)[], label: string): string =>
    `${cells.map((cell) => `${cell}`.padStart(COLUMN_WIDTH)).join("")}  ${label}`;
  return toText([
    ...(verdict ? [verdict.text] : []),
    row(["runs", "prunings", "failures", "ms"], "group"),
    ...profile.map(({ runs, prunings, failures, milliseconds, depth, label }) =>
      row([runs, prunings, failures, milliseconds.toFixed(2)], "  ".repeat(depth) + label),
    ),
  ]);
}

/** A name must not break a line, or reach the terminal as a control sequence. */
export function toText(lines: readonly string[]): string {
  const escape = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return lines.map((line) => `% ${line.replace(/\p{Cc}/gu, escape)}\n`).join("");
}
