import { expect, test } from "vitest";
import { formatSolution } from "../../src/flatzinc/output.js";
import { Random } from "../../src/kernel/random.js";
import { findViolation } from "../../src/model/check-solution.js";
import { Variable } from "../../src/model/model.js";
import { outputVariables } from "../../src/model/values.js";
import { presolve } from "../../src/presolve/index.js";
import { DEFAULT_OPTIONS, type SolverOptions } from "../../src/solver/options.js";
import { solutionsOf } from "../flatzinc/brute-force.js";
import { read, solveAll } from "../support/solve.js";
import { randomModel } from "./random-model.js";

const MODELS = Number(process.env.PRESOLVE_MODELS ?? 2500);
const PASSES = [
  "aliases",
  "bounds",
  "duplicates",
  "coefficients",
  "multiples",
  "dead-variables",
  "half-reification",
];

function checkEquivalence(text: string, options: SolverOptions) {
  const model = read(text);
  const shown = options.enumerate && !model.objective ? outputVariables(model) : [];
  const exact = [...shown, model.objective?.term, ...model.search.flatMap(({ args }) => args.flat())].filter(
    (item) => item instanceof Variable,
  );
  const project = (solutions: Float64Array[]) =>
    [...new Set(solutions.map((values) => exact.map(({ index }) => values[index]).join()))].sort();
  const { model: smaller, domains, substitutions, infeasible, complete } = presolve(model, options);
  const found = infeasible ? [] : solutionsOf(smaller, domains, substitutions);
  const context = `${text}\nwithout ${options.without.join()}`;
  const expected = project(solutionsOf(model));
  expect(project(found), context).toEqual(expected);
  found.forEach(complete);
  expect(found.map((values) => findViolation(model, values)).find(Boolean), context).toBeUndefined();
  expect(project(found), context).toEqual(expected);
  expect(
    substitutions.some((alias) => alias && substitutions[alias.variable.index]),
    context,
  ).toBe(false);
  return expected.length > 0;
}

test("random models keep their solutions, under any choice of passes", { timeout: 600_000 }, () => {
  let satisfiable = 0;
  for (let seed = 0; seed < MODELS; seed++) {
    const random = new Random(seed);
    const without = random.chance(0.5) ? [] : PASSES.filter(() => random.chance(0.25));
    const options = { ...DEFAULT_OPTIONS, enumerate: random.chance(0.7), without };
    if (checkEquivalence(randomModel(random), options)) satisfiable++;
  }
  expect(satisfiable).toBeGreaterThan(MODELS / 3);
});

test("the solver enumerates the presolved model exactly", { timeout: 600_000 }, () => {
  for (let seed = 0; seed < MODELS / 5; seed++) {
    const text = randomModel(new Random(-1 - seed)).replace(/minimize \w+/, "satisfy");
    const model = read(text);
    const expected = new Set(solutionsOf(model).map((values) => formatSolution(model, values)));
    expect(solveAll(text).solutions.sort(), text).toEqual([...expected].sort());
  }
});
