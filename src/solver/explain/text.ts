import type { Explanation, Mention } from "./index.js";
import { describeIterations } from "./iterations.js";

const WIDTH = 100;

const CLASH_HEADINGS: Readonly<Record<Explanation["minimal"], string>> = {
  iterations: "These constraints clash. Leave out any one, and the others have a solution:",
  rules:
    "These constraints clash. Stopped early: each is needed, but their iterations are perhaps not minimal:",
  unknown: "These constraints clash. Stopped early, so the set is perhaps not minimal:",
};

/** Sentences, each followed by the constraints that it speaks of. */
export function paragraphsOf({
  clash,
  minimal,
  repair,
}: Explanation): { heading: string; items: string[] }[] {
  if (clash.length === 0) {
    const heading =
      "The domains and definitions of the variables have no solution, whatever the constraints.";
    return [{ heading, items: [] }];
  }
  const paragraphs = [{ heading: CLASH_HEADINGS[minimal], items: clash.map(describeMention) }];
  if (repair === undefined) return paragraphs;
  const heading = "The model has a solution without these, the fewest that were found:";
  return [...paragraphs, { heading, items: repair.map(describeMention) }];
}

/** The lines of an explanation, without comment marks. */
export function linesOf(explanation: Explanation): string[] {
  return paragraphsOf(explanation).flatMap(({ heading, items }) => [heading, ...items.flatMap(indented)]);
}

/** `night cover, d = 3`, or `rest, n = Ann, d in 1..4; n = Bob, d = 2`. */
function describeMention({ name, iterations }: Mention): string {
  return iterations === undefined ? name : `${name}, ${describeIterations(iterations).join("; ")}`;
}

/** Breaks a long item between iterations. A line break in a name would end the comment, so it becomes a space. */
function indented(item: string): string[] {
  const lines = [" "];
  for (const piece of item.replace(/\p{Cc}/gu, " ").split(item.includes("; ") ? /(?<=;) / : /(?<=,) /)) {
    if (lines.at(-1)!.trim() !== "" && lines.at(-1)!.length + piece.length >= WIDTH) lines.push("     ");
    lines[lines.length - 1] += ` ${piece}`;
  }
  return lines;
}
