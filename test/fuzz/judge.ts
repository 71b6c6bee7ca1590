import type { Truth } from "./brute-force.js";
import type { Configuration, Outcome } from "./run.js";

type Method = "minimize" | "maximize";

export function bestOf(method: Method, objectives: readonly number[]) {
  if (objectives.length === 0) return undefined;
  return objectives.reduce((a, b) => (method === "minimize" ? Math.min(a, b) : Math.max(a, b)));
}

/** What a run that should have finished got wrong, if anything. */
export function faultOf(
  outcome: Outcome,
  truth: Truth,
  method: Method | undefined,
  { enumerate, threads }: Configuration,
) {
  const { solutions, objectives, isComplete } = outcome;
  const wrong = solutions.find((solution) => truth.solutions?.has(solution) === false);
  if (wrong !== undefined) return `not a solution:\n${wrong}`;
  if (method === undefined && !enumerate && solutions.length === 1) return undefined;
  if (!isComplete) return "the search did not finish";
  if (method !== undefined) {
    const best = bestOf(method, objectives);
    if (best !== truth.optimum) return `the optimum is ${truth.optimum}, not ${best}`;
    const isWorse = (value: number, i: number) =>
      i > 0 && bestOf(method, [value, objectives[i - 1]]) === objectives[i - 1];
    return threads === 1 && objectives.some(isWorse) ? `objectives do not improve: ${objectives}` : undefined;
  }
  const found = new Set(solutions);
  if (found.size < solutions.length) return "a solution was printed twice";
  const missed = [...truth.solutions!].find((solution) => !found.has(solution));
  return missed === undefined ? undefined : `a solution was missed:\n${missed}`;
}

/** Runs that may be unfinished must still agree: none may rule out an objective that is known to be reached. */
export function contradictionIn(outcomes: readonly Outcome[], method: Method, known: readonly number[]) {
  const best = bestOf(method, [...known, ...outcomes.flatMap(({ objectives }) => objectives)]);
  if (best === undefined) return undefined;
  const index = outcomes.findIndex(({ isComplete, objectives, bound }) => {
    if (isComplete) return bestOf(method, objectives) !== best;
    return bound !== undefined && bestOf(method, [bound, best]) !== bound;
  });
  return index < 0 ? undefined : { index, fault: `the objective ${best} is reached, but was ruled out` };
}
