import { expect, it } from "vitest";
import { indices } from "../../../src/kernel/arrays.js";
import { Random } from "../../../src/kernel/random.js";
import { compile } from "../../support/minizinc.js";
import { loadText } from "./load-text.js";

/** `x[from] < x[to]` for each arc, in a random order. */
function precedences(count: number, high: number, arcs: number[][], annotation = "") {
  const random = new Random(count);
  const shuffled = arcs.map((arc) => [random.below(1e9), ...arc]).sort((a, b) => a[0] - b[0]);
  return [
    ...indices(count).map((i) => `var 1..${high}: x${i} :: output_var;`),
    ...shuffled.map(([, from, to]) => `constraint int_lt(x${from}, x${to}) ${annotation};`),
    "solve satisfy;",
  ].join("\n");
}

const chain = (count: number) => indices(count - 1).map((i) => [i, i + 1]);

it("finds a shuffled chain, and settles it in two passes", () => {
  const text = precedences(300, 300, chain(300));
  const { domainOf, statistics, engine } = loadText(text, { presolve: false });
  expect(domainOf("x150")).toBe("{151}");
  expect(statistics().orderedGroups).toBe(1);
  expect(engine.propagations).toBeLessThanOrEqual(2 * 299 + 1);
  const plain = loadText(text, { presolve: false, without: ["chains"] });
  expect(plain.domainOf("x150")).toBe("{151}");
  expect(plain.engine.propagations).toBeGreaterThan(10 * engine.propagations);
});

it("settles a deep tree with arcs in both directions in two passes", () => {
  const random = new Random(1);
  const arcs = indices(399).map((i) => [Math.max(0, i - random.below(4)), i + 1]);
  for (const arc of arcs) if (random.chance(0.1)) arc.reverse();
  const text = precedences(400, 400, arcs);
  const [found, plain] = [[], ["chains"]].map((without) => loadText(text, { presolve: false, without }));
  for (let i = 0; i < 400; i += 7) expect(found.domainOf(`x${i}`)).toBe(plain.domainOf(`x${i}`));
  expect(found.statistics().orderedSteps).toBeLessThanOrEqual(2 * arcs.length);
});

it("leaves short chains and dense graphs to the queue", () => {
  const ladder = [...chain(100), ...indices(98).map((i) => [i, i + 2])];
  for (const text of [precedences(10, 99, chain(10)), precedences(100, 999, ladder)]) {
    expect(loadText(text, { presolve: false }).statistics()).toEqual({});
  }
});

it("orders what is annotated, and reaches the fixpoint of a cycle", () => {
  const short = loadText(precedences(10, 10, chain(10), ":: ordered"));
  expect(short.domainOf("x4")).toBe("{5}");
  expect(short.statistics().orderedSteps).toBeLessThanOrEqual(18);
  expect(loadText(precedences(10, 500, [...chain(10), [9, 0]], ":: ordered")).domainOf("x0")).toBe(false);
});

it("makes one group of each name in a MiniZinc model", { timeout: 60_000 }, async () => {
  const text = await compile(`include "cpgroups.mzn"; array[1..4] of var 0..9: x;
    constraint forall(i in 1..3)(x[i] < x[i + 1]) :: group("rising") :: ordered;
    constraint (x[1] + x[2] + x[3] >= 9 /\\ x[2] + x[3] + x[4] <= 20) :: group("sums");`);
  expect(loadText(text).statistics()).toMatchObject({ namedGroups: 1, orderedGroups: 1 });
});

it("rejects a group without a name", () => {
  expect(() => loadText(precedences(2, 9, chain(2), ":: group(3)"))).toThrow(/group takes one string/);
});
