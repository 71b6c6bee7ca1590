// Models on which groups should pay: this solver with and without constructive disjunction, and its peers.
import { Command } from "commander";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { figure, type Outcome, runDriver } from "../challenge/driver.js";
import { buildSolver, PACKAGE_ROOT } from "../support/build.js";
import { positiveNumber, runProgram } from "../support/program.js";
import { checkProofsAgree } from "../support/proofs.js";
import { markdownTable } from "../support/table.js";

interface Options {
  readonly free?: boolean;
  readonly time: number;
  readonly peers: string;
}

const MODELS = join(PACKAGE_ROOT, "bench", "groups", "models");

function cells(outcome: Outcome): string[] {
  if (outcome.crash !== undefined)
    return [/not supported|no reified version/.test(outcome.crash) ? "unsupported" : "error", "-", "-"];
  const mark = outcome.status === "solved" ? "" : "> ";
  const show = (value: number, digits: number): string =>
    Number.isNaN(value) ? "-" : mark + value.toFixed(digits);
  return [
    String(outcome.objective ?? "-"),
    show(figure(outcome, "failures"), 0),
    show(figure(outcome, "solveTime"), 2),
  ];
}

/** How many times more `off` needed than `on`. A bound, if one of them was cut short. */
function gain(on: Outcome, off: Outcome, name: string): string {
  if (on.status !== "solved" && off.status !== "solved") return "-";
  const mark = on.status !== "solved" ? "< " : off.status !== "solved" ? "> " : "";
  return mark + (figure(off, name) / figure(on, name)).toFixed(1);
}

async function compare(names: readonly string[], { free, time, peers }: Options): Promise<void> {
  const files = names.length > 0 ? names.map((name) => `${name}.mzn`) : readdirSync(MODELS);
  const { configuration } = await buildSolver();
  const entries = [
    ["groups on", configuration],
    ["groups off", configuration, "--disjunctions", "off", "--without", "chains"],
    ...peers
      .split(",")
      .filter(Boolean)
      .map((peer) => [peer, peer]),
  ];
  const runs: string[][] = [];
  const gains: string[][] = [];
  for (const file of files) {
    const name = basename(file, ".mzn");
    const outcomes: Outcome[] = [];
    for (const [label, ...solver] of entries) {
      outcomes.push(
        await runDriver(["--solver", ...solver, ...(free ? ["-f"] : []), join(MODELS, file)], time),
      );
      runs.push([name, label, ...cells(outcomes.at(-1)!)]);
      console.error(runs.at(-1)!.join("  "));
    }
    checkProofsAgree(name, outcomes);
    gains.push([
      name,
      gain(outcomes[0], outcomes[1], "failures"),
      gain(outcomes[0], outcomes[1], "solveTime"),
    ]);
  }
  console.log(markdownTable(["Model", "Solver", "Objective", "Failures", "Seconds"], runs));
  console.log(`\n${markdownTable(["Model", "Failures, off / on", "Time, off / on"], gains)}`);
  console.log("\nA run marked > reached the time limit without a proof.");
}

await runProgram(
  new Command("bench:groups")
    .argument("[models...]", "names in bench/groups/models (default: all)")
    .option("-f, --free", "free search for all solvers (default: the model's annotations)")
    .option("-t, --time <seconds>", "time limit per run", positiveNumber, 7)
    .option("--peers <solvers>", "other MiniZinc solvers, separated by commas", "gecode,chuffed")
    .action(compare),
);
