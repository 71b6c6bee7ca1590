import { describe, expect, it } from "vitest";
import { flatZincOf } from "../../bench/support/flatzinc.js";
import { indices } from "../../src/kernel/arrays.js";
import { DEFAULT_OPTIONS } from "../../src/solver/options.js";
import { ModelSolver } from "../../src/solver/solver.js";
import { faultWithinBudget } from "../fuzz/wide-domains.js";
import { read } from "../support/solve.js";

const WIDTH = 10 ** 12;
const wide = (names: string, low = 0) =>
  [...names].map((name) => `var ${low}..${WIDTH}: ${name} :: output_var`);
const SUM_IS_LARGE = `int_lin_le([-1,-1], [a,b], ${-WIDTH})`;

describe("search on wide domains", () => {
  it.each([
    ["an order and a sum", wide("ab"), ["int_le(a, b)", SUM_IS_LARGE]],
    [
      "neighbours",
      [...wide("ab"), "var -1..1: d"],
      ["int_ne(a, b)", "int_lin_eq([1,-1,-1], [a,b,d], 0)", SUM_IS_LARGE],
    ],
    [
      "two equations",
      wide("abc", -WIDTH),
      ["int_lin_eq([1,1,1], [a,b,c], 40)", "int_lin_eq([11,7,1], [a,b,c], 200)"],
    ],
    ["two distinct values", wide("abcd"), ["fzn_nvalue(2, [a,b,c,d])"]],
  ])("solves %s in few conflicts", (_, declarations, constraints) => {
    for (const seed of [0, 1, 2])
      expect(faultWithinBudget(flatZincOf(declarations, constraints, "satisfy"), seed)).toBeUndefined();
  });

  it("enumerates each solution once while it bisects", () => {
    const constraints = [
      "int_lin_eq([1,-1], [a,b], 0)",
      SUM_IS_LARGE,
      `int_lin_le([1,1], [a,b], ${WIDTH + 9})`,
    ];
    const solver = new ModelSolver(read(flatZincOf(wide("ab"), constraints, "satisfy")), {
      ...DEFAULT_OPTIONS,
      presolve: false,
      enumerate: true,
    });
    const found = [];
    while (solver.advance(Infinity) === "solution") found.push(solver.values[0] - WIDTH / 2);
    expect(found.sort()).toEqual(indices(5));
  });
});
