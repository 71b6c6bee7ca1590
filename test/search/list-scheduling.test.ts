import { expect, it } from "vitest";
import { indices } from "../../src/kernel/arrays.js";
import { sum } from "../../src/kernel/integers.js";
import { Random } from "../../src/kernel/random.js";
import { DEFAULT_OPTIONS } from "../../src/solver/options.js";
import { ModelSolver } from "../../src/solver/solver.js";
import { read } from "../support/solve.js";

it("starts from a schedule that leaves a resource hardly any idle time", () => {
  const random = new Random(1);
  const tasks = indices(150);
  const [durations, demands] = [200, 40].map((most) => tasks.map(() => random.between(1, most)));
  const starts = tasks.map((i) => `s${i}`);
  const text = [
    ...[...starts, "end"].map((name) => `var 0..${sum(durations)}: ${name};`),
    ...tasks.map((i) => `constraint int_lin_le([1, -1], [s${i}, end], ${-durations[i]});`),
    `constraint fzn_cumulative([${starts}], [${durations}], [${demands}], 100);`,
    "solve minimize end;",
  ].join("\n");
  const fullLoad = sum(tasks.map((i) => durations[i] * demands[i])) / 100;
  const [listed, plain] = [[], ["list-scheduling"]].map((without) => {
    const solver = new ModelSolver(read(text), { ...DEFAULT_OPTIONS, without });
    expect(solver.advance(Infinity)).toBe("solution");
    return solver.objective! / fullLoad;
  });
  expect(listed).toBeLessThan(1.05);
  expect(listed).toBeLessThan(plain);
});
