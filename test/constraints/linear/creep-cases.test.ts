import { expect, it } from "vitest";
import { postQuotient, quotient } from "../../../src/constraints/arithmetic/division.js";
import { postMaximum } from "../../../src/constraints/arithmetic/maximum.js";
import { postProduct } from "../../../src/constraints/arithmetic/product.js";
import { postElement } from "../../../src/constraints/element/post.js";
import { CaseAnalysis, movingSplits } from "../../../src/constraints/linear/creep-cases.js";
import { type Row, tightRows } from "../../../src/constraints/linear/creep-rows.js";
import { postRelation } from "../../../src/constraints/linear/post.js";
import { Scope } from "../../../src/groups/scope.js";
import { indices } from "../../../src/kernel/arrays.js";
import { Engine } from "../../../src/kernel/engine.js";
import { Random } from "../../../src/kernel/random.js";
import { type IntVar, minus } from "../../../src/kernel/types.js";

it("reasoning by cases derives only rows that a planted solution satisfies", () => {
  let derived = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const random = new Random(seed);
    const root = Scope.root(new Engine());
    const planted = new Map<IntVar, number>();
    const near = (value: number, below = random.below(4)) => {
      const x = root.newInt(Math.max(0, value - below), value + 3 + random.below(3));
      planted.set(x, value).set(minus(x), -value);
      return x;
    };
    const [a, b, k] = [random.between(2, 6), random.between(2, 6), random.below(2)];
    const [x, y] = [near(a), near(b, 1)];
    const index = root.newInt(0, 1);
    const results = [Math.max(a, b), [a, b][k], a * b, quotient(a, b)].map((value) => near(value));
    postMaximum(root, results[0], [x, y]);
    postElement(root, index, 0, [x, y], results[1]);
    postProduct(root, x, y, results[2]);
    postQuotient(root, x, y, results[3]);
    for (const [p, q] of indices(4).map(() => random.shuffle([x, y, ...results])))
      postRelation(root, p, "<=", q, planted.get(p)! - planted.get(q)!);

    const moving = new Set([...planted.keys()].filter(() => random.chance(0.6)));
    const hasDropped = (s: IntVar) => moving.has(s);
    const holds = ({ terms, limit }: Row) =>
      [...terms].reduce((total, [s, weight]) => total + weight * BigInt(planted.get(s)!), 0n) <= limit;
    const splits = movingSplits(root, hasDropped);
    const rows = new CaseAnalysis(root.engine, hasDropped, 1e5).consequences(
      tightRows(root, hasDropped),
      splits,
    );
    expect(splits.every((split) => split.some(holds)) && rows.every(holds), `seed ${seed}`).toBe(true);
    derived += rows.filter(({ parents }) => parents.length > 0).length;
  }
  expect(derived).toBeGreaterThan(30);
});
