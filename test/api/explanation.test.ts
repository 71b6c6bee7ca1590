import { expect, it } from "vitest";
import * as api from "../../src/index.js";
import type { Condition } from "../../src/index.js";
import { Random } from "../../src/kernel/random.js";

const { allDifferent, element, intVars, or, propagator, solve, solveFlatZinc } = api;

const isSolvable = async (conditions: readonly Condition[]) =>
  (await solve(conditions).result()).status === "satisfied";

async function expectMinimalClash(kept: readonly Condition[], clash: readonly Condition[], seed: number) {
  expect(await isSolvable([...kept, ...clash]), `seed ${seed}`).toBe(false);
  for (const left of clash)
    expect(await isSolvable([...kept, ...clash.filter((each) => each !== left)]), `seed ${seed}`).toBe(true);
}

it("finds minimal cores and clashes among the caller's own conditions", async () => {
  let unsatisfiable = 0;
  for (let seed = 0; seed < 10; seed++) {
    const random = new Random(seed);
    const xs = intVars(4, 0, 3);
    const conditions = Array.from({ length: 9 }, () => {
      const [x, y, z] = [0, 0, 0].map(() => xs[random.below(4)]);
      const kinds = [
        x.plus(y).le(z.plus(1)),
        x.ge(random.below(3)),
        or([allDifferent([x, y, z]), x.eq(3)]),
        element([2, 0], x.minus(1)).le(y),
        propagator({ variables: [x, y], holds: ([a, b]) => (a + b) % 3 !== 0 }),
      ];
      return kinds[random.below(kinds.length)];
    });
    const [rules, assumptions] = [conditions.slice(0, 4), conditions.slice(4)];
    const { status, core, explanation } = await solve(rules, { assumptions, explain: true }).result();
    if (status === "satisfied") {
      expect([core, explanation]).toEqual([undefined, undefined]);
      continue;
    }
    unsatisfiable++;
    expect(explanation!.isMinimal).toBe(true);
    expect(core!.every((each) => assumptions.includes(each))).toBe(true);
    await expectMinimalClash(rules, core!, seed);
    await expectMinimalClash([], explanation!.clash, seed);
  }
  expect(unsatisfiable).toBeGreaterThan(2);
});

it("names the constraints of FlatZinc that clash", async () => {
  const flatZinc = `var 1..5: x; var 1..5: y;
    constraint int_lt(x, y) :: mzn_constraint_name("below");
    constraint int_ne(x, 3) :: mzn_constraint_name("bystander");
    constraint int_lt(y, x) :: mzn_constraint_name("above");
    solve satisfy;`;
  const { explanation } = await solveFlatZinc(flatZinc, { explain: true }).result();
  expect(explanation).toEqual({ clash: [{ name: "below" }, { name: "above" }], isMinimal: true });
});

it("says when an objective is unbounded", async () => {
  const { status, bound } = await solveFlatZinc("var int: x :: output_var; solve maximize x;").result();
  expect([status, bound]).toEqual(["unbounded", undefined]);
});
