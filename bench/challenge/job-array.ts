// A race as a Slurm job array: a task for each run, and a file of results for each task.
import { execa } from "execa";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { shellWord } from "../../src/cli/shell.js";
import { asRanges, jobScript } from "../../src/cli/split/job-script.js";
import { type Build, buildSolver, PACKAGE_ROOT } from "../support/build.js";
import { confirmAll, OUR_SOLVER, race } from "./race.js";
import { describeMachine, loadResults, mergeResults, type Results, saveResults } from "./results.js";

const VERSION = 1;

export interface Confirming {
  /** The labels of the entries whose solutions Gecode is to confirm. */
  readonly doubted: readonly string[];
  readonly confirmTime: number;
}

interface Plan extends Confirming {
  readonly version: number;
  /** With no runs. */
  readonly results: Results;
  readonly build?: Build;
}

function readPlan(folder: string): Plan {
  const path = join(folder, "plan.json");
  const plan: Plan = JSON.parse(readFileSync(path, "utf8"));
  if (plan.version !== VERSION) throw new Error(`${path} has format version ${plan.version}, not ${VERSION}`);
  return plan;
}

/** Task K is the Kth of these, counting from 1. */
function tasksOf(results: Results): Results[] {
  return results.instances.flatMap((instance) =>
    results.entries.map((entry) => ({ ...results, instances: [instance], entries: [entry], runs: [] })),
  );
}

function resultsPath(folder: string, task: number): string {
  return join(folder, "runs", `${task}.json`);
}

/** Writes the plan, a build of the solver and the script into a new folder. Returns the script's path. */
export async function prepareArray(path: string, results: Results, confirming: Confirming): Promise<string> {
  const folder = resolve(path);
  mkdirSync(folder, { recursive: true });
  if (readdirSync(folder).length > 0) throw new Error(`${path} is not empty`);
  const needsBuild = results.entries.some(({ solver }) => solver === OUR_SOLVER);
  const build = needsBuild ? await buildSolver(join(folder, "solver")) : undefined;
  writeFileSync(
    join(folder, "plan.json"),
    JSON.stringify({ version: VERSION, results, build, ...confirming }),
  );
  const command = [
    createRequire(import.meta.url).resolve("tsx/cli"),
    join(PACKAGE_ROOT, "bench", "challenge", "main.ts"),
  ];
  const script = jobScript({
    name: "challenge",
    tasks: tasksOf(results).length,
    threads: Math.max(...results.entries.map(({ threads }) => threads)),
    folder,
    nodeArguments: `${command.map(shellWord).join(" ")} task "$folder" "$SLURM_ARRAY_TASK_ID"`,
  });
  writeFileSync(join(folder, "job.sh"), script, { mode: 0o755 });
  return join(folder, "job.sh");
}

export async function submitArray(script: string, flags: readonly string[]): Promise<void> {
  const { failed, code } = await execa("sbatch", [...flags, script], { stdio: "inherit", reject: false });
  if (failed)
    throw new Error(
      `${code === "ENOENT" ? "there is no sbatch on PATH" : "sbatch failed"}; the script is ${script}`,
    );
}

/** The file appears whole and last, so a task that is requeued starts afresh, and one that has finished returns. */
export async function runTask(folder: string, task: number): Promise<void> {
  const { results: planned, build, doubted, confirmTime } = readPlan(folder);
  const results = tasksOf(planned)[task - 1];
  if (results === undefined) throw new Error(`${folder} has no task ${task}`);
  if (existsSync(resultsPath(folder, task))) return;
  await race(results, 1, () => {}, build);
  const entries = results.entries.filter(({ label }) => doubted.includes(label));
  await confirmAll(results, entries, { jobs: 1, confirmTime }, () => {});
  saveResults(resultsPath(folder, task), { ...results, machine: describeMachine() });
}

/** The results so far. The tasks that have none yet are named on standard error. */
export function loadArray(folder: string): Results {
  const { results } = readPlan(folder);
  const tasks = tasksOf(results).map((_, i) => i + 1);
  const missing = tasks.filter((task) => !existsSync(resultsPath(folder, task)));
  if (missing.length > 0) console.error(`Tasks not finished: ${asRanges(missing)}`);
  const done = tasks.filter((task) => !missing.includes(task));
  return done.map((task) => loadResults(resultsPath(folder, task))).reduce(mergeResults, results);
}
