import { indices } from "../../kernel/arrays.js";
import type { Model } from "../../model/model.js";
import type { Part } from "./guards.js";
import { type ExplainOptions, SubsetSolver, type Verdict, type Work } from "./subset-solver.js";

/** The conflicts that a check gets at first. Easy checks go first, since their cores may spare the hard ones. */
const FIRST_BUDGET = 1000;
const BUDGET_GROWTH = 4;

/**
 * Finds a minimal clash: parts that have no solution together, though they have one if any is left out. The model's
 * other constraints always hold, so the clash is empty if those alone have no solution. Parts are named by their
 * positions, in increasing order. Yields each smaller clash on the way, and returns undefined if there is none.
 */
export function* findClash(
  model: Model,
  parts: readonly Part[],
  options: ExplainOptions = {},
): Work<readonly number[], readonly number[] | undefined> {
  const solver = new SubsetSolver(model, parts, options);
  // `needed` and `doubtful` together always clash. Without any one of `needed`, they do not.
  const needed: number[] = [];
  let doubtful = indices(parts.length);
  const clash = (): number[] => [...needed, ...doubtful].sort((a, b) => a - b);
  const narrowTo = (core: readonly number[]): void => {
    const members = new Set(core);
    for (const part of doubtful) if (!members.has(part)) solver.drop(part);
    doubtful = doubtful.filter((part) => members.has(part));
  };

  let whole: Verdict = "undecided";
  for (let budget = FIRST_BUDGET; whole === "undecided"; budget *= BUDGET_GROWTH)
    whole = yield* solver.check(doubtful, budget);
  if (whole === "solvable") return undefined;
  narrowTo(whole.core);
  yield clash();
  for (let budget = FIRST_BUDGET; doubtful.length > 0; budget *= BUDGET_GROWTH) {
    for (const part of doubtful) {
      if (!doubtful.includes(part)) continue;
      const others = doubtful.filter((other) => other !== part);
      const verdict = yield* solver.check(others, budget);
      if (verdict === "solvable") {
        needed.push(part);
        solver.keep(part);
        doubtful = others;
      } else if (verdict !== "undecided") {
        narrowTo(verdict.core);
        yield clash();
      }
    }
  }
  return clash();
}
