import { describe, expect, it } from "vitest";
import { IntSet } from "../../../src/kernel/int-set.js";
import { Random } from "../../../src/kernel/random.js";
import { checkDefinition, checkProblem } from "../../support/harness.js";
import { bruteForce, call, Draw, propagated, satisfies, type Spec } from "../../support/problem.js";

const strengths = ["default", "domain"] as const;
const range = IntSet.range;

for (const relation of ["eq", "neq", "geq", "gt", "leq", "lt"]) {
  checkDefinition(
    `fzn_count_${relation}`,
    (draw) => [
      draw.intVars(draw.int(0, 4), -1, 1),
      draw.random.chance(0.5) ? draw.int(-1, 2) : draw.intVar(-1, 2),
      draw.random.chance(0.5) ? draw.int(0, 2) : draw.intVar(-1, 3),
    ],
    { cases: 24 },
  );
}

checkDefinition("fzn_among", (draw) => [
  draw.intVar(-1, 3),
  draw.intVars(draw.int(0, 3), -2, 2),
  draw.set(-2, 3),
]);

for (const suffix of ["", "_closed"]) {
  checkDefinition(
    `fzn_global_cardinality${suffix}`,
    (draw) => {
      const size = draw.int(0, 3);
      return [
        draw.intVars(draw.int(0, 4), -1, 1),
        draw.array(size, () => draw.int(-1, 2)),
        draw.intVars(size, 0, 2),
      ];
    },
    { strengths },
  );
  checkDefinition(
    `fzn_global_cardinality_low_up${suffix}`,
    (draw) => {
      const cover = draw.random.chance(0.7) ? draw.set(-1, 2).values() : draw.array(3, () => draw.int(-1, 2));
      const bounds = (low: number, high: number) => cover.map(() => draw.int(low, high));
      return [draw.intVars(draw.int(0, 5), -1, 2), cover, bounds(-1, 2), bounds(1, 3)];
    },
    { strengths },
  );
}

checkDefinition("fzn_nvalue", (draw) => [draw.intVar(0, 4), draw.intVars(draw.int(0, 5), -1, 2)]);

checkDefinition("fzn_sliding_sum", (draw) => [
  draw.int(-2, 1),
  draw.int(0, 3),
  draw.int(0, 4),
  draw.intVars(draw.int(0, 5), -1, 2),
]);

it.each<[string, Spec[], boolean]>([
  ["fzn_count_geq", [[1, 1, 2], 1, 3], true],
  ["fzn_count_leq", [[1, 1, 2], 1, 3], false],
  ["fzn_count_gt", [[1, 1, 2], 1, 2], false],
  ["fzn_count_lt", [[1, 1, 2], 1, 1], true],
  ["fzn_among", [2, [1, 5, 2], range(1, 4)], true],
  [
    "fzn_global_cardinality",
    [
      [1, 1, 3],
      [1, 2],
      [2, 0],
    ],
    true,
  ],
  [
    "fzn_global_cardinality_closed",
    [
      [1, 1, 3],
      [1, 2],
      [2, 0],
    ],
    false,
  ],
  [
    "fzn_global_cardinality_low_up",
    [
      [1, 1, 3],
      [1, 3],
      [0, 2],
      [2, 2],
    ],
    false,
  ],
  ["fzn_nvalue", [2, [7, -1, 7]], true],
  ["fzn_sliding_sum", [1, 2, 2, [1, 0, 2, 1]], false],
  ["fzn_sliding_sum", [1, 2, 5, [9, 9]], true],
])("%s%j is %s", (name, args, expected) => {
  expect(satisfies({ domains: [], calls: [call(name, args)] }, [])).toBe(expected);
});

describe("pruning", () => {
  it("makes the counts add up", () => {
    const draw = new Draw(new Random(1));
    const xs = draw.array(5, () => draw.fresh(range(1, 2)));
    const counts = [draw.fresh(range(0, 1)), draw.fresh(range(0, 5))];
    const calls = [call("fzn_global_cardinality", [xs, [1, 2], counts])];
    expect(propagated({ domains: draw.domains, calls })!.at(-1)).toEqual(range(4, 5));
  });

  it("leaves only supported values with the flow, and explains it", () => {
    let solvable = 0;
    for (let seed = 1; seed <= 80; seed++) {
      const draw = new Draw(new Random(seed));
      const xs = draw.array(6, () => draw.fresh(IntSet.of(draw.array(3, () => draw.int(1, 5)))));
      const lows = draw.array(4, () => draw.int(0, 1));
      const highs = lows.map((low) => low + draw.int(1 - low, 1));
      const calls = [call("fzn_global_cardinality_low_up", [xs, [1, 2, 3, 4], lows, highs], "domain")];
      const problem = { domains: draw.domains, calls };
      const solutions = checkProblem(problem, draw.random, bruteForce(problem));
      const supported = xs.map((_, i) => IntSet.of(solutions.map((solution) => solution[i])));
      expect(propagated(problem)).toEqual(solutions.length > 0 ? supported : undefined);
      if (solutions.length > 0) solvable++;
    }
    expect(solvable).toBeGreaterThan(20);
  });

  it("bounds the number of values by disjoint domains and by repeats", () => {
    const draw = new Draw(new Random(1));
    const count = draw.fresh(range(0, 9));
    const xs = [range(1, 3), range(4, 9), range(20, 20), range(20, 20), range(1, 9)].map((d) =>
      draw.fresh(d),
    );
    expect(propagated({ domains: draw.domains, calls: [call("fzn_nvalue", [count, xs])] })![0]).toEqual(
      range(3, 4),
    );
  });
});

describe("large arguments", () => {
  it("counts the distinct values of wide domains", () => {
    const draw = new Draw(new Random(1));
    const xs = [draw.fresh(range(0, 1e12)), 1e11];
    const domains = propagated({ domains: draw.domains, calls: [call("fzn_nvalue", [1, xs])] });
    expect(domains).toEqual([range(1e11, 1e11)]);
  });

  it("sums long windows", () => {
    for (let seed = 1; seed <= 10; seed++) {
      const draw = new Draw(new Random(seed));
      const xs = draw.array(40, (i) => (i < 3 || i > 36 ? draw.intVar(0, 1) : 1));
      const calls = [call("fzn_sliding_sum_reif", [35, 36, 37, xs, draw.boolVar()])];
      checkProblem({ domains: draw.domains, calls }, draw.random);
    }
  });

  it("learns soundly about distinct values", () => {
    for (let seed = 1; seed <= 20; seed++) {
      const draw = new Draw(new Random(seed));
      const xs = draw.array(9, () => draw.fresh(IntSet.of(draw.array(3, () => draw.int(1, 10)))));
      const calls = [call("fzn_nvalue", [draw.fresh(IntSet.of([2, 3, 9])), xs])];
      checkProblem({ domains: draw.domains, calls }, draw.random);
    }
  });
});
