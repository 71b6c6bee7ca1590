import { expect, it } from "vitest";
import { formatSolution } from "../../src/flatzinc/output.js";
import { Random } from "../../src/kernel/random.js";
import { DEFAULT_OPTIONS } from "../../src/solver/options.js";
import { ModelSolver } from "../../src/solver/solver.js";
import { type Cube, restrictTo } from "../../src/solver/split/cube.js";
import { Splitter } from "../../src/solver/split/splitter.js";
import { randomModel } from "../presolve/random-model.js";
import { read, solveAll } from "../support/solve.js";

/** Replaces the goal by one that presolve cannot settle. */
function withKnapsack(text: string, random: Random) {
  const items = ["k1", "k2", "k3", "k4"];
  const weights = () => items.map(() => random.between(2, 9));
  const sign = random.pick([1, -1]);
  const knapsack = `var -200..200: gain;
    constraint int_lin_le([${weights()}], [${items}], 20);
    constraint int_lin_eq([${weights()}, ${-sign}], [${items}, gain], 0);
    solve ${sign > 0 ? "maximize" : "minimize"} gain;`;
  return items.map((item) => `var 0..3: ${item};\n`).join("") + text.replace(/^solve .*/m, knapsack);
}

/** Probes of at most one conflict leave even a tiny model something to cut. */
function split(text: string, count: number, random: Random) {
  const model = read(text);
  const enumerate = model.objective === undefined;
  const splitter = new Splitter(model, { ...DEFAULT_OPTIONS, enumerate, freeSearch: random.chance(0.5) });
  let best: number | undefined;
  const step = () => void (splitter.advance(0) === "solution" && (best = splitter.solver.objective));
  if (random.chance(0.2)) step();
  splitter.beginCutting(count, Number(random.chance(0.2)));
  while (!splitter.isDone) step();
  return { cubes: splitter.cubes, best, enumerate };
}

function solvePart(text: string, cube: Cube, best: number | undefined, enumerate: boolean, random: Random) {
  const model = read(text);
  restrictTo(model, cube);
  const solver = new ModelSolver(model, { ...DEFAULT_OPTIONS, enumerate, freeSearch: random.chance(0.5) });
  if (best !== undefined) solver.noteOutsideSolution(best);
  const solutions: string[] = [];
  while (solver.advance(Infinity) === "solution") solutions.push(formatSolution(model, solver.values));
  return { solutions, best: solver.bestKnown ?? best };
}

it("cuts a model into parts that together equal the whole", () => {
  const cut = { enumerations: 0, optimisations: 0 };
  for (let seed = 1; seed <= 80; seed++) {
    const random = new Random(seed);
    const text = seed % 2 === 0 ? randomModel(random) : withKnapsack(randomModel(random), random);
    const whole = solveAll(text, { presolve: false });
    const { cubes, enumerate, ...found } = split(text, 6, random);
    const solutions: string[] = [];
    for (const cube of cubes) {
      const part = solvePart(text, cube, found.best, enumerate, random);
      solutions.push(...part.solutions);
      found.best = part.best;
    }
    expect(cubes.length).toBeLessThanOrEqual(6);
    if (enumerate) expect(solutions.sort(), text).toEqual(whole.solutions.sort());
    else expect(found.best, text).toBe(whole.objectives.at(-1));
    if (cubes.length > 1) cut[enumerate ? "enumerations" : "optimisations"]++;
  }
  expect(Math.min(cut.enumerations, cut.optimisations)).toBeGreaterThan(5);
});
