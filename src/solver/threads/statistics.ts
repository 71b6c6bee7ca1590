import { sum } from "../../kernel/integers.js";
import type { Goal, Statistics } from "./messages.js";

/** Work, which adds up over threads. Any other figure describes the model and is the first thread's. */
const TOTALS = ["nodes", "failures", "restarts", "propagations", "nogoods", "backjumps", "pivots", "cuts"];

/** The statistics of a run, from those of its threads. `goal` is unknown until there is a solution. */
export function mergeStatistics(threads: readonly Statistics[], goal: Goal | undefined): Statistics {
  const merged: Statistics = Object.assign({}, ...[...threads].reverse());
  function combine(name: string, operation: (...values: number[]) => number): void {
    const values = threads.map((thread) => thread[name]).filter((value) => typeof value === "number");
    if (values.length > 0) merged[name] = operation(...values);
  }
  for (const name of TOTALS) combine(name, (...values) => sum(values));
  combine("peakDepth", Math.max);
  combine("solveTime", Math.max);
  if (goal !== undefined) combine("objectiveBound", goal === "minimize" ? Math.max : Math.min);
  if (!Number.isFinite(merged.objectiveBound)) delete merged.objectiveBound;
  return merged;
}
