// An assumed range must not turn into a false claim.
import { describe, expect, it } from "vitest";
import { DEFINITIONS } from "../../src/constraints/registry.js";
import { IntSet } from "../../src/kernel/int-set.js";
import { Random } from "../../src/kernel/random.js";
import { Variable } from "../../src/model/model.js";
import { Domains } from "../../src/presolve/domains.js";
import { GLOBAL_BOUNDS } from "../../src/presolve/global-bounds.js";
import { provenBounds } from "../../src/presolve/infer-bounds.js";
import { createExchangeMemory } from "../../src/search/exchange.js";
import { DEFAULT_OPTIONS } from "../../src/solver/options.js";
import { clampedModel } from "../../src/solver/ranges/clamping.js";
import { ModelSolver } from "../../src/solver/solver.js";
import { Values } from "../fuzz/values.js";
import { read } from "../support/solve.js";

/** `declarations` is like "0..9: x y; bool: A". Variables whose names are capitals are not printed. */
function modelOf(declarations: string, constraints: string[], goal = "satisfy") {
  const variables = declarations.split("; ").flatMap((group) => {
    const [type, names] = group.split(": ");
    const declare = (name: string) => `var ${type}: ${name}${/^[A-Z]/.test(name) ? "" : " :: output_var"};`;
    return names.split(" ").map(declare);
  });
  return read(
    [...variables, ...constraints.map((call) => `constraint ${call};`), `solve ${goal};`].join("\n"),
  );
}

/** `found` has the value of the first variable in each solution. */
function solve(declarations: string, constraints: string[], goal = "satisfy", options = {}) {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const solver = new ModelSolver(modelOf(declarations, constraints, goal), {
    ...DEFAULT_OPTIONS,
    warn,
    ...options,
  });
  const found: number[] = [];
  while (solver.advance(Infinity) === "solution") found.push(solver.values[0]);
  return { found, last: found.at(-1), warnings, isUnbounded: solver.isUnbounded };
}

const either = (a: string, b: string) => [
  `${a.slice(0, -1)}, A)`,
  `${b.slice(0, -1)}, B)`,
  "bool_or(A, B, true)",
];
const FAR = either("int_lin_le_reif([-1, 100000], [x, Y], 0)", "int_lin_le_reif([-1, 100001], [x, Y], 0)");
const FAR_VARIABLES = "int: x; 100000..100001: Y; bool: A B";

describe.each([true, false])("with presolve %s", (presolve) => {
  it("finds a solution, or the optimum, beyond the first range", () => {
    expect(solve(FAR_VARIABLES, FAR, "satisfy", { presolve }).found).toHaveLength(1);
    expect(solve(FAR_VARIABLES, FAR, "minimize x", { presolve })).toMatchObject({ last: 1e10, warnings: [] });
  });

  it("goes on from a best solution in the first range", () => {
    const calls = either("int_lin_eq_reif([-1, 100000], [x, Y], 0)", "int_eq_reif(x, 7)");
    expect(solve(FAR_VARIABLES, calls, "maximize x", { presolve })).toMatchObject({
      last: 10000100000,
      warnings: [],
      isUnbounded: false,
    });
  });

  it("lists each solution once, though hidden variables lie in both ranges", () => {
    const calls = [
      "int_lin_le_reif([-1, 100000], [H, Y], 0, A)",
      "int_le_reif(x, 2, B)",
      "bool_or(A, B, true)",
    ];
    const { found } = solve("1..4: x; int: H; 100000..100001: Y; bool: A B", calls, "satisfy", {
      presolve,
      enumerate: true,
    });
    expect(found.toSorted()).toEqual([1, 2, 3, 4]);
  });

  it.each([
    ["int: x", ["int_le(0, x)"], "maximize x"],
    ["int: x", [], "minimize x"],
    ["int: x y", ["int_lin_eq([3, -1], [x, y], 1)"], "maximize x"],
    ["int: x y", ["int_lin_eq([1000, -1], [y, x], 1)"], "minimize x"],
    ["int: x y", ["int_times(x, x, y)"], "maximize x"],
    ["int: x y", ["fzn_disjunctive([x, y], [5, 7])"], "maximize x"],
  ])("knows an unbounded objective: %s, %j, %s", (declarations, constraints, goal) => {
    expect(solve(declarations, constraints, goal, { presolve })).toMatchObject({
      isUnbounded: true,
      warnings: [],
    });
  });

  it.each([
    ["a function", "int: x; 1..9: y", ["int_times(y, y, x)"], "maximize x", 81],
    ["a table", "int: x y", ["cpg_table_int([y, x], [1, 9, 2, 4, 3, 7])"], "minimize x", 4],
    [
      "a disjunction",
      "int: x; bool: A B",
      either("int_eq_reif(x, 3)", "set_in_reif(x, 5..8)"),
      "maximize x",
      8,
    ],
    ["the objective", "int: x y z", ["int_abs(y, x)", "int_times(z, z, y)", "int_le(3, z)"], "minimize x", 9],
    ["a cycle", "int: x y", ["int_lt(x, y)", "int_lt(y, x)"], "satisfy", undefined],
    [
      "other variables",
      "int: x; 1..2: a b c",
      ["int_le(a, x)", "fzn_all_different_int([a, b, c])", "int_times(x, x, x)"],
      "satisfy",
      undefined,
    ],
    [
      "a huge declared end",
      "2..3000000000: x y; 1..9000000000000000000: P",
      ["int_times(x, y, P)", "int_eq(P, 35)"],
      "maximize x",
      7,
    ],
    [
      "a product that could overflow",
      "int: x; 2..1000000000000: y z",
      ["int_times(y, z, x)"],
      "minimize x",
      4,
    ],
  ])("needs no warning for a proof from %s", (_, declarations, constraints, goal, last) => {
    expect(solve(declarations, constraints, goal, { presolve })).toMatchObject({
      last,
      warnings: [],
      isUnbounded: false,
    });
  });

  it("lists the one solution of two equations without a warning", () => {
    const calls = ["int_lin_eq([2, 3], [x, y], 12)", "int_lin_eq([1, 1], [x, y], 5)"];
    expect(solve("int: x y", calls, "satisfy", { presolve, enumerate: true })).toMatchObject({
      found: [3],
      warnings: [],
    });
  });
});

it("gives a first range that holds the model's own numbers", () => {
  const model = modelOf("int: x y", ["int_lin_eq([1, -1], [x, y], 100000000000)"]);
  expect(new ModelSolver(model, { ...DEFAULT_OPTIONS, reach: 1 }).advance(Infinity)).toBe("solution");
});

it("warns where a claim rests on ±2^52", () => {
  expect(solve("int: x; 1000000000000..1000000000001: Y; bool: A B", FAR)).toMatchObject({
    found: [],
    warnings: [expect.stringMatching(/^x was assumed to lie within ±2\^52;/)],
  });
});

it("claims nothing of a bounded objective whose optimum cannot be represented", () => {
  expect(() => solve("int: x; 1..1000000000: y z", ["int_times(y, z, x)"], "maximize x")).toThrow(
    /may lie past ±2\^52/,
  );
});

it("widens from the best solution of another thread", () => {
  const calls = either("int_lin_eq_reif([-1, 100000], [x, Y], 0)", "int_eq_reif(x, 7)");
  const memory = createExchangeMemory(2);
  const [first, second] = [0, 1].map((index) =>
    solve(FAR_VARIABLES, calls, "maximize x", { portfolio: { index, size: 2, memory } }),
  );
  expect([first.found[0], first.last, second.last]).toEqual([7, 10000100000, 10000100000]);
  expect(second.found).not.toContain(7);
});

it("clamping keeps a solution whenever narrow ranges hide them all", () => {
  const random = new Random(1);
  const x = () => random.pick(["x", "y", "z"]);
  const weight = () => random.between(-3, 3);
  const sum = () => `[${weight()}, ${weight()}], [${x()}, ${x()}], ${random.between(-12, 12)}`;
  const relation = () => random.pick(["eq", "ne", "le", "lt", "ge", "gt"]);
  const draws = [
    () => `int_lin_${relation()}(${sum()})`,
    () => `int_lin_${relation()}_${random.pick(["reif", "imp"])}(${sum()}, ${random.pick(["A", "B"])})`,
    () => `set_in_reif(${x()}, ${weight()}..${random.between(0, 6)}, ${random.pick(["A", "B"])})`,
    () => `int_${random.pick(["times", "max"])}(${x()}, ${x()}, ${x()})`,
    () => "bool_xor(A, B)",
  ];
  const hasSolution = (model: ReturnType<typeof read>) =>
    new ModelSolver(model, DEFAULT_OPTIONS).advance(Infinity) === "solution";
  let hidden = 0;
  for (let trial = 0; trial < 300; trial++) {
    const calls = Array.from({ length: 4 }, () => random.pick(draws)());
    const within = (range: string) => modelOf(`${range}: x y z; bool: A B`, calls);
    if (hasSolution(within("-2..2")) || !hasSolution(within("-30..30"))) continue;
    hidden++;
    const model = within("int");
    const assumed = model.variables.slice(0, 3).map((variable) => ({ variable, low: -2, high: 2 }));
    const clamped = clampedModel(
      model,
      provenBounds(model),
      { assumed, domains: new Domains(model.variables) },
      [],
    );
    expect(hasSolution(clamped), calls.join("; ")).toBe(true);
  }
  expect(hidden).toBeGreaterThan(30);
});

it.each([...GLOBAL_BOUNDS])("the bounds that %s gives keep its solutions", (name, rule) => {
  const definition = DEFINITIONS.find((candidate) => candidate.name === name)!;
  const random = new Random(1);
  let solutions = 0;
  for (let trial = 0; trial < 200 && solutions < 8; trial++) {
    const ground = new Values(random, 3, false).draw(definition, true);
    if (!definition.holds(ground as never)) continue;
    solutions++;
    const planted: number[] = [];
    const variables: Variable[] = [];
    const unknown = (value: unknown) => {
      if (random.chance(0.4)) return value;
      planted.push(value as number);
      variables.push(new Variable(variables.length, "x", false, IntSet.ALL, false));
      return variables.at(-1);
    };
    const args = ground.map((arg, i) => {
      const type = definition.signature[i];
      return type === "var int" ? unknown(arg) : type === "var int[]" ? (arg as number[]).map(unknown) : arg;
    });
    const domains = new Domains(variables);
    rule(domains, args as never);
    expect(!domains.isInfeasible && planted.every((value, i) => domains.has(i, value))).toBe(true);
  }
  expect(solutions).toBeGreaterThan(0);
});
