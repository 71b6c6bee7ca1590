// Runs a few solvers on a few small models, over several seeds, for the benchmarks that print one row a model.
import type { Command } from "commander";
import { type Outcome, runDriver } from "../challenge/driver.js";
import { positiveNumber } from "./program.js";
import { checkProofsAgree, isProven } from "./proofs.js";
import { runInSlots } from "./slots.js";

export interface Subject {
  readonly name: string;
  /** Its files and data, as arguments of `minizinc`. */
  readonly args: readonly string[];
}

export interface Entry {
  readonly label: string;
  /** The solver and its flags. */
  readonly solver: readonly string[];
  /** A peer runs with one seed only. */
  readonly isPeer?: boolean;
}

export interface ContestOptions {
  readonly time: number;
  readonly seeds: number;
  readonly jobs: number;
  readonly peers: string;
}

export function takesContestOptions(command: Command, peers: string): Command {
  return command
    .option("-t, --time <seconds>", "time limit per run", positiveNumber, 10)
    .option("--seeds <count>", "runs of cpgroups, of which the median is shown", positiveNumber, 1)
    .option("-j, --jobs <count>", "runs at a time", positiveNumber, 1)
    .option("--peers <solvers>", "other MiniZinc solvers, separated by commas", peers);
}

export function peersOf({ peers }: ContestOptions, flags: readonly string[]): Entry[] {
  return peers
    .split(",")
    .filter(Boolean)
    .map((peer) => ({ label: peer, solver: [peer, ...flags], isPeer: true }));
}

/** For each subject and entry, the run of median time. Fails if two runs prove different answers. */
export async function runContest(
  subjects: readonly Subject[],
  entries: readonly Entry[],
  { time, seeds, jobs }: ContestOptions,
): Promise<Outcome[][]> {
  const runs = subjects.map(() => entries.map((): Outcome[] => []));
  const tasks = subjects.flatMap(({ name, args }, s) =>
    entries.flatMap(({ label, solver, isPeer }, e) =>
      Array.from({ length: isPeer ? 1 : seeds }, (_, seed) => ({
        slots: 1,
        async run(): Promise<void> {
          const outcome = await runDriver(
            ["--solver", ...solver, ...(seed > 0 ? ["-r", `${seed}`] : []), ...args],
            time,
          );
          runs[s][e].push(outcome);
          console.error(`${name}  ${label}  ${describeRun(outcome)}`);
        },
      })),
    ),
  );
  await runInSlots(tasks, jobs);
  subjects.forEach(({ name }, s) => checkProofsAgree(name, runs[s].flat()));
  const rank = (outcome: Outcome): number => outcome.seconds + (isProven(outcome) ? 0 : time);
  return runs.map((row) => row.map((all) => all.sort((a, b) => rank(a) - rank(b))[all.length >> 1]));
}

/** The seconds to a proof, compilation included; or, in brackets, the best objective of a run that proved nothing. */
export function describeRun(outcome: Outcome): string {
  if (outcome.crash !== undefined)
    return /not supported|no reified version/.test(outcome.crash) ? "unsupported" : "error";
  return isProven(outcome) ? `${outcome.seconds.toFixed(1)} s` : `(${outcome.objective ?? "none"})`;
}

export function bestObjective(outcomes: readonly Outcome[]): number | string {
  const found = outcomes.flatMap(({ objective }) => objective ?? []);
  if (found.length === 0) return "-";
  return outcomes.some(({ goal }) => goal === "MAX") ? Math.max(...found) : Math.min(...found);
}
