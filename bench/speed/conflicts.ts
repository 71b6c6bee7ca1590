// Raw engine speed: conflicts per second against native Chuffed, on identical FlatZinc.
import { Command } from "commander";
import { execa } from "execa";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { type Instance, selectInstances, type Selection, takesSuite } from "../challenge/suite.js";
import { buildSolver, RESULTS_FOLDER, WITHOUT_SETS } from "../support/build.js";
import { geometricMean, statistic } from "../support/figures.js";
import { positiveNumber, runProgram } from "../support/program.js";
import { runInSlots } from "../support/slots.js";
import { markdownTable } from "../support/table.js";

interface Options extends Selection {
  readonly chuffed: string;
  readonly free?: boolean;
  readonly flags: string;
  readonly time: number;
  readonly jobs: number;
  readonly cache: string;
}

interface Measurement {
  readonly conflicts: number;
  readonly seconds: number;
}

/** Fewer conflicts than this give no meaningful rate. */
const MINIMUM_CONFLICTS = 100;

/** Standard decompositions only, with set variables as Booleans. */
async function flatten({ name, files }: Instance, cache: string): Promise<string> {
  const hash = createHash("sha256");
  for (const file of files) hash.update(readFileSync(file));
  const path = join(cache, `${name.replace(/[^\w-]/g, "_")}-${hash.digest("hex").slice(0, 8)}.fzn`);
  if (existsSync(path)) return path;
  const target = ["--solver", "org.minizinc.mzn-fzn", "-G", "std", "--no-output-ozn", "--fzn", `${path}.tmp`];
  await execa("minizinc", ["-c", ...target, ...files, WITHOUT_SETS]);
  renameSync(`${path}.tmp`, path);
  return path;
}

/** Gives NaN for a figure that the solver did not report. */
async function measure(
  [command, ...args]: readonly string[],
  path: string,
  options: Options,
): Promise<Measurement> {
  const flags = ["-s", "-t", String(options.time * 1000), ...(options.free ? ["-f"] : [])];
  const timeout = (options.time + 30) * 1000;
  const { stdout, code } = await execa(command, [...args, ...flags, path], { reject: false, timeout });
  if (code === "ENOENT") throw new Error(`cannot run ${command}`);
  return { conflicts: statistic(stdout, "failures"), seconds: statistic(stdout, "solveTime") };
}

function rate({ conflicts, seconds }: Measurement): number {
  return conflicts >= MINIMUM_CONFLICTS && seconds > 0 ? conflicts / seconds : NaN;
}

function cell(value: number, digits = 0): string {
  return Number.isNaN(value) ? "-" : value.toFixed(digits);
}

async function compare(suite: string, options: Options): Promise<void> {
  const instances = selectInstances(suite, options);
  const { script } = await buildSolver();
  mkdirSync(options.cache, { recursive: true });
  const rows: string[][] = [];
  const ratios: number[] = [];
  const tasks = instances.map((instance, index) => ({
    slots: 1,
    async run(): Promise<void> {
      const path = await flatten(instance, options.cache).catch(() => undefined);
      if (path === undefined) return console.error(`${instance.name}: does not flatten`);
      const ours = await measure(
        ["node", script, ...options.flags.split(" ").filter(Boolean)],
        path,
        options,
      );
      const theirs = await measure([options.chuffed], path, options);
      const ratio = rate(ours) / rate(theirs);
      if (!Number.isNaN(ratio)) ratios.push(ratio);
      const figures = [ours, theirs].flatMap((run) => [
        cell(run.conflicts),
        cell(run.seconds, 2),
        cell(rate(run)),
      ]);
      rows[index] = [instance.name, ...figures, cell(ratio, 2)];
      console.error(`[${index + 1}/${instances.length}] ${rows[index].join("  ")}`);
    },
  }));
  await runInSlots(tasks, options.jobs);
  const header = [
    "Instance",
    "Conflicts",
    "Seconds",
    "Per second",
    "Chuffed's",
    "Seconds",
    "Per second",
    "Ratio",
  ];
  const mean = geometricMean(ratios);
  console.log(markdownTable(header, rows.filter(Boolean)));
  console.log(
    `\nGeometric mean ratio: ${cell(mean, 3)}, over the ${ratios.length} of ${instances.length} instances ` +
      `on which both solvers report at least ${MINIMUM_CONFLICTS} conflicts.`,
  );
}

await runProgram(
  takesSuite(new Command("bench:conflicts"))
    .option("--chuffed <path>", "native Chuffed's FlatZinc binary", "fzn-chuffed")
    .option("-f, --free", "free search for both solvers (default: the model's annotations)")
    .option("--flags <flags>", "further flags for fzn-cpg", "")
    .option("-t, --time <seconds>", "time limit per run", positiveNumber, 10)
    .option("-j, --jobs <cores>", "instances to run at once", positiveNumber, 1)
    .option("--cache <folder>", "where flattened instances are kept", join(RESULTS_FOLDER, "fzn"))
    .action(compare),
);
