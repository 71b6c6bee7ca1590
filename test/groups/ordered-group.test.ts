import { expect, it } from "vitest";
import { postRelation } from "../../src/constraints/linear/post.js";
import { BasicGroup } from "../../src/groups/basic-group.js";
import { OrderedGroup } from "../../src/groups/ordered-group.js";
import { Scope } from "../../src/groups/scope.js";
import { Engine } from "../../src/kernel/engine.js";
import { IntSet } from "../../src/kernel/int-set.js";
import { Random } from "../../src/kernel/random.js";
import { checkProblem } from "../support/harness.js";
import { call, Draw, propagated } from "../support/problem.js";

it("settles a chain in two passes", () => {
  const n = 200;
  const engine = new Engine();
  const root = Scope.root(engine);
  const variables = Array.from({ length: n }, () => root.newInt(1, n));
  const scope = root.within(new OrderedGroup(engine));
  for (let i = 1; i < n; i++) postRelation(scope, variables[i - 1], "<", variables[i]);
  expect(engine.propagateFully()).toBe(true);
  expect(variables.map((x) => String(engine.store.domain(x)))).toEqual(variables.map((_, i) => `{${i + 1}}`));
  expect(engine.propagators[0].runs).toBeLessThanOrEqual(2 * (n - 1));
});

/** The same constraint, posted in the one group that `groupOf` gives for its engine. */
function grouped({ definition, args }, groupOf) {
  const post = (scope, posted, strength) => definition.post(groupOf(scope), posted, strength);
  return { definition: { ...definition, post }, args };
}

it.each([OrderedGroup, BasicGroup])("%o reaches the fixpoint and the solutions of a cyclic set", (Kind) => {
  const scopes = new Map();
  const groupOf = (root) =>
    scopes.get(root) ?? scopes.set(root, root.within(new Kind(root.engine))).get(root);
  let solvable = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const draw = new Draw(new Random(seed));
    const variables = draw.array(4, () => draw.fresh(IntSet.range(0, 7)));
    const calls = draw.array(40, () => {
      const terms = draw.array(3, () => draw.random.pick(variables));
      return call("int_lin_le", [draw.array(3, () => draw.int(-3, 3)), terms, draw.int(10, 45)]);
    });
    calls.push(call("int_lin_eq", [[1, 2, 1, 3], variables, 24]));
    const problem = { domains: draw.domains, calls: calls.map((each) => grouped(each, groupOf)) };
    expect(propagated(problem)).toEqual(propagated({ ...problem, calls }));
    if (seed <= 12 && checkProblem(problem, draw.random).length > 0) solvable++;
  }
  expect(solvable).toBeGreaterThan(3);
});
