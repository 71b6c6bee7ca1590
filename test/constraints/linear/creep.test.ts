import { describe, expect, it } from "vitest";
import { Random } from "../../../src/kernel/random.js";
import { solve, Tally } from "../../fuzz/run.js";

const HUGE = "0..1000000000000";
/** Each pause of a long propagation ends a slice, so this also bounds the trail. */
const SLICES = 200;
const BASE = { presolve: false, freeSearch: false, enumerate: true, threads: 1, seed: 0 };

function answer(
  integers: string,
  booleans: string,
  constraints: readonly string[],
  options = {},
  domain = HUGE,
) {
  const names = (list: string) => list.match(/\w+/g) ?? [];
  const text = [
    ...names(integers).map((name) => `var ${domain}: ${name};`),
    ...names(booleans).map((name) => `var bool: ${name} :: output_var;`),
    ...constraints.map((constraint) => `constraint ${constraint};`),
    `solve :: bool_search([${names(booleans)}], input_order, indomain_max) :: int_search([${names(integers)}], input_order, indomain_min) satisfy;`,
  ].join("\n");
  const configuration = { ...BASE, learning: true, disjunctions: "off" as const, ...options };
  const { solutions, isComplete } = solve(text, configuration, SLICES, new Tally());
  expect(isComplete, text).toBe(true);
  return solutions.map((solution) => solution.replace(/\w+ = (.)\w+;\n/g, "$1")).sort();
}

describe("a cycle at the root is refuted", () => {
  it.each([
    ["of two", ["int_lt(x, y)", "int_lt(y, x)"]],
    ["with an equation", ["int_lt(x, y)", "int_eq(y, z)", "int_le(z, x)"]],
    ["with a duration", ["int_lin_le([1, 1, -1], [x, z, y], 0)", "int_le(1, z)", "int_le(y, x)"]],
    ["of sums", ["int_plus(x, y, z)", "int_lt(z, x)"]],
    [
      "with weights",
      ["int_lin_le([2, -3], [x, y], 0)", "int_lin_le([3, -5], [y, z], 0)", "int_lin_lt([5, -2], [z, x], 0)"],
    ],
    ["by parity", ["int_lin_eq([1, -2], [x, y], 0)", "int_lin_eq([1, -2], [x, z], 1)"]],
    ["past 2^53", ["int_lin_lt([1000000, -1000000], [x, y], 0)", "int_le(y, x)"]],
    ["through a maximum", ["int_max(x, y, z)", "int_lt(z, x)"]],
    ["through both sides of a maximum", ["int_max(x, y, z)", "int_lt(x, z)", "int_lt(y, z)"]],
    ["through a minimum", ["int_min(x, y, z)", "int_lt(z, x)", "int_lt(z, y)"]],
    ["through an element", ["array_var_int_element(w, [x, y], z)", "int_lt(x, z)", "int_lt(y, z)"]],
    ["through a product", ["int_times(x, y, z)", "int_le(1, y)", "int_lt(z, x)"]],
    ["through a quotient", ["int_div(x, y, z)", "int_lt(x, z)"]],
    ["through two maxima", ["int_max(x, y, z)", "int_max(x, y, w)", "int_lt(w, z)"]],
    ["in a group", ['int_lt(x, y) :: group("g")', 'int_lt(y, x) :: group("g")']],
    ["in an ordered group", ["int_lt(x, y) :: ordered", "int_lt(y, x) :: ordered"]],
  ])("%s", (_, constraints) => {
    for (const presolve of [false, true])
      expect(answer("w x y z", "", constraints, { presolve })).toEqual([]);
  });

  it("of a thousand", () => {
    const names = Array.from({ length: 1000 }, (_, i) => `x${i}`);
    const cycle = names.map((name, i) => `int_lt(${name}, ${names.at(i - 1)})`);
    expect(answer(names.join(), "", new Random(1).shuffle(cycle))).toEqual([]);
  });

  it("on unbounded variables", () => {
    expect(answer("x y z", "", ["int_lt(x, y)", "int_lt(y, z)", "int_lt(z, x)"], {}, "int")).toEqual([]);
  });
});

it("a decision that leaves an equation with no whole solution is refuted", () => {
  const constraints = ["bool2int(b, z)", "int_lin_eq([2, -2, 3], [x, y, z], 2)"];
  expect(answer("x y z", "b", constraints)).toEqual(["f"]);
});

it("a cycle that converges slowly jumps to its limit", () => {
  const shrinking = ["int_lin_le([100000000, -99999999], [x, y], 700)", "int_le(y, x)"];
  const tests = ["int_le_reif(700, x, a)", "int_le_reif(701, x, b)"];
  expect(answer("x y", "a b", [...shrinking, ...tests])).toEqual(["ff", "tf"]);
});

it("a cycle within a scope refutes the guard, and only that", () => {
  expect(answer("x y", "a", ["fzn_strictly_increasing_int_imp([x, y, x], a)"])).toEqual(["f"]);
});

/** `x[from] + gap <= x[to]` */
type Arc = [from: number, to: number, gap: number];

function hasPositiveCycle(arcs: readonly Arc[]) {
  const earliest = [0, 0, 0, 0];
  for (let round = 0; round < 4; round++)
    for (const [from, to, gap] of arcs) earliest[to] = Math.max(earliest[to], earliest[from] + gap);
  return arcs.some(([from, to, gap]) => earliest[from] + gap > earliest[to]);
}

it.each([
  [true, "off"],
  [true, "all"],
  [false, "auto"],
])("guarded cycles agree with Bellman–Ford: learning %s, disjunctions %s", (learning, disjunctions) => {
  let refuted = 0;
  for (let seed = 0; seed < 6 * Number(process.env.CASES ?? 1); seed++) {
    const random = new Random(seed);
    const arcs = Array.from({ length: 6 }, (): Arc => {
      const [from, to] = random.shuffle([0, 1, 2, 3].slice(random.below(3)));
      return [from, to, random.between(-1, 2)];
    });
    const constraints = arcs.map(([from, to, gap], i) => {
      const guard = i === 5 ? "true" : `b${i}`;
      if (gap === 1) return `fzn_strictly_increasing_int_imp([x${from}, x${to}], ${guard})`;
      if (gap === 2) return `int_lin_le_imp([1, 1, -1], [x${from}, d, x${to}], -2, ${guard})`;
      return `int_lin_le_imp([1, -1], [x${from}, x${to}], ${-gap}, ${guard})`;
    });
    const choices = Array.from({ length: 32 }, (_, mask) => [0, 1, 2, 3, 4].map((i) => (mask >> i) & 1));
    const allowed = choices.filter(([a, b]) => a || b);
    const expected = allowed.filter((choice) => !hasPositiveCycle(arcs.filter((_, i) => choice[i] ?? 1)));
    refuted += allowed.length - expected.length;
    const found = answer("d x0 x1 x2 x3", "b0 b1 b2 b3 b4", [...constraints, "bool_clause([b0, b1], [])"], {
      learning,
      disjunctions,
    });
    expect(found, constraints.join("\n")).toEqual(
      expected.map((choice) => choice.map((bit) => "ft"[bit]).join("")).sort(),
    );
  }
  expect(refuted).toBeGreaterThan(10);
});
