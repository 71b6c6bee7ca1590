import { Command } from "commander";
import { existsSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RESULTS_FOLDER } from "../support/build.js";
import { positiveNumber, repeatable, runProgram } from "../support/program.js";
import { type Entry, parseEntry } from "./entry.js";
import { loadArray, prepareArray, runTask, submitArray } from "./job-array.js";
import { plotSolved } from "./plot.js";
import { confirmAll, OUR_SOLVER, race } from "./race.js";
import { markdownReport, problemsOf } from "./report.js";
import { describeMachine, findRun, loadResults, mergeResults, type Results, saveResults } from "./results.js";
import { loadRivals } from "./rivals.js";
import { selectInstances, type Selection, takesSuite } from "./suite.js";

interface RaceOptions extends Selection {
  readonly solver?: readonly string[];
  readonly free?: boolean;
  readonly time: number;
  readonly jobs: number;
}

interface RunOptions extends RaceOptions {
  readonly out?: string;
  readonly resume?: boolean;
  readonly confirm: boolean;
  readonly confirmTime: number;
  readonly trust?: readonly string[];
}

function plan(suite: string, options: RaceOptions): Results {
  const entries = (options.solver ?? [OUR_SOLVER]).map((text) =>
    parseEntry(text, options.free ? ["-f"] : []),
  );
  if (new Set(entries.map(({ label }) => label)).size < entries.length)
    throw new Error("two entries share a label");
  return {
    date: new Date().toISOString(),
    machine: describeMachine(),
    timeLimit: options.time,
    entries,
    instances: selectInstances(suite, options),
    runs: [],
  };
}

function doubtedEntries({ entries }: Results, { confirm, trust }: RunOptions): Entry[] {
  return entries.filter(({ label }) => confirm && !trust?.includes(label));
}

async function submit(
  suite: string,
  folder: string,
  options: RunOptions & { readonly sbatch?: string[] },
): Promise<void> {
  const results = plan(suite, options);
  const doubted = doubtedEntries(results, options).map(({ label }) => label);
  const script = await prepareArray(folder, results, { doubted, confirmTime: options.confirmTime });
  await submitArray(script, options.sbatch ?? []);
}

async function run(suite: string, options: RunOptions): Promise<void> {
  let results = plan(suite, options);
  const path = options.out ?? join(RESULTS_FOLDER, `challenge-${results.date.replace(/\W/g, "")}.json`);
  if (options.resume && existsSync(path)) results = mergeResults(loadResults(path), results);
  const save = (): void => saveResults(path, results);
  console.error(`Writing ${path}`);
  await race(results, options.jobs, save);
  await confirmAll(results, doubtedEntries(results, options), options, save);
  console.log(markdownReport(results));
  const ours = results.entries.filter(({ solver }) => solver === OUR_SOLVER);
  const isClean = results.instances.every((instance) =>
    ours.every((entry) => problemsOf(instance, findRun(results, instance, entry)!).length === 0),
  );
  process.exitCode = isClean ? 0 : 1;
}

async function check(suite: string, options: RaceOptions): Promise<void> {
  const results = plan(suite, options);
  await race(results, options.jobs, () => {});
  let passes = 0;
  for (const run of results.runs) {
    const instance = results.instances.find(({ name }) => name === run.instance)!;
    const problems = problemsOf(instance, run).map(([, detail]) => detail);
    if (run.status === "unknown") problems.push("no answer");
    if (run.status === "unsatisfiable" && instance.status !== "UNSAT") problems.push("no solution");
    if (problems.length === 0) passes++;
    else console.log(`FAIL ${run.instance} (${run.entry}): ${problems[0]}`);
  }
  console.log(`${passes} of ${results.runs.length} passed`);
  process.exitCode = passes === results.runs.length ? 0 : 1;
}

function report(paths: readonly string[], { out = paths[0].replace(/\.json$|\/+$/, ""), rivals = "" }): void {
  const raced = paths
    .map((path) => (statSync(path).isDirectory() ? loadArray(path) : loadResults(path)))
    .reduce(mergeResults);
  const results = rivals ? loadRivals(raced, rivals) : raced;
  writeFileSync(`${out}.md`, markdownReport(results));
  writeFileSync(`${out}.svg`, plotSolved(results));
  console.log(`${markdownReport(results)}\nWrote ${out}.md and ${out}.svg`);
}

function races(command: Command): Command {
  return takesSuite(command)
    .option(
      "-s, --solver <entry>",
      `"[LABEL=]SOLVER [FLAGS]"; may be repeated (default: ${OUR_SOLVER})`,
      repeatable,
    )
    .option("-f, --free", "add -f to every entry")
    .option("-t, --time <seconds>", "time limit per run, compilation included", positiveNumber, 20)
    .option("-j, --jobs <cores>", "cores to use; an entry with -p N takes N", positiveNumber, 1);
}

function confirms(command: Command): Command {
  return command
    .option("--no-confirm", "do not have Gecode confirm solutions")
    .option("--trust <label>", "do not confirm this entry's solutions; may be repeated", repeatable)
    .option("--confirm-time <seconds>", "time limit per attempt to confirm", positiveNumber, 20);
}

const program = new Command("challenge").description("Race solvers on MiniZinc models.");
confirms(races(program.command("run", { isDefault: true }).description("race, check and score")))
  .option("-o, --out <file>", "the JSON results (default: a new file in bench/results)")
  .option("--resume", "keep the runs that the --out file has, and add the rest")
  .action(run);
confirms(races(program.command("submit").description("submit the runs to Slurm, as a job array")))
  .argument("<folder>", "a new folder, which every node can reach")
  .option("--sbatch <flag>", "a flag for sbatch, such as --sbatch=--exclusive; may be repeated", repeatable)
  .action(submit);
program
  .command("task")
  .description("make one run of a job array")
  .argument("<folder>")
  .argument("<task>", "counting from 1", positiveNumber)
  .action(runTask);
races(program.command("check").description("pass or fail: every model must solve without error")).action(
  check,
);
program
  .command("report")
  .description("turn JSON results into a Markdown table and an SVG plot")
  .argument("<results...>", "files, or folders from submit, to merge; later runs replace earlier ones")
  .option("-o, --out <stem>", "write <stem>.md and <stem>.svg")
  .option("--rivals <csv>", "also score against these published results")
  .action(report);
await runProgram(program);
