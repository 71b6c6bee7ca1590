// `npm run bench:floats`
import { Command } from "commander";
import { execa } from "execa";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../src/kernel/random.js";
import { buildSolver, PACKAGE_ROOT, scratchFolder } from "../support/build.js";
import { positiveNumber, runProgram } from "../support/program.js";
import { markdownTable } from "../support/table.js";
import { PROGRAMS, toFlatZinc, toLpFormat } from "./programs.js";

const RUN_HIGHS = `require("highs")().then((highs) => {
  const { Status, ObjectiveValue } = highs.solve(require("fs").readFileSync(process.argv[1], "utf8"));
  if (Status === "Optimal") console.log("z = " + ObjectiveValue + ";\\n==========");
})`;

/** The proved optimum, and the processor time of the whole process, in seconds. */
async function measure(args: readonly string[]): Promise<{ optimum: number; seconds: number }> {
  const script = 'TIMEFORMAT="%U %S"; time node "$@"';
  const { stdout, stderr } = await execa("bash", ["-c", script, "bash", ...args], { cwd: PACKAGE_ROOT });
  if (!stdout.includes("==========")) throw new Error(`no optimum was proved: ${stdout} ${stderr}`);
  const [user, system] = stderr.split("\n").at(-1)!.split(" ").map(Number);
  return { optimum: Number(/z = (.*);/.exec(stdout)![1]), seconds: user + system };
}

async function compare({ rows: size, runs }: { rows: number; runs: number }): Promise<void> {
  const folder = scratchFolder();
  const { script } = await buildSolver();
  const table = [];
  for (const [name, draw] of Object.entries(PROGRAMS)) {
    const program = draw(20 * Math.ceil(size / 20), new Random(1));
    const [flatZinc, lp] = [join(folder, `${name}.fzn`), join(folder, `${name}.lp`)];
    writeFileSync(flatZinc, toFlatZinc(program));
    writeFileSync(lp, toLpFormat(program));
    let [ours, theirs] = [Infinity, Infinity];
    for (let run = 0; run < runs; run++) {
      const [own, peer] = [await measure([script, flatZinc]), await measure(["-e", RUN_HIGHS, lp])];
      if (!(Math.abs(own.optimum / peer.optimum - 1) <= 1e-6))
        throw new Error(`${name}: the optimum is ${peer.optimum}, not ${own.optimum}`);
      [ours, theirs] = [Math.min(ours, own.seconds), Math.min(theirs, peer.seconds)];
    }
    const figures = [ours, theirs, ours / theirs].map((figure) => figure.toFixed(2));
    table.push([name, program.rows.length, program.cost.length, ...figures]);
  }
  console.log(markdownTable(["Program", "Rows", "Columns", "cpgroups (s)", "highs (s)", "Ratio"], table));
}

await runProgram(
  new Command("npm run bench:floats --")
    .description(
      "Solve linear programs with the command and with the npm package highs, and compare processor time.",
    )
    .option("--rows <count>", "the rows of each program", positiveNumber, 2000)
    .option("--runs <count>", "runs of each solver, of which the quickest counts", positiveNumber, 3)
    .action(compare),
);
