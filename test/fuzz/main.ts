// `npm run fuzz`
import { Command } from "commander";
import { buildSolver } from "../../bench/support/build.js";
import { runProgram } from "../../bench/support/program.js";
import { markdownTable } from "../../bench/support/table.js";
import { explanationTrial } from "./explanation-trial.js";
import {
  gecodeTrial,
  largeTrial,
  mediumTrial,
  smallTrial,
  threadsTrial,
  type Trial,
  wideTrial,
} from "./flatzinc-trials.js";
import { curvedFloatTrial, gecodeFloatTrial, linearFloatTrial, scaledFloatTrial } from "./float-trials.js";
import { miniZincTrial } from "./minizinc-trial.js";
import { mutationTrial } from "./mutation-trial.js";
import { Tally } from "./run.js";
import { wideDomainTrial } from "./wide-domains.js";

interface Options {
  readonly flatzinc: number;
  readonly minizinc: number;
  readonly seed: number;
  readonly only?: string;
}

/** The share of the FlatZinc models that each family has. */
const SHARES = {
  small: 0.87,
  wide: 0.1,
  domains: 0.01,
  medium: 0.014,
  gecode: 0.005,
  large: 0.0007,
  threads: 0.0003,
};
/** Models with floats, for each of the others. */
const FLOAT_SHARES = {
  "scaled-floats": 0.05,
  "linear-floats": 0.1,
  "curved-floats": 0.02,
  "gecode-floats": 0.005,
};
const MUTANTS_PER_MODEL = 0.2;
const EXPLANATIONS_PER_MODEL = 0.05;
const ROUNDS = 20;
const MOST_REPORTS = 5;

async function trialOf(family: string): Promise<Trial> {
  if (family === "threads") return threadsTrial((await buildSolver()).script);
  const trials = {
    small: smallTrial,
    wide: wideTrial,
    domains: wideDomainTrial,
    medium: mediumTrial,
    gecode: gecodeTrial,
    large: largeTrial,
    "scaled-floats": scaledFloatTrial,
    "linear-floats": linearFloatTrial,
    "curved-floats": curvedFloatTrial,
    "gecode-floats": gecodeFloatTrial,
  };
  return { ...trials, mutants: mutationTrial, explanations: explanationTrial, minizinc: miniZincTrial() }[
    family
  ]!;
}

function countsFor({ flatzinc, minizinc, only }: Options): [string, number][] {
  const shares = Object.entries({
    ...SHARES,
    ...FLOAT_SHARES,
    mutants: MUTANTS_PER_MODEL,
    explanations: EXPLANATIONS_PER_MODEL,
  });
  const counts = shares.map(([family, share]): [string, number] => [family, Math.round(share * flatzinc)]);
  counts.push(["minizinc", minizinc]);
  if (only === undefined) return counts;
  const [family, count = 1] = only.split(":");
  if (!counts.some(([name]) => name === family)) throw new Error(`there is no family called ${family}`);
  return [[family, Number(count)]];
}

/** The families take turns, so that a run cut short has tried them all. */
async function fuzz(options: Options) {
  const tally = new Tally();
  const families = [];
  for (const [name, count] of countsFor(options).filter(([, count]) => count > 0))
    families.push({ name, count, trial: await trialOf(name), done: 0, faults: 0 });
  for (let round = 1; round <= ROUNDS; round++) {
    for (const family of families) {
      while (family.done < (family.count * round) / ROUNDS && family.faults < MOST_REPORTS) {
        const seed = options.seed + family.done++;
        const report = await family.trial(seed, tally);
        if (report === undefined) continue;
        console.log(`% npm run fuzz -- --only ${family.name} --seed ${seed}\n${report}\n`);
        family.faults++;
        process.exitCode = 1;
      }
    }
    console.error(families.map(({ name, done }) => `${name} ${done}`).join(", "));
  }
  const rows = families.map(({ name, done, faults }) => [name, done, faults]);
  console.log(`${markdownTable(["Family", "Models", "Disagreements"], rows)}\n`);
  console.log(
    markdownTable(["Seen", "Count"], [...tally].filter(([name]) => !name.startsWith("call ")).sort()),
  );
}

await runProgram(
  new Command("npm run fuzz --")
    .description("Compare the solver with brute force, with Gecode and with itself, on random models.")
    .option("--flatzinc <count>", "FlatZinc models", Number, 100_000)
    .option("--minizinc <count>", "MiniZinc models", Number, 2000)
    .option("--seed <first>", "the seed of the first model of each family", Number, 1)
    .option(
      "--only <family[:count]>",
      `one of ${Object.keys({ ...SHARES, ...FLOAT_SHARES }).join(", ")}, mutants, explanations, minizinc`,
    )
    .action(fuzz),
);
