// Measures the processor time of each part of a split, and schedules those times on a cluster on paper.
import { Command } from "commander";
import { execa } from "execa";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Build, buildSolver, PACKAGE_ROOT, scratchFolder } from "../support/build.js";
import { median } from "../support/figures.js";
import { positiveNumber, runProgram } from "../support/program.js";
import { runInSlots } from "../support/slots.js";
import { markdownTable } from "../support/table.js";

const INSTANCES = ["market-split:29", "clauses:370", "autocorrelation:25", "ruler:11", "job-shop:17"];

interface Options {
  readonly parts: number;
  readonly workers: number;
  readonly jobs: number;
  readonly time: number;
}

/** When the last task ends, if each goes in turn to the worker that is free first, as in a job array. */
function makespan(seconds: readonly number[], workers: number): number {
  const ends = new Array<number>(workers).fill(0);
  for (const time of seconds) ends[ends.indexOf(Math.min(...ends))] += time;
  return Math.max(...ends);
}

async function timed(
  { script }: Build,
  ...args: string[]
): Promise<{ output: string; seconds: number; wall: number }> {
  const log = join(scratch, `time-${++runs}`);
  const { stdout, durationMs } = await execa("time", [
    "-f",
    "%U %S",
    "-o",
    log,
    process.execPath,
    script,
    ...args,
  ]);
  const [user, system] = readFileSync(log, "utf8").split(" ").map(Number);
  return { output: stdout, seconds: user + system, wall: durationMs / 1000 };
}

/** The status and the objective. Equally good solutions may differ in the rest. */
function verdictOf(output: string): string {
  return output.match(/^=====.*|^-{10}$|^%%%mzn-stat: objective=.*/gm)!.join();
}

async function measure(build: Build, instance: string, { parts, workers, jobs, time }: Options) {
  const [name, size] = instance.split(":");
  const [flatZinc, folder] = [".fzn", ""].map((extension) => join(scratch, name + size + extension));
  const model = join(PACKAGE_ROOT, "bench", "split", "models", `${name}.mzn`);
  await execa("minizinc", [
    "-c",
    "--solver",
    build.configuration,
    "-O-",
    "--fzn",
    flatZinc,
    "-D",
    `n=${size}`,
    model,
  ]);
  const whole = await timed(build, "-f", "-s", "-t", `${time}s`, flatZinc);
  if (!/^=====(=|UNSAT)/m.test(whole.output))
    throw new Error(`one thread did not prove ${instance} in ${time} s`);

  const startedAt = performance.now();
  const split = await timed(build, "-f", "--split", String(parts), folder, flatZinc);
  const seconds: number[] = [];
  const tasks = Array.from({ length: parts }, (_, i) => ({
    slots: 1,
    run: async () => void (seconds[i] = (await timed(build, "--part", String(i + 1), folder)).seconds),
  }));
  await runInSlots(tasks, jobs);
  const joined = await timed(build, "--join", "-s", folder);
  const wall = (performance.now() - startedAt) / 1000;
  if (verdictOf(joined.output) !== verdictOf(whole.output))
    throw new Error(`the parts of ${instance} disagree with the whole`);

  const serial = split.seconds + joined.seconds;
  const total = seconds.reduce((sum, part) => sum + part, serial);
  const onPaper = serial + makespan(seconds, workers);
  const speedUp = whole.seconds / onPaper;
  const figures = [whole.seconds, serial, Math.max(...seconds), total, onPaper, speedUp, whole.wall, wall];
  return { speedUp, row: [instance, ...figures.map((figure) => figure.toFixed(1))] };
}

async function run(instances: string[], options: Options): Promise<void> {
  const build = await buildSolver();
  const results = [];
  for (const instance of instances) {
    results.push(await measure(build, instance, options));
    console.error(results.at(-1)!.row.join("  "));
  }
  const computed = [`On ${options.workers}, computed`, "Speed-up, computed"];
  const real = ["One thread, wall", `On ${options.jobs}, wall`];
  const header = [
    "Instance",
    "One thread",
    "Split and join",
    "Longest part",
    "Total work",
    ...computed,
    ...real,
  ];
  console.log(
    markdownTable(
      header,
      results.map(({ row }) => row),
    ),
  );
  console.log(`\nMedian computed speed-up: ${median(results.map(({ speedUp }) => speedUp)).toFixed(1)}`);
}

const scratch = scratchFolder();
let runs = 0;
await runProgram(
  new Command("bench:split")
    .description("The speed-up of --split. Times are seconds of processor time, unless they say wall.")
    .argument("[instances...]", "MODEL:SIZE, of a model in bench/split/models", INSTANCES)
    .option("--parts <count>", "parts of each split", positiveNumber, 64)
    .option("--workers <count>", "workers on paper", positiveNumber, 16)
    .option("-j, --jobs <cores>", "parts to run at once here", positiveNumber, 2)
    .option("-t, --time <seconds>", "time limit of the run on one thread", positiveNumber, 900)
    .action(run),
);
