import { describe, expect, it } from "vitest";
import { indices } from "../../../src/kernel/arrays.js";
import { sum } from "../../../src/kernel/integers.js";
import { Random } from "../../../src/kernel/random.js";
import { minus } from "../../../src/kernel/types.js";
import { checkEngine } from "../../support/harness.js";
import { compile } from "../../support/minizinc.js";
import { relax } from "../../support/relaxed.js";
import { solveAll } from "../../support/solve.js";
import { loadText } from "./load-text.js";

describe("alternatives, however they are written", { timeout: 60_000 }, () => {
  const low = "x <= 20 /\\ cost >= 50 + 3 * x";
  const high = "x >= 21 /\\ cost >= 80 + x";

  it.each([
    ["a disjunction", `constraint (${low}) \\/ (${high});`],
    [
      "a mode",
      `var 1..3: m; constraint (m = 1 -> ${low}) /\\ (m = 2 -> ${high}) /\\ (m = 3 -> cost >= 90 + x);`,
    ],
    ["a condition", `var bool: b; constraint if b then ${low} else ${high} endif;`],
    [
      "Booleans that add up to one",
      `array[1..3] of var bool: b; constraint sum(b) = 1 /\\ (b[1] -> ${low}) /\\ (b[2] -> ${high}) /\\ (b[3] -> cost >= 90 + x);`,
    ],
  ])("bounds the cost before a branch is picked, in %s", async (_, items) => {
    const text = await compile(`var 0..40: x; var 0..200: cost; ${items} solve satisfy;`);
    const { engine, variable, domainOf, statistics } = loadText(text);
    expect(domainOf("cost")).toBe("{50..200}");
    engine.decide(minus(variable("x")), -5);
    expect(domainOf("cost")).toBe("{65..200}");
    expect(statistics()).toMatchObject({ linearDisjunctions: 1 });
    expect(loadText(text, { disjunctions: "off" }).domainOf("cost")).toBe("{0..200}");
  });
});

/** Plants that each run in one of a few modes, and must meet a demand between them. */
function drawPlants(random: Random, count: number, top: number) {
  const items: string[] = [];
  const constraints: string[] = [];
  const plants = Array.from({ length: count }, (_, p) => {
    const [x, cost] = [`x${p}`, `c${p}`];
    items.push(`var 0..${top}: ${x} :: output_var; var 0..${4 * top}: ${cost} :: output_var;`);
    const guards = Array.from({ length: random.between(2, 3) }, (_, b) => `g${p}_${b}`);
    const areApart = random.chance(0.6);
    const modes = guards.map((guard, b) => {
      const cut = (k: number) => Math.ceil((k * (top + 1)) / guards.length);
      const [least, most] = areApart ? [cut(b), cut(b + 1) - 1] : [random.below(top), top - random.below(2)];
      const [fixed, rate, isExact] = [
        random.below(top),
        random.between(1, 3),
        count > 2 || random.chance(0.7),
      ];
      items.push(`var bool: ${guard};`);
      constraints.push(
        `int_le_imp(${least}, ${x}, ${guard})`,
        `int_le_imp(${x}, ${most}, ${guard})`,
        `int_lin_${isExact ? "eq" : "le"}_imp([${rate}, -1], [${x}, ${cost}], ${-fixed}, ${guard})`,
      );
      return (v: number, c: number) =>
        least <= v && v <= most && (isExact ? c === fixed + rate * v : c >= fixed + rate * v);
    });
    constraints.push(`bool_clause([${guards}], [])`);
    return { x, cost, modes };
  });
  const demand = Math.round((count * top) / 2);
  constraints.push(
    `int_lin_le([${plants.map(() => -1)}], [${plants.map(({ x }) => x)}], ${-demand})`,
    `int_lin_eq([${plants.map(() => 1)}, -1], [${plants.map(({ cost }) => cost)}, total], 0)`,
  );
  const textFor = (ceiling: number) =>
    [
      ...items,
      `var 0..${ceiling}: total;`,
      ...constraints.map((each) => `constraint ${each};`),
      "solve minimize total;",
    ].join("\n");
  return { plants, demand, textFor };
}

it("loses no solution by linear branches or their hull, and explains both", () => {
  let prunings = 0;
  for (let seed = 1; seed <= 60 * Number(process.env.CASES ?? 1); seed++) {
    const random = new Random(seed);
    const { plants, demand, textFor } = drawPlants(random, 2, 5);
    const ceiling = random.between(10, 18);
    const [first, second] = plants.map(({ modes }) =>
      indices(6 * 21)
        .map((i) => [i % 6, Math.floor(i / 6)])
        .filter(([x, cost]) => modes.some((holds) => holds(x, cost))),
    );
    const expected = first
      .flatMap((a) => second.map((b) => [...a, ...b]))
      .filter(([x, c, y, d]) => x + y >= demand && c + d <= ceiling);
    const { engine, structure, variable, statistics } = loadText(textFor(ceiling), { presolve: false });
    const relaxation = seed % 2 === 0 ? relax(engine, structure, variable("total")) : undefined;
    const shown = plants.flatMap(({ x, cost }) => [variable(x), variable(cost)]);
    checkEngine(engine, shown, random, () => expected, textFor(ceiling), [
      { onDecision: () => relaxation?.request() },
    ]);
    prunings += statistics().disjunctionPrunings ?? 0;
  }
  expect(prunings).toBeGreaterThan(100);
});

it("gets a far better bound at the root from the hulls than from big-Ms", () => {
  const text = drawPlants(new Random(3), 12, 40).textFor(10_000);
  const optimum = solveAll(text).objectives.at(-1)!;
  const boundWith = (disjunctions: string) => {
    const { engine, structure, variable } = loadText(text, { disjunctions });
    relax(engine, structure, variable("total"));
    return engine.store.lb(variable("total"));
  };
  expect(boundWith("auto")).toBeLessThanOrEqual(optimum);
  expect(boundWith("auto")).toBeGreaterThan(0.98 * optimum);
  expect(boundWith("off")).toBeLessThan(0.9 * optimum);
});

it("finds the same optimum with its disjunctions and without", () => {
  for (let seed = 1; seed <= 15; seed++) {
    const text = drawPlants(new Random(seed), 4, 12).textFor(500);
    const [auto, off] = ["auto", "off"].map((disjunctions) =>
      solveAll(text, { disjunctions }).objectives.at(-1),
    );
    expect(auto, text).toBe(off);
  }
});

it("follows precedences from one to the next inside a branch", () => {
  const route = (guard: string, first: string, second: string) =>
    `constraint int_lin_le_imp([1, -1], [${first}, ${second}], -5, ${guard});
     constraint int_lin_le_imp([1, -1], [${second}, done], -3, ${guard});`;
  const { engine, variable, domainOf } = loadText(`
    var 0..50: a :: output_var; var 0..50: b :: output_var; var 0..50: done :: output_var;
    var bool: p; var bool: q;
    ${route("p", "a", "b")} ${route("q", "b", "a")}
    constraint bool_clause([p, q], []);
    solve satisfy;`);
  expect(domainOf("done")).toBe("{8..50}");
  for (const name of ["a", "b"]) engine.decide(minus(variable(name)), -10);
  expect(domainOf("done")).toBe("{18..50}");
});

/** A word of priced letters that one of several random automata accepts. */
function drawWord(random: Random, length: number) {
  const letters = indices(length).map((i) => `x${i}`);
  const prices = letters.map(() => indices(3).map(() => random.below(9)));
  const automata = indices(random.between(2, 3)).map(() => ({
    next: indices(9).map(() => (random.chance(0.4) ? 0 : random.between(1, 3))),
    isReified: random.chance(0.5),
  }));
  const text = [
    ...letters.map((x) => `var 1..3: ${x} :: output_var; var 0..8: price_${x};`),
    ...automata.map((_, a) => `var bool: b${a};`),
    "var 0..99: total;",
    ...letters.map((x, i) => `constraint array_int_element(${x}, [${prices[i]}], price_${x});`),
    ...automata.map(
      ({ next, isReified }, a) =>
        `constraint cpg_regular_${isReified ? "reif" : "imp"}([${letters}], 3, 1..3, [${next}], 1, 2..3, b${a});`,
    ),
    `constraint bool_clause([${automata.map((_, a) => `b${a}`)}], []);`,
    `constraint int_lin_eq([${letters.map(() => 1)}, -1], [${letters.map((x) => `price_${x}`)}, total], 0);`,
    "solve minimize total;",
  ].join("\n");
  const words = indices(3 ** length)
    .map((code) => letters.map((_, i) => 1 + (Math.floor(code / 3 ** i) % 3)))
    .filter((word) =>
      automata.some(({ next }) => word.reduce((q, letter) => q && next[3 * q + letter - 4], 1) >= 2),
    );
  const cheapest = Math.min(...words.map((word) => sum(word.map((letter, i) => prices[i][letter - 1]))));
  return { text, letters, words, cheapest };
}

it("has the cheapest word of any branch's automaton as its bound at the root, and loses no word", () => {
  let gains = 0;
  for (let seed = 1; seed <= 40 * Number(process.env.CASES ?? 1); seed++) {
    const random = new Random(seed);
    const { text, letters, words, cheapest } = drawWord(random, 5);
    if (words.length === 0) continue;
    const { engine, structure, variable } = loadText(text, { presolve: false });
    engine.propagateFully();
    if (engine.store.lb(variable("total")) < cheapest) gains++;
    const relaxation = relax(engine, structure, variable("total"));
    expect(engine.store.lb(variable("total")), text).toBe(cheapest);
    checkEngine(engine, letters.map(variable), random, () => words, text, [
      { onDecision: () => relaxation?.request() },
    ]);
  }
  expect(gains).toBeGreaterThan(20);
});
