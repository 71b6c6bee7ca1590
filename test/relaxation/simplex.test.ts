import loadHighs from "highs";
import { expect, it } from "vitest";
import { drawProgram, lpTextOf } from "../../bench/linear/programs.js";
import { Random } from "../../src/kernel/random.js";
import type { Columns } from "../../src/relaxation/columns.js";
import type { Row } from "../../src/relaxation/row.js";
import { DualSimplex } from "../../src/relaxation/simplex/dual-simplex.js";
import { Ending } from "../../src/relaxation/simplex/problem.js";

const highs = await loadHighs();

/** The optimum, or Infinity if there is no solution. */
function optimumByHighs(columns: Columns, rows: Row[]) {
  const { Status, ObjectiveValue } = highs.solve(lpTextOf(columns, rows));
  return Status === "Infeasible" ? Infinity : ObjectiveValue;
}

it("agrees with HiGHS as bounds narrow and widen again", () => {
  const endings = new Set<Ending>();
  for (let seed = 1; seed <= 30; seed++) {
    const random = new Random(seed);
    const { columns, rows } = drawProgram(random, 5 * seed, 4 * seed);
    const simplex = new DualSimplex(columns, rows);
    for (let change = 0; change < 5; change++) {
      const ending = simplex.solve(Infinity, 1e9);
      const expected = optimumByHighs(columns, rows);
      endings.add(ending);
      expect(ending, `seed ${seed}`).toBe(expected === Infinity ? Ending.Infeasible : Ending.Optimal);
      if (ending === Ending.Optimal) expect(simplex.objective, `seed ${seed}`).toBeCloseTo(expected, 2);
      if (ending === Ending.Infeasible) {
        columns.lower.set(columns.rootLower);
        columns.upper.set(columns.rootUpper);
      }
      const j = random.below(columns.count);
      columns.lower[j] = columns.upper[j] = random.between(columns.rootLower[j], columns.rootUpper[j]);
    }
  }
  expect(endings).toEqual(new Set([Ending.Optimal, Ending.Infeasible]));
});

it("is as it was after a probe", () => {
  const { columns, rows } = drawProgram(new Random(7), 60, 40);
  const simplex = new DualSimplex(columns, rows);
  simplex.solve(Infinity, 1e9);
  const { objective } = simplex;
  const basic = [...columns.cost.keys()].filter((j) => simplex.isBasic(j));
  const probed = basic.map((j) => simplex.probe(j, columns.lower[j], columns.lower[j], Infinity, 1000));
  const { pivots } = simplex;
  expect(simplex.solve(Infinity, 1e9)).toBe(Ending.Optimal);
  expect(simplex.pivots).toBe(pivots);
  expect(simplex.objective).toBeCloseTo(objective, 6);
  basic.slice(0, 5).forEach((j, k) => {
    columns.upper[j] = columns.lower[j];
    expect(probed[k]).toBeCloseTo(optimumByHighs(columns, rows), 2);
    columns.upper[j] = columns.rootUpper[j];
  });
});
