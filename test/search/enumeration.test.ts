import { expect, it, vi } from "vitest";
import { flatZincOf } from "../../bench/support/flatzinc.js";
import { indices } from "../../src/kernel/arrays.js";
import { Clauses } from "../../src/kernel/clauses.js";
import { DEFAULT_OPTIONS } from "../../src/solver/options.js";
import { ModelSolver } from "../../src/solver/solver.js";
import { read } from "../support/solve.js";

it.each([
  ["a bound", "1..4", (x: string, b: string) => `int_le_reif(${x}, 2, ${b})`],
  ["a lower bound", "1..4", (x: string, b: string) => `int_le_reif(3, ${x}, ${b})`],
  ["a bound at a hole", "{1,2,7,9}", (x: string, b: string) => `int_le_reif(${x}, 4, ${b})`],
  ["a value", "1..4", (x: string, b: string) => `int_eq_reif(${x}, 2, ${b})`],
])("enumeration keeps no clauses when each shown Boolean is %s of a hidden integer", (_, domain, link) => {
  const declarations = indices(6).flatMap((i) => [`var ${domain}: x${i}`, `var bool: b${i} :: output_var`]);
  const text = flatZincOf(
    declarations,
    indices(6).map((i) => link(`x${i}`, `b${i}`)),
    "satisfy",
  );
  const solver = new ModelSolver(read(text), { ...DEFAULT_OPTIONS, enumerate: true });
  const added = vi.spyOn(Clauses.prototype, "add");
  const shown = [];
  while (solver.advance(Infinity) === "solution")
    shown.push(solver.values.filter((_, i) => i % 2 === 1).join());
  const clauses = added.mock.calls.length;
  added.mockRestore();
  expect([shown.length, new Set(shown).size, clauses]).toEqual([64, 64, 0]);
});
