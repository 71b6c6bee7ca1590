import { expect, it } from "vitest";
import { explain } from "../../../src/solver/explain/index.js";
import { describeIterations } from "../../../src/solver/explain/iterations.js";
import { rulesOf } from "../../../src/solver/explain/rules.js";
import { linesOf } from "../../../src/solver/explain/text.js";
import { read } from "../../support/solve.js";

function explanationsOf(flatZinc: string) {
  const model = read(`${flatZinc} solve satisfy;`);
  return [...explain(model, rulesOf(model))].filter((step) => step !== "paused").map(linesOf);
}

it("marks the clashes on the way as perhaps not minimal", () => {
  const [first, ...later] = explanationsOf(`var 1..3: x;
    constraint int_ne(x, 1) :: cpg_rule("ne", "i = 1"); constraint int_ne(x, 2) :: cpg_rule("ne", "i = 2");
    constraint int_ne(x, 7) :: cpg_rule("ne", "i = 7"); constraint int_le(x, 2) :: cpg_rule("low", "");`);
  expect(first).toEqual([expect.stringContaining("perhaps not minimal"), "  ne", "  low"]);
  expect(later.at(-1)!.slice(0, 3)).toEqual([
    expect.stringContaining("Leave out any one"),
    "  ne, i in {1, 2}",
    "  low",
  ]);
});

it("blames the declarations when no rule is needed, and says nothing of a model with a solution", () => {
  const rule = 'var 1..3: x; constraint int_ne(x, 1) :: cpg_rule("ne", "");';
  expect(explanationsOf(`${rule} constraint int_le(x, 0);`).at(-1)).toEqual([
    expect.stringContaining("The domains"),
  ]);
  expect(explanationsOf(rule)).toEqual([]);
});

it("wraps a long list between its iterations", () => {
  const iterations = Array.from({ length: 20 }, (_, i) => `n = N${i}, d = ${i}`);
  const [, ...lines] = linesOf({ clash: [{ name: "rest", iterations }], minimal: "iterations" });
  expect(lines.map((line) => line.trim()).join(" ")).toBe(`rest, ${iterations.join("; ")}`);
  expect(lines.filter((line) => line.length > 100 || !/\d;?$/.test(line))).toEqual([]);
});

it.each([
  [["d = 1", "d = 2", "d = 3", "d = 5"], ["d in {1..3, 5}"]],
  [
    ["n = A, d = 1", "n = A, d = 2", "n = B, d = 1", "n = C, d = 1", "n = C, d = 2"],
    ["n in {A, C}, d in {1, 2}", "n = B, d = 1"],
  ],
  [
    ["", "s = {1, 2}", "i = 1", "i = 1, j = 2"],
    ["outside its forall", "s = {1, 2}", "i = 1", "i = 1, j = 2"],
  ],
])("words %j briefly", (labels, phrases) => {
  expect(describeIterations(labels)).toEqual(phrases);
});
