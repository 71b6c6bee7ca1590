// Random MiniZinc models, compiled with our library, against Gecode on the standard decompositions.
import { Random } from "../../src/kernel/random.js";
import type { Truth } from "./brute-force.js";
import { compileMany } from "./compile-many.js";
import { AMPLE_SLICES, answerOf, blame, type Trial } from "./flatzinc-trials.js";
import { bestOf, faultOf } from "./judge.js";
import { type MiniZincModel, miniZincModel, toMiniZinc } from "./minizinc-models.js";
import { type Configuration, drawConfigurations, solve, Tally } from "./run.js";
import { shrink } from "./shrink.js";

const BATCH = 16;

interface Prepared {
  readonly model: MiniZincModel;
  readonly flatZinc: string | Error;
  /** Undefined if the standard library cannot compile the model. */
  readonly truth: Truth | undefined;
}

const listIn = (solution: string) => /\[.*\]/.exec(solution)![0];

async function askGecode(flatZinc: string, { goal }: MiniZincModel): Promise<Truth> {
  const solutions = (await answerOf(["fzn-gecode", "-a"], flatZinc)).solutions.map(listIn);
  const objectives = solutions.map((solution) => JSON.parse(solution)[0]);
  return goal ? { optimum: bestOf(goal.method, objectives) } : { solutions: new Set(solutions) };
}

async function prepare(models: readonly MiniZincModel[]) {
  const prepared: Prepared[] = [];
  const [theirs, ours] = [await compileMany(models, "std"), await compileMany(models, "cpgroups")];
  for (const [i, model] of models.entries()) {
    const truth = typeof theirs[i] === "string" ? await askGecode(theirs[i], model) : undefined;
    prepared.push({ model, flatZinc: ours[i], truth });
  }
  return prepared;
}

function check({ model, flatZinc, truth }: Prepared, configurations: Configuration[], tally: Tally) {
  if (truth === undefined) return void tally.add("MiniZinc models that the oracle refused");
  if (typeof flatZinc !== "string") return flatZinc.message;
  if (truth.optimum !== undefined || truth.solutions?.size) tally.add("MiniZinc models with a solution");
  for (const configuration of configurations) {
    try {
      const outcome = solve(flatZinc, configuration, AMPLE_SLICES + (truth.solutions?.size ?? 0), tally);
      const listed = { ...outcome, solutions: outcome.solutions.map(listIn) };
      const fault = faultOf(listed, truth, model.goal?.method, configuration);
      if (fault !== undefined) return blame(configuration, fault);
    } catch (error) {
      return blame(configuration, (error as Error).stack);
    }
  }
}

function* smallerModels(model: MiniZincModel) {
  const { constraints } = model;
  for (const i of constraints.keys()) yield { ...model, constraints: constraints.toSpliced(i, 1) };
  if (model.goal) yield { ...model, goal: undefined };
}

/** Seeds must come in order: each batch is prepared when its first seed does. */
export function miniZincTrial(): Trial {
  let batch: Prepared[] = [];
  return async (seed, tally) => {
    if (batch.length === 0)
      batch = await prepare(Array.from({ length: BATCH }, (_, i) => miniZincModel(new Random(seed + i))));
    const prepared = batch.shift()!;
    const configurations = drawConfigurations(new Random(-seed));
    const fault = check(prepared, configurations, tally);
    if (fault === undefined) return undefined;
    const faultAlone = async (model: MiniZincModel) =>
      check((await prepare([model]))[0], configurations, new Tally());
    const smallest = await shrink(prepared.model, smallerModels, async (model) =>
      Boolean(await faultAlone(model)),
    );
    const goal = smallest.goal ? `% ${smallest.goal.method} shown_0[1]\n` : "";
    return `${(await faultAlone(smallest)) ?? fault}\n${toMiniZinc([smallest])}${goal}`;
  };
}
