import { type Build, buildSolver, scratchFolder } from "../support/build.js";
import { runInSlots } from "../support/slots.js";
import { confirm } from "./confirm.js";
import { runDriver } from "./driver.js";
import type { Entry } from "./entry.js";
import { describeRun } from "./report.js";
import { findRun, type Confirmation, type Results } from "./results.js";

export const OUR_SOLVER = "cpgroups";

function progress(total: number): (...columns: string[]) => void {
  let done = 0;
  return (...columns) => console.error(`[${++done}/${total}] ${columns.join("  ")}`);
}

/** Makes each run that `results` lacks, calling `save` after every one. */
export async function race(results: Results, jobs: number, save: () => void, build?: Build): Promise<void> {
  const pairs = results.instances
    .flatMap((instance) => results.entries.map((entry) => ({ instance, entry })))
    .filter(({ instance, entry }) => findRun(results, instance, entry) === undefined);
  if (pairs.some(({ entry }) => entry.solver === OUR_SOLVER)) build ??= await buildSolver();
  const log = progress(pairs.length);
  const tasks = pairs.map(({ instance, entry }) => ({
    slots: entry.threads,
    async run(): Promise<void> {
      const solver = build && entry.solver === OUR_SOLVER ? build.configuration : entry.solver;
      const outcome = await runDriver(
        ["--solver", solver, ...entry.flags, ...instance.files],
        results.timeLimit,
      );
      const run = { instance: instance.name, entry: entry.label, ...outcome };
      results.runs.push(run);
      save();
      log(instance.name, entry.label, describeRun(instance, run));
    },
  }));
  await runInSlots(tasks, jobs);
}

/** Has Gecode check the last solutions of these entries. Equal solutions are checked once. */
export async function confirmAll(
  results: Results,
  entries: readonly Entry[],
  { jobs, confirmTime }: { readonly jobs: number; readonly confirmTime: number },
  save: () => void,
): Promise<void> {
  const scratch = scratchFolder();
  const verdicts = new Map<string, Promise<Confirmation>>();
  const pairs = results.instances.flatMap((instance) =>
    entries.flatMap((entry) => {
      const run = findRun(results, instance, entry);
      return run?.solution !== undefined && run.confirmation === undefined ? [{ instance, run }] : [];
    }),
  );
  const log = progress(pairs.length);
  const tasks = pairs.map(({ instance, run }) => ({
    slots: 1,
    async run(): Promise<void> {
      const key = JSON.stringify([run.instance, run.objective, run.solution]);
      const verdict = verdicts.get(key) ?? confirm(instance, run, confirmTime, scratch);
      verdicts.set(key, verdict);
      run.confirmation = await verdict;
      save();
      log(run.instance, run.entry, await verdict);
    },
  }));
  await runInSlots(tasks, jobs);
}
