import type { Failure } from "../solver/threads/failure.js";
import type { Goal, Statistics } from "../solver/threads/messages.js";
import type { Settings } from "./flags.js";

/** One line, in the form that editors link to the place. */
export function describeFailure({ message, place, stack }: Failure, fileName = "fzn-cpg"): string {
  const detail = process.env.CPGROUPS_DEBUG && stack ? `${stack}\n` : "";
  return `${fileName}${place ? `:${place.line}:${place.column}` : ""}: error: ${message}\n${detail}`;
}

/** One line for a run that was stopped with no proof. `goal` is unknown until there is a solution. */
export function describeStop(
  goal: Goal | undefined,
  { objective, objectiveBound }: Statistics,
  { freeSearch }: Settings,
): string {
  // Free search does not apply to listing solutions.
  if (goal === "satisfy") return "Stopped early: there may be more solutions.\n";
  const found =
    goal === undefined
      ? "no solution was found, but one may exist"
      : `the best objective found is ${objective}`;
  const bound = objectiveBound === undefined ? "" : `; none is better than ${objectiveBound}`;
  return `Stopped without a proof: ${found}${bound}.${freeSearch ? "" : " Free search (-f) may do better."}\n`;
}
