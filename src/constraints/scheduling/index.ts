import type { Scope } from "../../groups/scope.js";
import type { Task } from "../../groups/structure.js";
import { indices } from "../../kernel/arrays.js";
import { type IntVar, type Lit, TRUE } from "../../kernel/types.js";
import { define, type Definition, type Reference } from "../definition.js";
import { unequalLengths } from "../shared/lengths.js";
import { everyPair } from "../shared/pairs.js";
import { postCumulative } from "./cumulative.js";
import { postDisjunctive } from "./disjunctive.js";

type Numbers = readonly number[];

const CUMULATIVE_REFERENCE: Reference = {
  algorithm:
    "time-table; time-table edge finding while it pays; tasks that cannot overlap as in `disjunctive`",
  strength: "time-table on starts, durations, demands, presence and capacity",
  cost: "O(n log n) per run and a step for each segment under a task; O(n²) per run of edge finding",
};

const DISJUNCTIVE_REFERENCE: Reference = {
  algorithm:
    "a Boolean for the order of each pair, or a time-table for many tasks; edge finding and detectable precedences while they pay",
  strength: "bounds on each pair, and edge finding",
  cost: "O(n) per change; O(n log n) per run of the rules",
};

function tasksOf(
  scope: Scope,
  starts: readonly IntVar[],
  durations: readonly IntVar[],
  demands?: readonly IntVar[],
  presences?: readonly Lit[],
): Task[] {
  return starts.map((start, i) => ({
    start,
    duration: durations[i],
    demand: demands?.[i] ?? scope.constant(1),
    present: presences?.[i] ?? TRUE,
  }));
}

function staysWithin(
  starts: Numbers,
  durations: Numbers,
  demands: Numbers,
  capacity: number,
  presences?: Numbers,
): boolean {
  if (starts.length === 0) return true;
  if (capacity < 0 || [...durations, ...demands].some((value) => value < 0)) return false;
  const steps = indices(starts.length)
    .filter((i) => presences?.[i] !== 0 && durations[i] > 0)
    .flatMap((i) => [
      { time: starts[i], rise: demands[i] },
      { time: starts[i] + durations[i], rise: -demands[i] },
    ])
    .sort((a, b) => a.time - b.time || a.rise - b.rise);
  let load = 0;
  return steps.every(({ rise }) => (load += rise) <= capacity);
}

function defineDisjunctives(name: string, isStrict: boolean): Definition[] {
  const areApart = (starts: Numbers, durations: Numbers, presences?: Numbers): boolean => {
    const isExempt = (i: number): boolean => presences?.[i] === 0 || (!isStrict && durations[i] === 0);
    const precedes = (i: number, j: number): boolean => starts[i] + durations[i] <= starts[j];
    return (
      durations.every((duration) => duration >= 0) &&
      everyPair(starts.length, (i, j) => precedes(i, j) || precedes(j, i) || isExempt(i) || isExempt(j))
    );
  };
  return [
    define({
      name: `fzn_${name}`,
      signature: ["var int[]", "var int[]"],
      reference: DISJUNCTIVE_REFERENCE,
      validate: unequalLengths,
      holds: (values) => areApart(...values),
      post: (scope, args) => postDisjunctive(scope, tasksOf(scope, ...args), isStrict),
    }),
    define({
      name: `cpg_${name}_opt`,
      signature: ["var bool[]", "var int[]", "var int[]"],
      reference: DISJUNCTIVE_REFERENCE,
      validate: unequalLengths,
      holds: ([presences, starts, durations]) => areApart(starts, durations, presences),
      post: (scope, [presences, starts, durations]) =>
        postDisjunctive(scope, tasksOf(scope, starts, durations, undefined, presences), isStrict),
    }),
  ];
}

export const schedulingDefinitions: readonly Definition[] = [
  define({
    name: "fzn_cumulative",
    signature: ["var int[]", "var int[]", "var int[]", "var int"],
    reference: CUMULATIVE_REFERENCE,
    validate: ([starts, durations, demands]) => unequalLengths([starts, durations, demands]),
    holds: (values) => staysWithin(...values),
    post: (scope, [starts, durations, demands, capacity]) =>
      postCumulative(scope, tasksOf(scope, starts, durations, demands), capacity),
  }),
  define({
    name: "cpg_cumulative_opt",
    signature: ["var bool[]", "var int[]", "var int[]", "var int[]", "var int"],
    reference: CUMULATIVE_REFERENCE,
    validate: ([presences, starts, durations, demands]) =>
      unequalLengths([presences, starts, durations, demands]),
    holds: ([presences, ...values]) => staysWithin(...values, presences),
    post: (scope, [presences, starts, durations, demands, capacity]) =>
      postCumulative(scope, tasksOf(scope, starts, durations, demands, presences), capacity),
  }),
  ...defineDisjunctives("disjunctive", false),
  ...defineDisjunctives("disjunctive_strict", true),
];
