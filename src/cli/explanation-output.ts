import { appendFileSync } from "node:fs";
import type { Refutation } from "../solver/explain/refutation.js";
import { linesOf } from "../solver/explain/text.js";
import { pageData } from "../trace/document.js";
import { fileError } from "./files.js";
import type { RunContext } from "./solve.js";

const FLATZINC_NOTE = [
  "The compiler folds some constraints into domains, and those cannot be named here.",
  "minizinc -g --keep-paths keeps most of them. For the full answer, run fzn-cpg --explain on the .mzn file.",
];
const FALLBACK_NOTE = [
  "Part of this model cannot be reified, so it was compiled with -g instead. Constraints that only",
  "equate two variables, or that the compiler merged with others, may be missing from the list.",
];

/** The comments that `--explain` prints after the status line. `rename` puts them in the model's terms. */
export function formatExplanation(
  { explanation, mayLackRules }: Refutation,
  { settings, stop, explainsOnly }: RunContext,
  rename: (text: string) => string,
): string {
  const lines = explanation
    ? [...linesOf(explanation), ...(mayLackRules ? (explainsOnly ? FALLBACK_NOTE : FLATZINC_NOTE) : [])]
    : [stop.aborted ? "Stopped before a clash was found." : "No clash was found."];
  const comments = lines.map((line) => `% ${rename(line)}\n`);
  if (!(explainsOnly && settings.jsonStream)) return comments.join("");
  return comments.map((comment) => `${JSON.stringify({ type: "comment", comment })}\n`).join("");
}

/** Makes the page of a traced run open on the clash. */
export function addToTrace({ explanation }: Refutation, { settings: { trace } }: RunContext): void {
  if (explanation === undefined || !trace || trace === "-") return;
  try {
    appendFileSync(trace, pageData("explanation", explanation));
  } catch (error) {
    throw fileError(`write ${trace}`, error);
  }
}
