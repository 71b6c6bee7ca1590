// Each native global against its standard decomposition, on a model that it dominates.
import { Command } from "commander";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { figure, type Outcome, runDriver } from "../challenge/driver.js";
import { indices } from "../../src/kernel/arrays.js";
import { buildSolver, PACKAGE_ROOT } from "../support/build.js";
import { geometricMean } from "../support/figures.js";
import { positiveNumber, runProgram } from "../support/program.js";
import { checkProofsAgree, isProven } from "../support/proofs.js";
import { runInSlots } from "../support/slots.js";
import { markdownTable } from "../support/table.js";

interface Options {
  readonly time: number;
  readonly instances: number;
  readonly jobs: number;
}

const MODELS = join(PACKAGE_ROOT, "bench", "globals", "models");
const LIBRARIES = [[], ["-G", "std"]];

/** For each library, the outcome on each instance. Fails if two proofs disagree. */
async function race(name: string, solver: string, { time, instances, jobs }: Options): Promise<Outcome[][]> {
  const outcomes = LIBRARIES.map((): Outcome[] => []);
  const tasks = indices(instances).flatMap((seed) =>
    LIBRARIES.map((library, side) => ({
      slots: 1,
      async run(): Promise<void> {
        const args = [
          "--solver",
          solver,
          "-f",
          ...library,
          join(MODELS, `${name}.mzn`),
          "-D",
          `seed=${seed}`,
        ];
        const outcome = (outcomes[side][seed] = await runDriver(args, time));
        if (outcome.crash !== undefined) throw new Error(`${name}, seed ${seed}: ${outcome.crash}`);
      },
    })),
  );
  await runInSlots(tasks, jobs);
  for (const seed of indices(instances)) {
    const sides = outcomes.map((side) => side[seed]);
    checkProofsAgree(`${name}, seed ${seed}`, sides);
  }
  return outcomes;
}

async function compare(names: readonly string[], options: Options): Promise<void> {
  const { configuration } = await buildSolver();
  const rows: string[][] = [];
  for (const name of names.length > 0 ? names : readdirSync(MODELS).map((file) => basename(file, ".mzn"))) {
    const sides = await race(name, configuration, options);
    const means = (measure: (outcome: Outcome) => number): number[] =>
      sides.map((outcomes) => geometricMean(outcomes.map(measure)));
    const seconds = means((outcome) => outcome.seconds);
    const failures = means((outcome) => 1 + figure(outcome, "failures"));
    rows.push([
      name,
      sides.map((outcomes) => outcomes.filter(isProven).length).join(" : "),
      seconds[0].toFixed(2),
      (seconds[1] / seconds[0]).toFixed(2),
      (failures[1] / failures[0]).toFixed(2),
    ]);
    console.error(rows.at(-1)!.join("  "));
  }
  console.log(
    markdownTable(
      ["Model", "Solved, native : decomposed", "Seconds", "Speed-up", "Failures, decomposed / native"],
      rows,
    ),
  );
}

await runProgram(
  new Command("bench:globals")
    .argument("[models...]", "names in bench/globals/models (default: all)")
    .option("-t, --time <seconds>", "time limit per run", positiveNumber, 5)
    .option("--instances <count>", "instances of each model", positiveNumber, 5)
    .option("-j, --jobs <count>", "runs at a time", positiveNumber, 1)
    .action(compare),
);
