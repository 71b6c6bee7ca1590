// The MiniZinc Challenge's pairwise scoring.
import type { Entry } from "./entry.js";
import { findRun, type Results, type Run } from "./results.js";
import type { Goal, Instance } from "./suite.js";

/** Positive when objective `a` is better than `b`. */
export function advantage(goal: Goal | undefined, a: number | undefined, b: number | undefined): number {
  if (a === undefined || b === undefined) return 0;
  return goal === "MAX" ? a - b : b - a;
}

/** Why the answer is wrong, if what is known of the instance shows that it is. */
export function findFault(instance: Instance, run: Run): string | undefined {
  const { status, objective } = instance;
  if (run.confirmation === "refuted") return "Gecode rejects the solution";
  if (run.status === "unknown" || status === undefined) return undefined;
  if (run.status === "unsatisfiable") return status === "UNSAT" ? undefined : "a solution is known";
  if (status === "UNSAT") return "the instance is known to be unsatisfiable";
  const gain = advantage(instance.goal ?? run.goal, run.objective, objective);
  if (gain > 0 && status === "OPTIMAL") return `${run.objective} beats the known optimum ${objective}`;
  if (gain < 0 && run.status === "solved")
    return `${run.objective} is called optimal, but ${objective} is known`;
  return undefined;
}

/** 2 for a proof, 1 for a solution without one, 0 for no answer or a wrong one. */
function rank(instance: Instance, run: Run): number {
  if (run.status === "unknown" || findFault(instance, run) !== undefined) return 0;
  return run.status === "feasible" ? 1 : 2;
}

export function isSolved(instance: Instance, run: Run): boolean {
  return rank(instance, run) === 2;
}

export function isAnswered(instance: Instance, run: Run): boolean {
  return rank(instance, run) > 0;
}

/** The points of `ours` against `theirs`. */
export function points(instance: Instance, ours: Run, theirs: Run, timeLimit: number): number {
  if (!isAnswered(instance, ours)) return 0;
  const lead =
    rank(instance, ours) - rank(instance, theirs) ||
    advantage(instance.goal ?? ours.goal, ours.objective, theirs.objective);
  if (lead !== 0) return lead > 0 ? 1 : 0;
  // A run without a proof was stopped by the limit, however promptly it obeyed.
  const [ourTime, theirTime] = [ours, theirs].map((run) =>
    Math.floor(run.status === "feasible" ? timeLimit : Math.min(run.seconds, timeLimit)),
  );
  return ourTime + theirTime === 0 ? 0.5 : theirTime / (ourTime + theirTime);
}

/** The points of `ours` over both entries' points, on the instances that both have run. NaN if neither scored. */
export function share(results: Results, instances: readonly Instance[], ours: Entry, theirs: Entry): number {
  let ourPoints = 0;
  let theirPoints = 0;
  for (const instance of instances) {
    const ourRun = findRun(results, instance, ours);
    const theirRun = findRun(results, instance, theirs);
    if (ourRun === undefined || theirRun === undefined) continue;
    ourPoints += points(instance, ourRun, theirRun, results.timeLimit);
    theirPoints += points(instance, theirRun, ourRun, results.timeLimit);
  }
  return ourPoints / (ourPoints + theirPoints);
}
