import type { Failure } from "../solver/threads/failure.js";

/** One line, in the form that editors link to the place. */
export function describeFailure({ message, place, stack }: Failure, fileName = "fzn-cpg"): string {
  const detail = process.env.CPGROUPS_DEBUG && stack ? `${stack}\n` : "";
  return `${fileName}${place ? `:${place.line}:${place.column}` : ""}: error: ${message}\n${detail}`;
}
