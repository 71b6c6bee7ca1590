// How the cost of a global grows when it is ten times larger. Needs `node --expose-gc`.
import { Command, Option } from "commander";
import { positiveNumber, runProgram } from "../support/program.js";
import { compareMemory } from "./memory.js";
import { race } from "./race.js";
import { type Subject, SUBJECTS } from "./subjects.js";

interface Options {
  readonly only?: "time" | "memory";
  readonly peer: string;
  readonly time: number;
  readonly runs: number;
}

function subjectCalled(name: string): Subject {
  const subject = SUBJECTS.find((candidate) => candidate.name === name);
  if (subject !== undefined) return subject;
  throw new Error(`there is no model of ${name}; there are ${SUBJECTS.map(({ name }) => name).join(", ")}`);
}

async function compare(names: readonly string[], { only, peer, time, runs }: Options): Promise<void> {
  if (only !== "memory")
    await race(names.length > 0 ? names.map(subjectCalled) : SUBJECTS, peer, Math.ceil(time));
  if (only === "memory" || (only === undefined && names.length === 0)) compareMemory(runs);
}

await runProgram(
  new Command("bench:scaling")
    .argument("[globals...]", "the globals to time (default: all)")
    .addOption(new Option("--only <part>", "run one part").choices(["time", "memory"]))
    .option("--peer <solver>", "the MiniZinc solver to compare with", "gecode")
    .option("-t, --time <seconds>", "limit on processor time per run", positiveNumber, 5)
    .option("--runs <count>", "runs per size when measuring memory; the median is shown", positiveNumber, 5)
    .action(compare),
);
