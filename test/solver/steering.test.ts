import { describe, expect, it } from "vitest";
import { formatSolution } from "../../src/flatzinc/output.js";
import { refute } from "../../src/solver/explain/refutation.js";
import { DEFAULT_OPTIONS } from "../../src/solver/options.js";
import { createSolver } from "../../src/solver/steering/index.js";
import { read } from "../support/solve.js";

/** The numbers in each solution, up to the end of search or the given count. */
function solutionsOf(flatZinc: string, count = Infinity) {
  const model = read(flatZinc);
  const warn = (message: string) => expect.fail(message);
  const solver = createSolver(model, { ...DEFAULT_OPTIONS, enumerate: true, warn });
  const solutions: number[][] = [];
  for (let outcome; solutions.length < count && (outcome = solver.advance(100)) !== "exhausted";) {
    if (outcome === "solution")
      solutions.push(formatSolution(model, solver.values).match(/-?\d+/g)!.map(Number));
  }
  return solutions;
}

const shown = (domain: string, ...names: string[]) =>
  names.map((name) => `var ${domain}: ${name} :: output_var;`).join("");

describe("goal_hierarchy", () => {
  const model = `${shown("0..9", "a", "b", "c")} var bool: low;
    constraint int_lin_eq([1, 1, 1], [a, b, c], 14); constraint int_le_reif(b, 6, low);`;

  it.each([
    ["[int_min_goal(a), int_min_goal(b)]) satisfy", [0, 5, 9]],
    ["[min_goal(a), max_goal(b)]) satisfy", [0, 9, 5]],
    ["[min_goal(3), min_goal(a), sat_goal(low), int_min_goal(c)]) satisfy", [0, 6, 8]],
    ["[int_max_goal(a)]) maximize c", [5, 0, 9]],
  ])("ends at the optimum of %s", (goals, best) => {
    expect(solutionsOf(`${model} solve :: goal_hierarchy(${goals};`).at(-1)).toEqual(best);
  });

  it("improves with each solution, on goals too wide for one weighted sum", () => {
    const solutions = solutionsOf(`${shown("0..4000000000", "a", "b", "c")}
      constraint int_lin_le([-1, -1, -1], [a, b, c], -9000000000);
      solve :: goal_hierarchy([min_goal(c), min_goal(b), max_goal(a)]) satisfy;`);
    expect(solutions.at(-1)).toEqual([4e9, 4e9, 1e9]);
    solutions.slice(1).forEach(([a, b, c], i) => {
      const [lastA, lastB, lastC] = solutions[i];
      expect(c - lastC || b - lastB || lastA - a).toBeLessThan(0);
    });
  });

  it("finds no solution where there is none", () => {
    const goals = "solve :: goal_hierarchy([min_goal(a), min_goal(b)]) satisfy;";
    expect(solutionsOf(`${model} constraint int_lin_le([1, 1], [a, b], 4); ${goals}`)).toEqual([]);
  });
});

describe("assumptions", () => {
  const model = `${shown("1..9", "x")} var bool: small; var bool: odd; var bool: large;
    constraint int_le_reif(x, 3, small); constraint int_le_reif(7, x, large); constraint set_in_reif(x, {1, 3, 7}, odd);`;
  const coreOf = (rest: string) =>
    [...refute(read(model + rest), "core", {})].filter((step) => step !== "paused").at(-1)!.core;

  it("hold in every solution", () => {
    expect(solutionsOf(`${model} constraint fzn_assume([odd, small]); solve satisfy;`).sort()).toEqual([
      [1],
      [3],
    ]);
    expect(solutionsOf(`${model} solve :: assume([odd]) maximize x;`).at(-1)).toEqual([7]);
  });

  it("give a minimal core", () => {
    expect(coreOf("constraint fzn_assume([small, odd, large]); solve satisfy;")).toEqual(["small", "large"]);
    expect(coreOf("solve :: assume([odd, false]) satisfy;")).toEqual(["false"]);
    expect(coreOf("constraint int_lt(x, 1); solve :: assume([odd]) satisfy;")).toEqual([]);
    expect(coreOf("constraint int_lt(x, 1); solve satisfy;")).toBeUndefined();
  });
});

describe("on_restart", () => {
  const upwards = ":: int_search([x], input_order, indomain_min, complete)";
  const status = `${shown("1..5", "s")} constraint fzn_on_restart_status(s);`;

  it("tells each run how the last one ended, and its solution", () => {
    const model = `${shown("1..3", "x", "y")} ${status} constraint fzn_on_restart_sol_int(x, y);`;
    const solutions = solutionsOf(`${model} solve ${upwards} maximize x;`);
    expect(solutions.map((solution) => solution.slice(0, 1))).toEqual([[1], [2], [3]]);
    expect(solutions.slice(1)).toEqual([
      [2, 1, 4],
      [3, 2, 4],
    ]);
  });

  it("goes on after a neighbourhood that has no solution", () => {
    const model = `${shown("1..3", "x")} ${status} constraint int_ne(s, 1); solve ${upwards} satisfy;`;
    expect(solutionsOf(model, 2)).toEqual([
      [1, 3],
      [1, 4],
    ]);
  });

  it("counts with last_val, and stops at complete", () => {
    const model = `${shown("0..99", "x")} var 0..99: last; var bool: done; var bool: large;
      constraint fzn_on_restart_last_val_int(x, last); constraint int_lin_eq([1, -1], [x, last], 2);
      constraint int_le_reif(7, x, large); constraint bool_clause([done], [large]);
      constraint fzn_on_restart_complete(done); solve ${upwards} satisfy;`;
    expect(solutionsOf(model, 9)).toEqual([[2], [4], [6], [8]]);
  });

  it("draws a new value for each run", () => {
    const model = `${shown("0..9", "x")} constraint fzn_on_restart_uniform_int(3, 5, x); solve satisfy;`;
    expect(new Set(solutionsOf(model, 30).flat())).toEqual(new Set([3, 4, 5]));
  });
});

it.each([
  ["smallest", [2, 1]],
  ["input_order", [1, 2]],
])("priority_search with %s decides a whole group before the next", (selection, modes) => {
  const group = (variables: string) => `int_search([${variables}], input_order, indomain_min, complete)`;
  const model = `${shown("1..2", "m", "n")} var 5..9: late; var 3..9: early; constraint int_ne(m, n);
    solve :: priority_search([late, early], [${group("late, m")}, ${group("early, n")}], ${selection}, complete) satisfy;`;
  expect(solutionsOf(model, 1)).toEqual([modes]);
});

describe("set_search", () => {
  /** At most one element is in either set, so the first solution shows the first decision. */
  const firstElement = (selection: string, choice: string) =>
    solutionsOf(
      `${shown("set of {3, 4, 5, 6, 9}", "a")} ${shown("set of {2, 11}", "b")} var set of 2..11: both;
      constraint set_union(a, b, both); constraint set_card(both, 1);
      solve :: set_search([a, b], ${selection}, ${choice}, complete) satisfy;`,
      1,
    )[0][0];

  it.each([
    ["smallest_largest", "indomain_split", [3]],
    ["largest_smallest", "indomain_reverse_split", [9]],
    ["occurrence", "indomain_middle", [6]],
    ["input_order", "indomain_median", [5]],
    ["most_constrained", "indomain_interval", [2]],
    ["dom_w_deg", "indomain_split_random", [2, 3, 4, 5, 6, 9, 11]],
    ["impact", "indomain_max", [9]],
    ["random_order", "indomain_min", [2, 3]],
  ])("follows %s and %s", (selection, choice, possible) => {
    expect(possible).toContain(firstElement(selection, choice));
  });
});
