import loadHighs from "highs";
import { expect, it } from "vitest";
import { Random } from "../../src/kernel/random.js";
import { Columns } from "../../src/relaxation/columns.js";
import { Row } from "../../src/relaxation/row.js";
import { DualSimplex } from "../../src/relaxation/simplex/dual-simplex.js";
import { Ending } from "../../src/relaxation/simplex/problem.js";

const highs = await loadHighs();

/** Rows that a hidden point satisfies, so that the program starts feasible. */
function drawProgram(random: Random, n: number, m: number) {
  const lower = Float64Array.from({ length: n }, () => random.between(-5, 0));
  const upper = lower.map((low) => low + random.pick([1, 1, 5, 1000]));
  const columns = new Columns(new Int32Array(n), lower, upper);
  columns.cost.set(lower.map(() => random.between(-20, 20)));
  const point = lower.map((low, j) => random.between(low, upper[j]));
  const rows = Array.from({ length: m }, () => {
    const members = [...new Set(Array.from({ length: random.between(2, 7) }, () => random.below(n)))];
    const weights = members.map(() => random.pick([-1, 1]) * random.pick([1, 1, 2, 7, 60]));
    const row = new Row(members, weights, -Infinity, Infinity);
    const kind = random.below(5);
    if (kind < 3) row.high = row.activity(point) + kind;
    if (kind === 0 || kind > 2) row.low = row.activity(point) - kind;
    return row;
  });
  return { columns, rows };
}

/** The optimum, or Infinity if there is no solution. */
function optimumByHighs({ cost, lower, upper }: Columns, rows: Row[]) {
  const sum = (terms: number[], weights: ArrayLike<number>) =>
    terms.map((j, k) => `${weights[k] < 0 ? "-" : "+"} ${Math.abs(weights[k])} x${j}`).join(" ");
  const sides = rows.flatMap(({ columns, weights, low, high }) => [
    ...(low > -Infinity ? [`${sum(columns, weights)} >= ${low}`] : []),
    ...(high < Infinity ? [`${sum(columns, weights)} <= ${high}`] : []),
  ]);
  const bounds = [...cost.keys()].map((j) => `${lower[j]} <= x${j} <= ${upper[j]}`);
  const text = ["Minimize", sum([...cost.keys()], cost), "Subject To", ...sides, "Bounds", ...bounds, "End"];
  const { Status, ObjectiveValue } = highs.solve(text.join("\n"));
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
