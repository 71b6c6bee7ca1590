// Promises of docs/reliability.md that the whole solver keeps: exact arithmetic, checking and depth.
import { describe, expect, it, vi } from "vitest";
import { findDefinition } from "../../src/constraints/registry.js";
import { InternalError } from "../../src/kernel/errors.js";
import { solveAll } from "../support/solve.js";

const WIDE = "-1000000000000..1000000000000";

function solve(
  domains: Record<string, string>,
  constraints: readonly string[],
  goal = "satisfy",
  options = {},
) {
  const declarations = Object.entries(domains).map(
    ([name, domain]) => `var ${domain}: ${name} :: output_var;`,
  );
  const text = [...declarations, ...constraints.map((call) => `constraint ${call};`), `solve ${goal};`].join(
    "\n",
  );
  const result = solveAll(text, options);
  return {
    ...result,
    answers: result.solutions.map((solution) => solution.match(/(?<== ).*(?=;)/g)!.join(" ")),
  };
}

describe.each([true, false])("arithmetic, with presolve %s", (presolve) => {
  it.each([
    ["int_div(-999999999999, 1000, z)", ["-999999999"]],
    ["int_div(7, -2, z)", ["-3"]],
    ["int_mod(-999999999999, 1000, z)", ["-999"]],
    ["int_mod(7, -2, z)", ["1"]],
    ["int_div(7, 0, z)", []],
    ["int_mod(0, 0, z)", []],
    ["int_pow(2, -1, z)", ["0"]],
    ["int_pow(-1, -3, z)", ["-1"]],
    ["int_pow(0, -1, z)", []],
    ["int_pow(0, 0, z)", ["1"]],
    ["int_pow(3, 32, z)", [`${3n ** 32n}`]],
    ["int_times(67108863, -67108863, z)", [`${-(67108863n ** 2n)}`]],
    ["int_times(0, -3, z)", ["0"]],
    ["int_div(-1, 5, z)", ["0"]],
    ["int_mod(-4, 2, z)", ["0"]],
    ["int_lin_eq([-1], [z], -0)", ["0"]],
    ["int_lin_eq([94906267, -94906266, -1], [94906267, 94906268, z], 0)", ["1"]],
  ])("%s", (call, expected) => {
    expect(solve({ z: `-${2 ** 52}..${2 ** 52}` }, [call], "satisfy", { presolve }).answers).toEqual(
      expected,
    );
  });

  it.each([
    [["int_times(x, y, 999999999999)", "int_le(999999, x)", "int_le(x, y)"], "maximize x", "999999"],
    [["int_times(x, x, y)"], "minimize x", "-1000000"],
    [["int_mod(x, 1000003, y)", "int_eq(y, -5)"], "minimize x", "-999999999996"],
    [["int_lin_le([3, 5], [x, y], 1000000000000)", "int_le(7, y)"], "maximize x", "333333333321"],
    [["int_lin_lt([1000001, -1000000], [x, y], 0)"], "maximize x", "999999000000"],
  ])("on wide domains takes few steps: %j", (constraints, goal, best) => {
    const { answers, statistics } = solve({ x: WIDE, y: WIDE }, constraints, goal, { presolve });
    expect(answers.at(-1)!.split(" ")[0]).toBe(best);
    expect(statistics.nodes).toBeLessThan(10_000);
  });

  it("does not search the gap between two far values", () => {
    const model = "var {-100000, 100000}: x; constraint int_mod(1, x, 1); solve satisfy;";
    for (const learning of [true, false])
      expect(solveAll(model, { presolve, learning }).statistics.nodes).toBeLessThan(100);
  });
});

it("a solution that fails its check is an internal error", () => {
  const post = vi.spyOn(findDefinition("fzn_all_different_int", 1)!, "post").mockReturnValue();
  expect(() => solve({ x: "1..3", y: "1..3", z: "1..3" }, ["fzn_all_different_int([x, y, z])"])).toThrow(
    InternalError,
  );
  post.mockRestore();
});

it.each([
  ["offsets", "int", (next: string, last: string) => `int_lin_eq([1, -1], [${next}, ${last}], 1)`, 4],
  [
    "nested Boolean definitions",
    "bool",
    (next: string, last: string, i: number) =>
      `array_bool_${i % 2 ? "and" : "or"}([${last}, a${i % 3}], ${next})`,
    2,
  ],
])("a chain of 100,000 %s does not overflow the stack", (_, type, link, count) => {
  const links = Array.from({ length: 100_000 }, (_, i) => i + 1);
  const text = `var ${type === "int" ? "1..4" : type}: x0 :: output_var; var bool: a0; var bool: a1; var bool: a2;
    ${links.map((i) => `var ${type}: x${i} :: var_is_introduced;`).join("\n")}
    ${links
      .map((i) => `constraint ${link(`x${i}`, `x${i - 1}`, i)} :: defines_var(x${i});`)
      .reverse()
      .join("\n")}
    constraint ${type === "int" ? "int_le(x0, x100000)" : "bool_clause([x100000, x0], [])"}; solve satisfy;`;
  expect(solveAll(text, { disjunctions: "all" }).solutions).toHaveLength(count);
});
