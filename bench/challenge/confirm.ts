import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { WITHOUT_SETS } from "../support/build.js";
import { runDriver } from "./driver.js";
import type { Confirmation, Run } from "./results.js";
import { advantage } from "./score.js";
import type { Instance } from "./suite.js";

const STANDARD_GECODE = ["--solver", "org.gecode.gecode", "-G", "std"];
/** Gecode with its own globals, for when their decompositions are too large. */
const FULL_GECODE = ["--solver", "gecode-peer"];

/** Has Gecode solve the instance with the run's solution fixed, each attempt within `timeLimit` seconds. */
export async function confirm(
  instance: Instance,
  run: Run,
  timeLimit: number,
  scratch: string,
): Promise<Confirmation> {
  const folder = mkdtempSync(join(scratch, "solution-"));
  const asData = join(folder, "fixed-solution.dzn");
  // Data compiles sooner, but cannot fix a variable that the model defines.
  const asConstraints = join(folder, "fixed-solution.mzn");
  const solution = run.solution ?? "";
  writeFileSync(asData, solution);
  writeFileSync(asConstraints, solution.replace(/^(\w+|'[^']*') =/gm, "constraint $&"));

  for (const solver of [STANDARD_GECODE, FULL_GECODE]) {
    let check = await runDriver([...solver, ...instance.files, asData], timeLimit);
    if (check.crash) check = await runDriver([...solver, ...instance.files, asConstraints], timeLimit);
    // Gecode's own order on sets is not MiniZinc's, so a rejection has to stand with sets as Booleans too.
    if (check.status === "unsatisfiable")
      check = await runDriver(
        [...STANDARD_GECODE, ...instance.files, asConstraints, WITHOUT_SETS],
        timeLimit,
      );
    if (check.status === "unsatisfiable") return "refuted";
    if (check.status === "unknown") continue;
    // Where the output leaves some variables free, Gecode may complete the solution better than the run did.
    if (advantage(instance.goal ?? run.goal, check.objective, run.objective) >= 0) return "confirmed";
    if (check.status === "solved") return "refuted";
  }
  return "undecided";
}
