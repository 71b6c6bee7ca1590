// Start-up against an empty Node script, and loading against fzn-gecode. Peak memory comes from GNU time.
import { Command } from "commander";
import { execa } from "execa";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSolver, scratchFolder } from "../support/build.js";
import { median } from "../support/figures.js";
import { positiveNumber, runProgram } from "../support/program.js";
import { markdownTable } from "../support/table.js";
import { largeModel } from "./large-model.js";

interface Options {
  readonly sizes: string;
  readonly runs: number;
  readonly gecode: string;
}

interface Cost {
  readonly milliseconds: number;
  readonly megabytes: number;
}

const STARTUP_RUNS = 31;

async function measureOnce(command: readonly string[]): Promise<Cost> {
  const { durationMs, stdout, stderr } = await execa("time", ["-f", "%M", ...command]);
  const isSolver = command.at(-1)?.endsWith(".fzn");
  if (isSolver && !stdout.includes("----------")) throw new Error(`no solution from ${command.join(" ")}`);
  return { milliseconds: durationMs, megabytes: Number(stderr.split("\n").at(-1)) / 1024 };
}

/** Median costs. The commands take turns, so that a busy spell affects them alike. */
async function measure(commands: readonly (readonly string[])[], runs: number): Promise<Cost[]> {
  const samples = commands.map((): Cost[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, command] of commands.entries()) samples[index].push(await measureOnce(command));
  }
  return samples.map((costs) => ({
    milliseconds: median(costs.map((cost) => cost.milliseconds)),
    megabytes: median(costs.map((cost) => cost.megabytes)),
  }));
}

async function compare({ sizes, runs, gecode }: Options): Promise<void> {
  const { script } = await buildSolver();
  const scratch = scratchFolder();
  const [emptyScript, model] = [join(scratch, "empty.js"), join(scratch, "model.fzn")];
  const ourCommand = ["node", script, model];
  writeFileSync(emptyScript, "");
  writeFileSync(model, "var 1..3: x :: output_var;\nconstraint int_lt(1, x);\nsolve satisfy;\n");
  const startup = await measure([["node", emptyScript], ourCommand], STARTUP_RUNS);
  const [empty, trivial] = startup.map((cost) => Math.round(cost.milliseconds));
  console.log(`Empty script ${empty} ms, trivial model ${trivial} ms: ${trivial - empty} ms more.\n`);

  const rows: string[][] = [];
  for (const size of sizes.split(",").map(positiveNumber)) {
    writeFileSync(model, largeModel(size * 1e6));
    const [ours, theirs] = await measure([ourCommand, [gecode, model]], runs);
    const figures = (["milliseconds", "megabytes"] as const).flatMap((unit) => [
      ours[unit].toFixed(0),
      theirs[unit].toFixed(0),
      (ours[unit] / theirs[unit]).toFixed(2),
    ]);
    rows.push([`${size} MB`, ...figures]);
  }
  console.log(
    markdownTable(["File", "Time, ms", "Gecode's", "Ratio", "Peak, MiB", "Gecode's", "Ratio"], rows),
  );
}

await runProgram(
  new Command("bench:load")
    .option("--sizes <megabytes>", "sizes of the generated files, separated by commas", "5,10,25,50")
    .option("--runs <count>", "runs per size; the median is shown", positiveNumber, 3)
    .option("--gecode <path>", "Gecode's FlatZinc binary", "fzn-gecode")
    .action(compare),
);
