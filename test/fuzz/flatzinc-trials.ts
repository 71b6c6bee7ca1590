// One trial draws a FlatZinc model from a seed, solves it in several configurations, and judges the answers.
import { execa } from "execa";
import { InputError } from "../../src/kernel/errors.js";
import { Random } from "../../src/kernel/random.js";
import { type Answer, parseAnswer } from "../support/minizinc.js";
import { bruteForce, isSatisfied } from "./brute-force.js";
import { largeModel, mediumModel, smallModel } from "./families.js";
import { contradictionIn, faultOf } from "./judge.js";
import { type Configuration, drawConfigurations, type Outcome, solve, Tally, toFlags } from "./run.js";
import { shrink, smallerSketches } from "./shrink.js";
import { type Sketch, toJson, toText } from "./sketch.js";

/** Resolves to a report of what went wrong, with the smallest model that shows it. */
export type Trial = (seed: number, tally: Tally) => Promise<string | undefined>;
type Check = (sketch: Sketch, configurations: Configuration[], tally: Tally) => Promise<string | undefined>;

/** Far more slices than any model within reach of brute force needs. */
export const AMPLE_SLICES = 5000;
/** Larger models are stopped after about a thousand conflicts, or ten thousand. */
const MEDIUM_SLICES = 100;
const LARGE_SLICES = 1000;

export function blame(configuration: Configuration, fault: string | undefined) {
  return (
    fault &&
    `${toFlags(configuration).join(" ")}${configuration.forcesRelaxation ? " (relaxation forced)" : ""}: ${fault}`
  );
}

function trial(draw: (random: Random) => Sketch, check: Check): Trial {
  return async (seed, tally) => {
    const random = new Random(seed);
    const sketch = draw(random);
    // Memory for two threads costs more than solving a small model.
    const configurations = drawConfigurations(
      random,
      sketch.objective && sketch.calls.length > 20 ? 0.7 : undefined,
    );
    const attempt = (variant: Sketch, counts = new Tally()) =>
      check(variant, configurations, counts).catch((error: Error) => error.stack!);
    if ((await attempt(sketch, tally)) === undefined) return undefined;
    const smallest = await shrink(sketch, smallerSketches, async (variant) =>
      Boolean(await attempt(variant)),
    );
    return `${await attempt(smallest)}\n${toText(smallest)}`;
  };
}

/** The last configuration reads JSON. An error names the configuration. */
function solveEach(sketch: Sketch, configurations: Configuration[], slices: number, tally: Tally) {
  const text = toText(sketch);
  return configurations.map((configuration, i) => {
    try {
      return solve(i === 2 ? toJson(sketch) : text, configuration, slices, tally);
    } catch (error) {
      (error as Error).stack = blame(configuration, (error as Error).stack);
      throw error;
    }
  });
}

const againstBruteForce: Check = async (sketch, configurations, tally) => {
  const truth = bruteForce(sketch);
  if (truth === undefined) return againstEachOther(sketch, configurations, tally);
  tally.add("models checked by brute force");
  if (truth.solutions!.size === 0) tally.add("models without a solution");
  for (const { predicate } of sketch.calls) tally.add(`call ${predicate.name.replace(/_(reif|imp)$/, "")}`);
  return solveEach(sketch, configurations, AMPLE_SLICES, tally)
    .map((outcome, i) =>
      blame(configurations[i], faultOf(outcome, truth, sketch.objective?.method, configurations[i])),
    )
    .find(Boolean);
};

/**
 * A refusal to compute past 2^52 is a right answer. Learning is on: without it, search may have to try one by one the
 * values of a wide auxiliary variable.
 */
const exactOrRefused: Check = (sketch, configurations, tally) => {
  const learning = configurations.map((configuration) => ({ ...configuration, learning: true }));
  return againstBruteForce(sketch, learning, tally).catch((error) => {
    if (!(error instanceof InputError && /2\^5\d|too (large|wide|many)/.test(error.message))) throw error;
    return void tally.add("models refused as too large");
  });
};

/** `others` are the outcomes of another solver, or of the command. */
async function againstEachOther(
  sketch: Sketch,
  configurations: Configuration[],
  tally: Tally,
  others: Outcome[] = [],
  slices = MEDIUM_SLICES,
) {
  const { calls, objective } = sketch;
  const firstOnly = configurations.map((configuration) => ({ ...configuration, enumerate: false }));
  const outcomes = [...solveEach(sketch, firstOnly, slices, tally), ...others];
  const isPlanted = calls.every((call) => isSatisfied(call, ({ planted }) => planted));
  tally.add("models checked by agreement");
  const blameRun = (index: number, fault: string) =>
    index < firstOnly.length ? blame(firstOnly[index], fault) : `the other process: ${fault}`;
  if (objective === undefined) {
    const denier = outcomes.findIndex(({ isComplete, solutions }) => isComplete && solutions.length === 0);
    const isSolvable = isPlanted || outcomes.some(({ solutions }) => solutions.length > 0);
    return isSolvable && denier >= 0 ? blameRun(denier, "there is a solution") : undefined;
  }
  const clash = contradictionIn(
    outcomes,
    objective.method,
    isPlanted ? [objective.of.planted as number] : [],
  );
  return clash && blameRun(clash.index, clash.fault);
}

export async function answerOf([file, ...args]: readonly string[], input: string) {
  return parseAnswer((await execa(file, [...args, "-"], { input, stripFinalNewline: false })).stdout);
}

/** Also hears another process. */
function againstProcess(name: string, command: (configuration: Configuration) => string[]): Check {
  return async (sketch, configurations, tally) => {
    const outcome = toOutcome(await answerOf(command(configurations[0]), toText(sketch)), sketch);
    if (outcome.isComplete) tally.add(`models finished by ${name}`);
    return againstEachOther(sketch, configurations, tally, [outcome]);
  };
}

function toOutcome({ solutions, status }: Answer, { objective }: Sketch): Outcome {
  const valueIn = (solution: string) =>
    Number(new RegExp(`${objective!.of.name} = (.*);`).exec(solution)![1]);
  const isComplete = status === "complete" || status === "unsatisfiable";
  return { solutions, objectives: objective ? solutions.map(valueIn) : [], isComplete };
}

export const smallTrial = trial((random) => smallModel(random), againstBruteForce);
export const wideTrial = trial((random) => smallModel(random, true), exactOrRefused);
export const mediumTrial = trial((random) => mediumModel(random, false), againstEachOther);
export const largeTrial = trial(largeModel, (sketch, configurations, tally) =>
  againstEachOther(sketch, configurations, tally, [], LARGE_SLICES),
);
export const gecodeTrial = trial(
  (random) => mediumModel(random, true),
  againstProcess("Gecode", () => ["fzn-gecode", "-node", "200000"]),
);

/** Runs the built command on two real threads. */
export function threadsTrial(script: string) {
  const flags = (configuration: Configuration) => toFlags({ ...configuration, threads: 2, enumerate: false });
  return trial(
    (random) => (random.chance(0.3) ? largeModel(random) : mediumModel(random, false)),
    againstProcess("two real threads", (configuration) => [
      process.execPath,
      script,
      ...flags(configuration),
      "-t",
      "5000",
    ]),
  );
}
