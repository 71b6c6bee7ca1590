// `fzn-cpg model.mzn` runs MiniZinc, which runs `fzn-cpg` again on a temporary file. The first tells the second
// what MiniZinc does not pass on, in a variable of the environment.
import { writeFileSync } from "node:fs";
import type { RunContext } from "./solve.js";

interface Caller {
  readonly isWatched: boolean;
  /** Where to leave a fault in the FlatZinc, which the caller then traces back to the model. */
  readonly faultFile: string;
}

export function callerVariable(caller: Caller): Record<string, string> {
  return { CPGROUPS_CALLER: JSON.stringify(caller) };
}

export function callerContext(): Pick<RunContext, "isWatched" | "onFault"> {
  if (!process.env.CPGROUPS_CALLER) return { isWatched: process.stderr.isTTY === true };
  const { isWatched, faultFile } = JSON.parse(process.env.CPGROUPS_CALLER) as Caller;
  return { isWatched, onFault: (fault) => writeFileSync(faultFile, JSON.stringify(fault)) };
}
