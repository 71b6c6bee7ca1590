import { describe, expect, it } from "vitest";
import { IntSet } from "../../../src/kernel/int-set.js";
import { Random } from "../../../src/kernel/random.js";
import { checkDefinition, checkProblem } from "../../support/harness.js";
import { call, Draw } from "../../support/problem.js";
import { solveAll } from "../../support/solve.js";

describe.each(["eq", "ne", "le", "lt", "ge", "gt"])("relation %s", (relation) => {
  checkDefinition(`int_${relation}`, (draw) => draw.intVars(2, -3, 3));
  checkDefinition(`int_lin_${relation}`, (draw) => {
    const n = draw.int(0, 4);
    const terms = draw.array(n, () => (draw.random.chance(0.3) ? draw.intVar(0, 1) : draw.intVar(-2, 2)));
    return [draw.array(n, () => draw.int(-3, 3)), terms, draw.int(-4, 4)];
  });
  checkDefinition(`bool_lin_${relation}`, (draw) => {
    const n = draw.int(0, 5);
    return [draw.array(n, () => draw.int(-3, 3)), draw.boolVars(n), draw.intVar(-2, 3)];
  });
});

describe.each(["eq", "ne", "le", "gt"])("sums that pass 2^53, relation %s", (relation) => {
  checkDefinition(`int_lin_${relation}`, (draw) => {
    const weights = [2 ** 52 + draw.int(-1, 1), -(2 ** 52), draw.int(-2, 2)];
    return [weights, draw.intVars(3, -1, 3), draw.int(-2, 2)];
  });
});

checkDefinition("int_plus", (draw) => draw.intVars(3, -3, 3));

describe("a cycle of guarded precedences", () => {
  const cycle = (lags: number[], horizon: number) => {
    const n = lags.length;
    const declarations = lags.map((_, i) => `var 0..${horizon}: s${i};\nvar bool: b${i} :: output_var;`);
    const constraints = lags.map(
      (lag, i) => `constraint int_lin_le_imp([1,-1], [s${i},s${(i + 1) % n}], ${-lag}, b${i});`,
    );
    const search = `bool_search([${lags.map((_, i) => `b${i}`)}], input_order, indomain_max, complete)`;
    const text = [...declarations, ...constraints, `solve :: ${search} satisfy;`].join("\n");
    return solveAll(text, { presolve: false, disjunctions: "off" });
  };

  it("is refuted in a few steps when its lags add up to more than nothing", () => {
    const { solutions, statistics } = cycle([3, -4, 1, 1], 1e9);
    expect(solutions).toHaveLength(15);
    expect(statistics.propagations).toBeLessThan(1000);
  });

  it("stands when they add up to nothing", () => {
    expect(cycle([3, -4, 1, 0], 1e9).solutions).toHaveLength(16);
  });

  it("agrees with brute force among other cycles", () => {
    for (let seed = 1; seed <= 12; seed++) {
      const draw = new Draw(new Random(seed));
      const starts = draw.array(3, () => draw.fresh(IntSet.range(0, 7)));
      const calls = draw.array(3, (i: number) =>
        call("int_lin_le_reif", [
          [1, -1],
          [starts[i], starts[(i + 1) % 3]],
          draw.int(-1, 1),
          draw.fresh(IntSet.BOOLEAN),
        ]),
      );
      expect(checkProblem({ calls, domains: draw.domains }, draw.random)).toHaveLength(8 ** 3);
    }
  });
});
