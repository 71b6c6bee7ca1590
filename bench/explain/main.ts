// What `--explain` costs on over-constrained models, beside the plain proof that they have no solution.
import { Command } from "commander";
import { execa } from "execa";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { buildSolver, PACKAGE_ROOT } from "../support/build.js";
import { positiveNumber, runProgram } from "../support/program.js";
import { markdownTable } from "../support/table.js";

const MODELS = join(PACKAGE_ROOT, "bench", "explain", "models");

/** The output of the command, and the processor time that it and MiniZinc took. */
async function timed(script: string, args: readonly string[]): Promise<{ stdout: string; seconds: number }> {
  const { stdout, stderr } = await execa("time", ["-f", "%U %S", process.execPath, script, ...args]);
  const [user, system] = stderr.split("\n").at(-1)!.split(" ").map(Number);
  return { stdout, seconds: user + system };
}

async function compare(names: readonly string[], { time }: { time: number }): Promise<void> {
  const { script } = await buildSolver();
  const rows: string[][] = [];
  for (const name of names.length > 0 ? names : readdirSync(MODELS).map((file) => basename(file, ".mzn"))) {
    const args = ["-t", `${time}s`, join(MODELS, `${name}.mzn`)];
    const plain = await timed(script, args);
    if (!plain.stdout.includes("UNSATISFIABLE")) throw new Error(`${name} was not proved unsatisfiable`);
    const { stdout, seconds } = await timed(script, ["--explain", ...args]);
    console.error(`${name}\n${stdout}\n`);
    const mark = stdout.includes("Stopped") || !stdout.includes("without these") ? "> " : "";
    rows.push([
      name,
      plain.seconds.toFixed(1),
      mark + seconds.toFixed(1),
      mark + (seconds / plain.seconds).toFixed(1),
    ]);
  }
  console.log(markdownTable(["Model", "Proof, s", "With --explain, s", "Ratio"], rows));
}

await runProgram(
  new Command("bench:explain")
    .argument("[models...]", "names in bench/explain/models (default: all)")
    .option("-t, --time <seconds>", "time limit per run", positiveNumber, 60)
    .action(compare),
);
