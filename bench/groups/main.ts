// Models on which groups should pay: this solver with and without constructive disjunction, and its peers.
import { Command } from "commander";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { figure, type Outcome } from "../challenge/driver.js";
import { buildSolver, PACKAGE_ROOT } from "../support/build.js";
import {
  bestObjective,
  type ContestOptions,
  describeRun,
  peersOf,
  runContest,
  takesContestOptions,
} from "../support/contest.js";
import { runProgram } from "../support/program.js";
import { isProven } from "../support/proofs.js";
import { markdownTable } from "../support/table.js";

const MODELS = join(PACKAGE_ROOT, "bench", "groups", "models");

/** How many times longer `off` searched than `on`. A bound, if one of them was cut short. */
function speedUp(on: Outcome, off: Outcome): string {
  if (!isProven(on) && !isProven(off)) return "-";
  const mark = !isProven(on) ? "< " : !isProven(off) ? "> " : "";
  return mark + (figure(off, "solveTime") / figure(on, "solveTime")).toFixed(1);
}

async function compare(
  names: readonly string[],
  options: ContestOptions & { free?: boolean },
): Promise<void> {
  const files = names.length > 0 ? names.map((name) => `${name}.mzn`) : readdirSync(MODELS);
  const subjects = files.map((file) => ({ name: basename(file, ".mzn"), args: [join(MODELS, file)] }));
  const flags = options.free ? ["-f"] : [];
  const { configuration } = await buildSolver();
  const entries = [
    { label: "auto", solver: [configuration, ...flags] },
    { label: "off", solver: [configuration, ...flags, "--disjunctions", "off"] },
    ...peersOf(options, flags),
  ];
  const rows = (await runContest(subjects, entries, options)).map((outcomes, s) => [
    subjects[s].name,
    bestObjective(outcomes),
    ...outcomes.map(describeRun),
    speedUp(outcomes[0], outcomes[1]),
  ]);
  console.log(
    markdownTable(["Model", "Best", ...entries.map(({ label }) => label), "Search, off / auto"], rows),
  );
}

await runProgram(
  takesContestOptions(new Command("bench:groups"), "gecode,chuffed")
    .argument("[models...]", "names in bench/groups/models (default: all)")
    .option("-f, --free", "free search for all solvers (default: the model's annotations)")
    .action(compare),
);
