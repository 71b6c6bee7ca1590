import { describe, expect, it } from "vitest";
import { readConstant } from "../../../src/presolve/floats/fractions.js";
import { DEFAULT_OPTIONS } from "../../../src/solver/options.js";
import { ModelSolver } from "../../../src/solver/solver.js";
import { Listing } from "../../../src/trace/listing.js";
import { Recorder } from "../../../src/trace/recorder.js";
import { solveFloats } from "../../fuzz/float-models.js";
import { curvedFloatTrial, linearFloatTrial, scaledFloatTrial } from "../../fuzz/float-trials.js";
import { Tally } from "../../fuzz/run.js";
import { read } from "../../support/solve.js";

/** `variables` is like "0..9: n, float: x", and all are printed. */
function flatZinc(variables: string, constraints: string[], solve = "satisfy") {
  const declarations = variables.split(/, /).map((variable) => `var ${variable} :: output_var;`);
  return [...declarations, ...constraints.map((text) => `constraint ${text};`), `solve ${solve};`].join("\n");
}

const solve = (...args: Parameters<typeof flatZinc>) => solveFloats(flatZinc(...args));
const solveAll = (...args: Parameters<typeof flatZinc>) =>
  solveFloats(flatZinc(...args), { enumerate: true });

describe("floats that depend on integers", () => {
  it.each([
    [0.1, "1/10"],
    [0.30000000000000004, "3/10"],
    [100.1 - 100, "1/10"],
    [1 / 3, "1/3"],
    [-0.285714285714286, "-2/7"],
    [0.333333, "333333/1000000"],
    [1.00000000001, "100000000001/100000000000"],
    [123456789012.23, "12345678901223/100"],
    [2.5e20, "250000000000000000000/1"],
    [Math.PI, undefined],
  ])("read %d as %s", (value, text) => {
    const fraction = readConstant(value);
    expect(fraction && `${fraction.numerator}/${fraction.denominator}`).toBe(text);
  });

  it.each([
    ["le", 0.1, 0.3, [0, 1, 2, 3]],
    ["lt", 0.1, 0.30000000000000004, [0, 1, 2]],
    ["eq", 1 / 3, 1, [3]],
    ["eq", 0.1, 0.25, []],
    ["ne", 0.1, 0.3, [0, 1, 2, 4]],
    ["ne", 0.1, 0.25, [0, 1, 2, 3, 4]],
    ["gt", -0.5, -Math.SQRT2, [0, 1, 2]],
    ["ge", 1, 0.1 * 3 - 0.3, [0, 1, 2, 3, 4]],
  ])("compare exactly: %s, %d, %d", (relation, weight, side, expected) => {
    const constraints = ["int2float(n, x)", `float_lin_${relation}_reif([${weight}], [x], ${side}, b)`];
    const { solutions, statistics } = solveAll("0..4: n, float: x, bool: b", constraints);
    expect(solutions).toHaveLength(5);
    expect(
      solutions
        .filter((text) => text.includes("true"))
        .map((text) => Number(text[4]))
        .sort(),
    ).toEqual(expected);
    expect(statistics).not.toHaveProperty("relaxationSolves");
  });

  it("pass through elements, products, maxima and domains with holes, and print as decimals", () => {
    const { status, solutions, statistics } = solve(
      "1..3: i, {0.5,-1.5}: share, float: price, float: paid, float: size, float: z",
      [
        "array_float_element(i, [0.1, 0.7, 0.25], price)",
        "float_times(price, share, paid)",
        "float_abs(paid, size)",
        "float_max(size, 0.2, z)",
      ],
      "maximize z",
    );
    expect(status).toBe("optimal");
    expect(solutions.at(-1)).toBe(
      "i = 2;\nshare = -1.5;\nprice = 0.7;\npaid = -1.05;\nsize = 1.05;\nz = 1.05;\n",
    );
    expect(statistics).toMatchObject({ objectiveBound: 1.05, floatVariables: 6 });
  });

  it("have the solutions that brute force finds", async () => {
    const tally = new Tally();
    for (let seed = 1; seed <= 60; seed++) expect(await scaledFloatTrial(seed, tally)).toBeUndefined();
    expect(tally.get("scaled floats exact")).toBeGreaterThan(50);
  });

  it("follow float_search", () => {
    const search = ":: float_search([x], 0.1, input_order, indomain_reverse_split) satisfy";
    expect(solve("0..4: n, float: x", ["int2float(n, x)"], search).values.x).toBe(4);
  });
});

describe("continuous variables", () => {
  it("reach a vertex, and print it without the noise of rounding", () => {
    const rows = ["float_lin_le([3.0, 1.0], [x, y], 2.5)", "float_lin_le([-3.0, 1.0], [x, y], 0.5)"];
    expect(solve("float: x, float: y", rows, "maximize y")).toMatchObject({
      status: "optimal",
      values: { x: 1 / 3, y: 1.5 },
    });
  });

  it("may be far larger than any bound in the model", () => {
    const rows = ["float_lin_eq([1.0, -1.0], [x, y], 0.0)", "float_lin_le([1.0, -0.999], [x, y], 100000.0)"];
    const { status, values } = solve("float: x, float: y", rows, "maximize x");
    expect(status).toBe("optimal");
    expect(values.x / 1e8).toBeCloseTo(1, 6);
  });

  it("are not refuted by rounding where one point is left", () => {
    const rows = ["float_lin_ge([0.1, 0.2], [x, y], 0.9)", "float_lin_le([0.1], [x], 0.3)", "float_le(y, x)"];
    expect(solve("float: x, float: y", rows).values).toEqual({ x: 3, y: 3 });
  });

  it("keep strict relations apart by the tolerance", () => {
    const text = flatZinc("0.0..5.0: x", ["float_lt(x, 1.0)"], "maximize x");
    expect(solveFloats(text).values.x).toBe(0.999999);
    expect(solveFloats(text, { floatTolerance: 0.01 }).values.x).toBe(0.99);
    expect(solve("0.0..5.0: x", ["float_ne(x, 0.0)"], "minimize x").values.x).toBe(1e-6);
    expect(solve("float: x, float: y", ["float_lt(x, y)", "float_le(y, x)"]).status).toBe("unsatisfiable");
  });

  it.each([
    ["bool_clause([b, p], [])", "0.0..0.0: y", "satisfied"],
    ["array_bool_and([b, p], r); constraint bool_clause([p], [r])", "0.0..0.0: y", "satisfied"],
    ["array_bool_or([b, p], r); constraint bool_clause([], [r])", "1.0..1.0: y", "unsatisfiable"],
    ["array_bool_or([b, p], r); constraint bool_clause([], [r])", "-1.0..-1.0: y", "satisfied"],
    ["array_bool_and([b, p], r); constraint bool_clause([r], [])", "0.0..0.0: y", "unsatisfiable"],
    [
      "array_bool_or([b], r); constraint float_le_reif(y, x, r); constraint bool_clause([r], [])",
      "1.0..1.0: y",
      "unsatisfiable",
    ],
  ])("lose no margin to a direction that is not needed: %s, %s", (uses, y, status) => {
    const text = `var 1e-8..2e-8: x; var ${y}; var bool: b; var bool: p; var bool: r;
      constraint float_le_reif(x, y, b); constraint ${uses}; solve satisfy;`;
    expect(solveFloats(text).status).toBe(status);
  });

  it("tell an unbounded objective from an unbounded relaxation", () => {
    const rows = ["int2float(n, y)", "float_lin_le([1.0, -0.5], [x, y], 0.25)"];
    expect(solve("int: n, float: x, float: y", rows, "maximize x").status).toBe("unbounded");
    const halfway = ["int2float(n, y)", "float_lin_eq([2.0], [y], 1.0)", "float_le(y, x)"];
    expect(solve("0..1: n, float: x, float: y", halfway, "maximize x").status).toBe("unsatisfiable");
  });

  it("are refuted where their bounds would run away", () => {
    const rows = ["float_lin_le([2.0, -1.0], [x, y], 0.0)", "float_lin_le([2.0, -1.0], [y, x], 0.0)"];
    expect(solve("1.0..infinity: x, float: y", rows).status).toBe("unsatisfiable");
  });

  it("are found unbounded whatever their units", () => {
    const rows = [
      "float_lin_eq([2.4, -3.9e6], [x, y], 1.0)",
      "float_lin_eq([0.0002, 900.0, -1.0], [x, y, z], 0.0)",
    ];
    expect(solve("float: x, float: y, float: z", rows, "maximize z").status).toBe("unbounded");
  });

  it("are found unbounded in a branch that begins worse than the best so far", () => {
    const rows = [
      "float_lin_le_imp([-3.0, 1.0], [x, y], 0.0, a)",
      "float_lin_ge_imp([1.0], [y], 1.0, b)",
      "bool_clause([a, b], [])",
      "float_lin_eq([-1.0, 1.0, -1.0], [x, y, z], 0.0)",
    ];
    const variables = "-infinity..2e7: x, 0.0..infinity: y, float: z, bool: a, bool: b";
    const search = ":: bool_search([a], input_order, indomain_max) maximize z";
    expect(solve(variables, rows, search).status).toBe("unbounded");
  });

  it("are exact beside a large weight on an integer", () => {
    const rows = [
      "int2float(n, open)",
      "float_lin_le([1.0, -1.0, -1e9], [x, y, open], 0.0)",
      "float_lin_eq([1.0, -1.0, -50.0, -1.0], [x, y, open, z], 0.0)",
    ];
    const result = solve("0..1: n, float: open, 0.0..9.0: x, 0.0..9.0: y, float: z", rows, "maximize z");
    expect(result).toMatchObject({ status: "optimal", objective: 0 });
  });

  it("make a group of a disjunction", () => {
    const branches = ["float_eq_reif(x, 0.0, a)", "float_le_reif(2.0, x, b)", "bool_clause([a, b], [])"];
    const text = flatZinc(
      "0.0..5.0: x, 0.0..1.0: y, bool: a, bool: b",
      [...branches, "float_lin_ge([1.0, 1.0], [x, y], 1.0)"],
      "minimize x",
    );
    const { status, values, statistics } = solveFloats(text);
    expect([status, values.x, values.y]).toEqual(["optimal", 0, 1]);
    expect(statistics.disjunctionPrunings).toBeGreaterThan(0);
  });

  it("give one solution for each value of the printed integers, without a claim to have shown all", () => {
    const rows = ["array_float_element(i, [3.141592653589793, 1.0, 9.0], y)", "float_le(y, x)"];
    const { solutions, status, warnings } = solveAll("1..3: i, 0.0..5.0: x, float: y", rows);
    expect(solutions.map((text) => text[4]).sort()).toEqual(["1", "2"]);
    expect([status, warnings]).toEqual(["undecided", []]);
  });

  it("appear in a trace with their real values", () => {
    let recorder!: Recorder;
    const text = flatZinc("0.0..5.0: x, 1.0..5.0: y", ["float_lin_le([2.0, 0.5], [x, y], 3.0)"]);
    solveFloats(text, { record: (...setting) => (recorder = new Recorder(...setting, 100)) });
    const listing = new Listing().add(recorder.takeChunk());
    expect(listing).toContain("2*x + 0.5*y <= 3");
    expect(listing).toContain("x in 0..1.25, lost 1.25..5");
  });

  it("are read from JSON", () => {
    const json = {
      variables: {
        x: {
          type: "float",
          domain: [
            [0, 1],
            [2, 3],
          ],
        },
        y: { type: "float" },
      },
      arrays: { both: { a: ["x", "y"] } },
      constraints: [
        { id: "float_lin_eq", args: [[1, -2.0], "both", 0.5] },
        { id: "float_le", args: ["y", 0.6] },
      ],
      output: ["both"],
      solve: { method: "maximize", objective: "x" },
    };
    expect(solveFloats(JSON.stringify(json)).solutions.at(-1)).toBe("both = array1d(1..2, [1.0, 0.25]);\n");
  });

  it("are refused where they would be ignored", () => {
    expect(() => new ModelSolver(read(flatZinc("float: x", [])), DEFAULT_OPTIONS)).toThrow(/floats/);
    const hierarchy = ":: goal_hierarchy([min_goal(x), min_goal(y)]) satisfy";
    expect(() => solve("float: x, float: y", [], hierarchy)).toThrow(/goal_hierarchy/);
  });
});

describe("non-linear constraints", () => {
  it("have a global optimum", () => {
    const rows = ["float_sin(x, s)", "float_times(x, s, z)"];
    const { status, values } = solve("0.0..16.0: x, float: s, float: z", rows, "maximize z");
    expect(status).toBe("optimal");
    expect(values.z).toBeCloseTo(14.172411, 4);
  });

  it("have their roots in the order of float_search", () => {
    const root = (choice: string) =>
      solve(
        "float: x",
        ["float_times(x, x, 2.0)"],
        `:: float_search([x], 0.001, input_order, ${choice}) satisfy`,
      );
    expect(root("indomain_split").values.x).toBeCloseTo(-Math.SQRT2, 7);
    expect(root("indomain_reverse_split").values.x).toBeCloseTo(Math.SQRT2, 7);
  });

  it("have whole powers where those are exact", () => {
    const rows = ["int2float(n, x)", "float_pow(2.0, x, y)", "float_le(y, 1024.0)"];
    expect(solve("0..99: n, float: x, float: y", rows, "maximize y").values).toEqual({
      n: 10,
      x: 10,
      y: 1024,
    });
    expect(solve("-5.0..5.0: x", ["float_pow(x, 3.0, -8.0)"]).values).toEqual({ x: -2 });
  });

  it("are false where the function has no value", () => {
    expect(solve("-5.0..-1.0: x, float: y", ["float_sqrt(x, y)"]).status).toBe("unsatisfiable");
    expect(solve("0.0..0.0: x, float: y", ["float_div(0.0, x, y)"]).status).toBe("unsatisfiable");
  });

  it("report an overflow", () => {
    expect(() => solve("900.0..1000.0: x, float: y", ["float_exp(x, y)"])).toThrow(/y overflows/);
  });

  it("claim nothing that rounding leaves open", () => {
    // The logarithm has no least value, but the doubles come to an end.
    const { status, warnings } = solve("0.0..1e-10: x, float: y", ["float_ln(x, y)"], "minimize y");
    expect([status, warnings]).toEqual(["undecided", [expect.stringMatching(/^rounding left/)]]);
  });
});

it.each([
  ["linear models agree with HiGHS", linearFloatTrial, 60],
  ["non-linear models are not contradicted by sampling", curvedFloatTrial, 18],
])("random %s", async (_, trial, count) => {
  const tally = new Tally();
  for (let seed = 1; seed <= count; seed++) expect(await trial(seed, tally), `seed ${seed}`).toBeUndefined();
  expect([...tally.keys()].join()).toMatch(/optimal/);
  expect([...tally.keys()].join()).toMatch(/unsatisfiable/);
});
