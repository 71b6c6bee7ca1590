import { expect, it } from "vitest";
import { Engine } from "../../src/kernel/engine.js";
import { NO_FACTS } from "../../src/kernel/explanation.js";
import { IntSet } from "../../src/kernel/int-set.js";
import { Random } from "../../src/kernel/random.js";
import { ENUMERATION_LIMIT } from "../../src/kernel/variables.js";
import { checkProblem } from "../support/harness.js";
import { bruteForce, call, Draw } from "../support/problem.js";

it.each([-20, 0, 20])("explains steps over holes made at the root, in domains from %i", (low) => {
  for (let seed = 1; seed <= 10; seed++) {
    const draw = new Draw(new Random(seed));
    const far = low + 2 * ENUMERATION_LIMIT;
    const xs = draw.array(3, () => draw.fresh(IntSet.range(low, far)));
    // The far value keeps the domains too wide to get a point for each value.
    const narrow = IntSet.range(low, low + 8).union(IntSet.of([far]));
    const calls = [
      ...[...xs, ...xs].map((x) => call("fzn_all_different_int", [[x, low + draw.int(1, 7)]])),
      ...xs.map((x) => call("set_in", [x, narrow])),
      call("int_lin_eq", [[2, 3, -5], xs, draw.random.pick([0, 0, 1, -2])]),
    ];
    const expected = bruteForce({ domains: xs.map(() => narrow), calls });
    checkProblem({ domains: draw.domains, calls }, draw.random, expected);
  }
});

it("steps over a long run of holes", () => {
  const engine = new Engine();
  const store = engine.store;
  const x = store.newInt(0, 30_000);
  engine.openLevel();
  for (let value = 1; value < 20_000; value++) store.remove(x, value, NO_FACTS);
  expect(store.size(x)).toBe(10_002);
  expect(store.setLb(x, 1, NO_FACTS)).toBe(true);
  expect(store.lb(x)).toBe(20_000);
});
