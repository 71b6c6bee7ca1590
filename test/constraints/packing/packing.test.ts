import { expect, it } from "vitest";
import { define } from "../../../src/constraints/definition.js";
import { postDiffn } from "../../../src/constraints/packing/diffn.js";
import { findDefinition } from "../../../src/constraints/registry.js";
import { IntSet } from "../../../src/kernel/int-set.js";
import { Random } from "../../../src/kernel/random.js";
import { checkDefinition, checkProblem } from "../../support/harness.js";
import { call, Draw, propagated } from "../../support/problem.js";
import { solveAll } from "../../support/solve.js";

const FEW = { cases: 18 };

function rectangles(draw: Draw) {
  const count = draw.int(0, 3);
  const least = draw.random.pick([-1, 0, 0, 1]);
  const size = () => (draw.random.chance(0.2) ? draw.intVar(least, 2) : draw.int(least, 2));
  return [
    draw.intVars(count, 0, 2),
    draw.intVars(count, -1, 0),
    draw.array(count, size),
    draw.array(count, size),
  ];
}

function withoutPairs(name: string) {
  return define({
    name: `${name} as for many rectangles`,
    signature: ["var int[]", "var int[]", "var int[]", "var int[]"],
    holds: findDefinition(name, 4)!.holds,
    post: (scope, args) => postDiffn(scope, args, name === "fzn_diffn", 0),
  });
}

for (const name of ["fzn_diffn", "fzn_diffn_nonstrict"]) {
  checkDefinition(name, rectangles, FEW);
  checkDefinition(withoutPairs(name), rectangles, FEW);
}

it.each([findDefinition("fzn_diffn", 4)!, withoutPairs("fzn_diffn")])(
  "$name finds the 36 domino tilings of a square",
  (definition) => {
    let tilings = 0;
    // Alike dominoes would trade places, so they are put in order of position.
    for (let lying = 0; lying <= 8; lying++) {
      const draw = new Draw(new Random(lying));
      const widths = draw.array(8, (i) => (i < lying ? 2 : 1));
      const heights = widths.map((width) => 3 - width);
      const [xs, ys] = [widths, heights].map((sizes) =>
        sizes.map((size) => draw.fresh(IntSet.range(0, 4 - size))),
      );
      const order = xs.flatMap((x, i) =>
        i === 0 || i === lying
          ? []
          : [call("int_lin_le", [[4, 1, -4, -1], [xs[i - 1], ys[i - 1], x, ys[i]], -1])],
      );
      const calls = [{ definition, args: [xs, ys, widths, heights] }, ...order];
      tilings += checkProblem({ domains: draw.domains, calls }, draw.random).length;
    }
    expect(tilings).toBe(36);
  },
  30_000,
);

function items(draw: Draw, first: number, lightest = 0) {
  const count = draw.int(0, 4);
  return [
    draw.intVars(count, first - draw.int(0, 1), first + 2),
    draw.array(count, () => draw.int(lightest, 3)),
  ];
}

checkDefinition("fzn_bin_packing", (draw) => [draw.int(0, 4), ...items(draw, draw.int(-2, 1))], FEW);

checkDefinition(
  "cpg_bin_packing_capa",
  (draw) => {
    const first = draw.int(-2, 1);
    return [draw.array(draw.int(0, 3), () => draw.int(0, 5)), ...items(draw, first), first];
  },
  FEW,
);

checkDefinition(
  "cpg_bin_packing_load",
  (draw) => {
    const first = draw.int(-2, 1);
    return [draw.intVars(draw.int(0, 3), -1, 4), ...items(draw, first, -1), first];
  },
  FEW,
);

it("packs into bins from a range too wide to list", () => {
  const draw = new Draw(new Random(1));
  const bin = draw.fresh(IntSet.range(0, 1e12));
  const calls = [call("fzn_bin_packing", [5, [0, 0, 1, 1e12, bin], [2, 2, 5, 4, 2]])];
  expect(propagated({ domains: draw.domains, calls })?.map(({ min, max }) => [min, max])).toEqual([
    [2, 1e12 - 1],
  ]);
});

it("refuses malformed items", () => {
  const fault = (...args: unknown[]) => findDefinition("fzn_bin_packing", 3)!.validate!(args as never);
  expect(fault(3, [1, 2], [1])).toMatch(/equally long, but have 2, 1/);
  expect(fault(3, [1], [-1])).toMatch(/cannot be negative/);
  expect(fault(3, [1, 2], [2 ** 52, 1])).toMatch(/2\^52/);
});

it("places many rectangles from the bottom left without a failure", () => {
  const draw = new Draw(new Random(1));
  const [xs, ys] = ["x", "y"].map((axis) => draw.array(260, (i) => `${axis}${i}`));
  const sizes = () => `[${draw.array(260, () => draw.int(1, 8))}]`;
  const { solutions, statistics } = solveAll(
    `${[...xs, ...ys].map((name) => `var 0..120: ${name};`).join("\n")}
    constraint fzn_diffn([${xs}], [${ys}], ${sizes()}, ${sizes()});
    solve :: int_search([${xs.map((x, i) => [x, ys[i]])}], input_order, indomain_min, complete) satisfy;`,
    { enumerate: false },
  );
  // The one failure ends the search, at the root.
  expect([solutions.length, statistics.failures]).toEqual([1, 1]);
});
