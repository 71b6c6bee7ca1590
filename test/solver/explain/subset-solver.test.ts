import { expect, it } from "vitest";
import { indices } from "../../../src/kernel/arrays.js";
import { SubsetSolver } from "../../../src/solver/explain/subset-solver.js";
import { read } from "../../support/solve.js";

it("decides a counting argument that search under guards cannot, with the kept parts in force", () => {
  const [workers, jobs] = [indices(10), indices(11)];
  const sum = (weight: number, terms: string[]) =>
    `constraint int_lin_le([${terms.map(() => weight)}], [${terms}], ${3 * weight});`;
  const model = read(`${workers.flatMap((w) => jobs.map((j) => `var 0..3: h${w}_${j};`)).join("")}
    ${workers
      .map((w) =>
        sum(
          1,
          jobs.map((j) => `h${w}_${j}`),
        ),
      )
      .join("")}
    ${jobs
      .map((j) =>
        sum(
          -1,
          workers.map((w) => `h${w}_${j}`),
        ),
      )
      .join("")} solve satisfy;`);
  const solver = new SubsetSolver(model, [model.constraints.slice(0, 10), model.constraints.slice(10)], {});
  const check = (parts: number[]) => {
    const work = solver.check(parts, 1000);
    for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
  };
  expect(check([1])).toBe("solvable");
  solver.keep(0);
  expect(check([1])).toEqual({ core: [1] });
});
