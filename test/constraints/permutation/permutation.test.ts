import { it } from "vitest";
import { IntSet } from "../../../src/kernel/int-set.js";
import { Random } from "../../../src/kernel/random.js";
import { checkDefinition, checkProblem } from "../../support/harness.js";
import { bruteForce, call, Draw } from "../../support/problem.js";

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
