// Classic linear models, each at its usual size and ten times that: this solver and its peers.
import { Command } from "commander";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { buildSolver, PACKAGE_ROOT } from "../support/build.js";
import {
  bestObjective,
  type ContestOptions,
  describeRun,
  peersOf,
  runContest,
  type Subject,
  takesContestOptions,
} from "../support/contest.js";
import { runProgram } from "../support/program.js";
import { markdownTable } from "../support/table.js";

const MODELS = join(PACKAGE_ROOT, "bench", "linear", "models");

function bothSizes(file: string): Subject[] {
  return [false, true].map((isLarge) => ({
    name: basename(file, ".mzn") + (isLarge ? ", large" : ""),
    args: [join(MODELS, file), "-D", `large=${isLarge}`],
  }));
}

async function compare(
  files: readonly string[],
  options: ContestOptions & { plain?: boolean },
): Promise<void> {
  const subjects =
    files.length > 0
      ? files.map((file) => ({ name: basename(file, ".mzn"), args: [file] }))
      : readdirSync(MODELS).flatMap(bothSizes);
  const { configuration } = await buildSolver();
  const entries = [
    { label: "cpgroups", solver: [configuration] },
    ...(options.plain
      ? [{ label: "without relaxation", solver: [configuration, "--without", "relaxation"] }]
      : []),
    ...peersOf(options, ["-f"]),
  ];
  const rows = (await runContest(subjects, entries, options)).map((outcomes, s) => [
    subjects[s].name,
    bestObjective(outcomes),
    ...outcomes.map(describeRun),
  ]);
  console.log(markdownTable(["Model", "Best", ...entries.map(({ label }) => label)], rows));
}

await runProgram(
  takesContestOptions(new Command("bench:linear"), "")
    .argument("[files...]", "other models, which need no data (default: those in bench/linear/models)")
    .option("--plain", "also run cpgroups without its relaxation")
    .action(compare),
);
