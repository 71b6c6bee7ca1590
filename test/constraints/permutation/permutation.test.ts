import { describe, expect, it } from "vitest";
import { FixedInverse } from "../../../src/constraints/permutation/fixed-inverse.js";
import { Scope } from "../../../src/groups/scope.js";
import { indices } from "../../../src/kernel/arrays.js";
import { Engine } from "../../../src/kernel/engine.js";
import { IntSet } from "../../../src/kernel/int-set.js";
import { Random } from "../../../src/kernel/random.js";
import { checkDefinition, checkEngine, checkProblem } from "../../support/harness.js";
import { bruteForce, call, Draw } from "../../support/problem.js";
import { solveAll } from "../../support/solve.js";

const strengths = ["default", "value", "bounds", "domain"] as const;

checkDefinition(
  "fzn_all_different_int",
  (draw) => [draw.array(draw.int(0, 5), () => draw.intVar(draw.int(-2, 0), draw.int(0, 3)))],
  { strengths },
);
checkDefinition("fzn_alldifferent_except", (draw) => [draw.intVars(draw.int(0, 4), -1, 2), draw.set(0, 1)], {
  strengths,
});
checkDefinition("fzn_alldifferent_except_0", (draw) => [draw.intVars(draw.int(0, 4), -1, 2)], { strengths });
checkDefinition(
  "cpg_inverse",
  (draw) => {
    const [n, firstOfF, firstOfG] = [draw.int(0, 3), draw.int(-1, 1), draw.int(-1, 1)];
    const f = draw.intVars(n, firstOfG, firstOfG + n - draw.int(0, 1));
    return [
      f,
      firstOfF,
      draw.intVars(draw.random.chance(0.9) ? n : 1, firstOfF - 1, firstOfF + Math.max(0, n - 1)),
      firstOfG,
    ];
  },
  { strengths },
);
for (const name of ["cpg_circuit", "cpg_subcircuit"]) {
  checkDefinition(
    name,
    (draw) => {
      const [n, first] = [draw.int(0, 5), draw.int(-1, 2)];
      return [draw.intVars(n, first, first + n - draw.int(0, 1)), first];
    },
    { strengths },
  );
}

it.each(strengths)("keeps apart variables too wide to have a literal for each value, on %s", (strength) => {
  const draw = new Draw(new Random(1));
  const xs = [2, 3, 1e9, 1e9].map((high) => draw.fresh(IntSet.range(1, high)));
  const calls = [
    call("fzn_alldifferent_except_0", [xs], strength),
    call("int_lin_le", [[1, 1, 1, 1], xs, 11]),
  ];
  const expected = bruteForce({ domains: [2, 3, 8, 8].map((high) => IntSet.range(1, high)), calls });
  checkProblem({ domains: draw.domains, calls }, draw.random, expected);
});

it("moves bounds past the values that are taken among many variables", () => {
  const draw = new Draw(new Random(1));
  const open = [3, 4, 4, 5].map((high) => draw.fresh(IntSet.range(1, high)));
  const wide = draw.fresh(IntSet.range(1, 1e9));
  const taken = draw.array(300, (i) => i + 6);
  const calls = [
    call("fzn_all_different_int", [[...open, wide, ...taken]], "value"),
    call("int_le", [wide, 5]),
  ];
  const expected = bruteForce({ domains: [3, 4, 4, 5, 5].map((high) => IntSet.range(1, high)), calls });
  checkProblem({ domains: draw.domains, calls }, draw.random, expected);
});

describe("a large model with no search annotation", () => {
  const names = (prefix: string, count: number) => indices(count).map((i) => `${prefix}${i}`);
  function solveOnce(count: number, domainOfX: (i: number) => string, calls: string[]) {
    const xs = names("x", count).map((name, i) => `var ${domainOfX(i)}: ${name};`);
    const ys = calls[0].includes("y0") ? names("y", count).map((name) => `var 1..${count}: ${name};`) : [];
    const text = [...xs, ...ys, ...calls.map((call) => `constraint ${call};`), "solve satisfy;"].join("\n");
    const { solutions, statistics } = solveAll(text, { enumerate: false, without: ["probing"] });
    return { count: solutions.length, nodes: statistics.nodes as number };
  }
  const inverse = (count: number) => `cpg_inverse([${names("x", count)}], 1, [${names("y", count)}], 1)`;

  it.each([
    ["circuit", 100, () => "1..100", `cpg_circuit([${names("x", 100)}], 1)`],
    ["inverse", 100, () => "1..100", inverse(100)],
    ["inverse without literals", 600, () => "1..600", inverse(600)],
    ["inverse with one sparse side", 600, (i: number) => `{${1 + i}, ${1 + ((i + 7) % 600)}}`, inverse(600)],
  ])("takes a decision or two for each variable of %s", (_, count, domainOfX, call) => {
    const result = solveOnce(count, domainOfX, [call]);
    expect(result.count).toBe(1);
    expect(result.nodes).toBeLessThan(4 * count);
  });
});

it("explains the inverse that acts only on fixed variables", () => {
  const engine = new Engine();
  const scope = Scope.root(engine);
  const [f, g] = [0, 1].map(() => indices(4).map(() => scope.newInt(0, 3)));
  scope.add(new FixedInverse(engine, f, g));
  const isInverse = (values: number[]) => values.slice(0, 4).every((j, i) => values[4 + j] === i);
  const found = checkEngine(engine, [...f, ...g], new Random(1), (all) => all.filter(isInverse), "inverse");
  expect(found).toHaveLength(24);
});
