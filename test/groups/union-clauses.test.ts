import { expect, it } from "vitest";
import { Scope } from "../../src/groups/scope.js";
import { postUnionClauses } from "../../src/groups/union-clauses.js";
import { indices } from "../../src/kernel/arrays.js";
import { Engine } from "../../src/kernel/engine.js";
import { IntSet } from "../../src/kernel/int-set.js";
import { Random } from "../../src/kernel/random.js";
import { not } from "../../src/kernel/types.js";
import { checkEngine } from "../support/harness.js";

const DOMAINS = [IntSet.range(-2, 2), IntSet.of([-3, 0, 1, 4]), IntSet.BOOLEAN];
const ASSIGNMENTS = DOMAINS.reduce(
  (rows, domain) => rows.flatMap((row) => domain.values().map((value) => [...row, value])),
  [[]],
);

it("keeps every solution of branches of literals, and leaves each variable the bounds of their union", () => {
  for (let seed = 1; seed <= 300; seed++) {
    const random = new Random(seed);
    const root = Scope.root(new Engine());
    const { engine, store } = root;
    const variables = DOMAINS.map((domain) => root.newIntIn(domain));
    const drawCondition = (i) => {
      const value = random.pick(DOMAINS[i].values());
      return random.pick([
        { literal: store.le(variables[i], value), holds: (row) => row[i] <= value },
        { literal: store.ge(variables[i], value), holds: (row) => row[i] >= value },
        { literal: store.eq(variables[i], value), holds: (row) => row[i] === value },
        { literal: not(store.eq(variables[i], value)), holds: (row) => row[i] !== value },
      ]);
    };
    const drawn = indices(random.between(2, 4)).map(() =>
      indices(3)
        .filter(() => random.chance(0.8))
        .map(drawCondition),
    );
    const branches = drawn.map((all) => ({
      guard: root.newBool(),
      literals: all.map(({ literal }) => literal),
    }));
    root.clause(branches.map(({ guard }) => guard));
    for (const { guard, literals } of branches)
      for (const literal of literals) root.clause([not(guard), literal]);
    postUnionClauses(root, branches);
    const expected = ASSIGNMENTS.filter((row) => drawn.some((all) => all.every(({ holds }) => holds(row))));
    expect(engine.propagateFully()).toBe(true);
    expect(
      variables.map((x) => [store.lb(x), store.ub(x)]),
      `seed ${seed}`,
    ).toEqual(
      variables.map((_, i) => [Math.min, Math.max].map((pick) => pick(...expected.map((row) => row[i])))),
    );
    checkEngine(engine, variables, random, () => expected, `seed ${seed}`);
  }
});
