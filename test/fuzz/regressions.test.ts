// Models that the fuzzer has shrunk, each of which was once answered wrongly.
import { expect, it } from "vitest";
import { formatSolution } from "../../src/flatzinc/output.js";
import { solutionsOf } from "../flatzinc/brute-force.js";
import { Engine } from "../../src/kernel/engine.js";
import { read, solveAll } from "../support/solve.js";

it.each([
  [
    "a sum of a variable and its own literals",
    `var 0..2: x :: output_var; var bool: b :: output_var;
    constraint fzn_count_gt_reif([0, 2], x, x, b);
    solve :: bool_search([b], input_order, indomain_min) satisfy;`,
  ],
  [
    "a disjunction within a clause that need not hold",
    `var bool: a; var bool: b; var bool: c :: output_var; var bool: both; var bool: either :: output_var;
    constraint bool_eq_reif(false, a, b); constraint array_bool_and([c, b], both);
    constraint array_bool_or([both], either); solve satisfy;`,
  ],
])("%s", (_, text) => {
  const model = read(text);
  const expected = [...new Set(solutionsOf(model).map((values) => formatSolution(model, values)))].sort();
  for (const presolve of [false, true]) {
    for (const disjunctions of ["off", "all"] as const)
      expect(solveAll(text, { presolve, disjunctions }).solutions.sort()).toEqual(expected);
  }
});

it("a bound steps over 20,000 holes in a row", () => {
  const engine = new Engine();
  const { store } = engine;
  const x = store.newInt(0, 1_000_000, false);
  engine.openLevel();
  for (let value = 1; value <= 20_000; value++) store.remove(x, value, 0);
  expect([store.setLb(x, 1, 0), store.lb(x)]).toEqual([true, 20_001]);
});
