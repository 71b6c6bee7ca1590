import { describe, expect, it, vi } from "vitest";
import { readModel } from "../../src/flatzinc/read/index.js";
import { indices } from "../../src/kernel/arrays.js";
import { sum } from "../../src/kernel/integers.js";
import { Random } from "../../src/kernel/random.js";
import type { SearchContext, Steps } from "../../src/search/context.js";
import { Annealing } from "../../src/search/lns/annealing.js";
import { NeighbourhoodSearch } from "../../src/search/lns/neighbourhood-search.js";
import { SoftNeighbourhoodSearch } from "../../src/search/lns/soft-search.js";
import { Solution } from "../../src/search/lns/solution.js";
import { Subproblem } from "../../src/search/lns/subproblem.js";
import { PARAMETERS } from "../../src/search/parameters.js";
import { DEFAULT_OPTIONS } from "../../src/solver/options.js";
import { ModelSolver } from "../../src/solver/solver.js";
import { mediumModel } from "../fuzz/families.js";
import { toText } from "../fuzz/sketch.js";
import { cycleCover, knapsack } from "./models.js";

/** Finds a first solution, and goes on with `then`. The solver checks each solution against the model. */
function afterFirstSolution(text: string, then: (context: SearchContext) => Steps) {
  function* strategy(context: SearchContext): Steps {
    yield* context.backToRoot();
    yield* context.solve({ name: "first", conflicts: 200 });
    if (!context.isOver && context.incumbent !== undefined) yield* then(context);
  }
  const solver = new ModelSolver(readModel(Buffer.from(text)), { ...DEFAULT_OPTIONS, strategy });
  const finders = [];
  while (solver.advance(Infinity) === "solution") finders.push(solver.strategy);
  return { objective: solver.objective, finders };
}

const turns = (count: number) =>
  function* (context: SearchContext): Steps {
    const tactic = new NeighbourhoodSearch(context, 1, true);
    for (let turn = 0; turn < count && !context.isOver; turn++) yield* tactic.turn();
  };

describe("a subproblem", () => {
  it("has the optimum of brute force, whatever the ones before it learnt", () => {
    const { text, weights, volumes, profits, room } = knapsack(2, 11);
    const total = (values: number[], mask: number) => sum(values.filter((_, i) => (mask >> i) & 1));
    const fitting = indices(2 ** 11).filter(
      (mask) => Math.max(total(weights, mask), total(volumes, mask)) <= room,
    );
    let conflicts = 0;
    afterFirstSolution(text, function* (context) {
      const replica = context.goal.replicate();
      const subproblem = new Subproblem(replica, true, context.random, () => Infinity);
      const [decisions] = replica.goal.plan.arrays;
      const from = new Solution(replica, context.incumbent!);
      yield* subproblem.settleRoot();
      for (let move = 0; move < 40; move++) {
        const positions = indices(11).filter(() => context.random.chance(0.3));
        const kept = positions.map((i) => decisions[i]);
        const agreeing = fitting.filter((mask) =>
          positions.every((i) => ((mask >> i) & 1) === from.valueOf(decisions[i])),
        );
        const limit = from.cost - (move % 2);
        const result = yield* subproblem.solve({
          from,
          kept,
          limit,
          decisions,
          repair: {},
          conflicts: Infinity,
        });
        expect(result.isExhausted).toBe(true);
        expect(0 - (result.solution ?? from).cost).toBe(
          Math.max(...agreeing.map((mask) => total(profits, mask))),
        );
      }
      conflicts = replica.search.failures;
    });
    expect(conflicts).toBeGreaterThan(200);
  });
});

describe("neighbourhood search alone", () => {
  it.each([
    ["a knapsack", knapsack(1, 16)],
    ["a cover", cycleCover(1, 60)],
  ])("reaches the optimum of %s", (_, { text, optimum }) => {
    const { objective, finders } = afterFirstSolution(text, turns(6));
    expect(objective).toBe(optimum);
    expect(finders.at(-1)).toMatch(/^neighbourhood/);
  });

  it("improves on a first solution in which one count fixes all the rest", () => {
    const xs = indices(20).map((i) => `x${i}`);
    const text = `var 0..3: n; var 0..60: total; ${xs.map((x) => `var 0..3: ${x};`).join(" ")}
      ${xs.map((x) => `constraint int_le(${x}, n);`).join(" ")}
      constraint int_lin_eq([${xs.map(() => 1)},-1], [${xs},total], 0);
      solve :: seq_search([int_search([n], input_order, indomain_min, complete),
        int_search([${xs}], input_order, indomain_min, complete)]) maximize total;`;
    const { objective, finders } = afterFirstSolution(text, turns(2));
    expect([objective, finders.length > 1]).toEqual([60, true]);
  });

  it("finds only true solutions of random models", () => {
    const sketches = indices(40).map((seed) => mediumModel(new Random(seed), false));
    const runs = sketches
      .filter(({ objective }) => objective)
      .slice(0, 10)
      .map((sketch) => afterFirstSolution(toText(sketch), turns(1)));
    expect(runs.filter(({ finders }) => finders.length > 1).length).toBeGreaterThan(2);
  });
});

describe("soft neighbourhoods", () => {
  /** The neighbourhoods of the model, found in a turn whose solutions are not passed on. */
  function* sourceOf(context: SearchContext) {
    const source = new NeighbourhoodSearch(context, 1, true);
    const improve = vi.spyOn(context, "improve").mockImplementation(function* () {});
    yield* source.turn();
    improve.mockRestore();
    return source;
  }

  it.each([
    ["a knapsack", knapsack(1, 16)],
    ["a cover", cycleCover(1, 60)],
  ])("reach the optimum of %s", (_, { text, optimum }) => {
    const { objective, finders } = afterFirstSolution(text, function* (context) {
      const tactic = new SoftNeighbourhoodSearch(context, yield* sourceOf(context));
      for (let turn = 0; turn < 300 && !context.isOver; turn++) yield* tactic.turn();
    });
    expect(objective).toBe(optimum);
    expect(finders.at(-1)).toMatch(/^soft neighbourhood/);
  });

  it("keep only handles that both engines share, when the model names views to keep", () => {
    const ys = indices(16).map((i) => `y${i}`);
    const text = knapsack(1, 16)
      .text.replace("var 0..800", `${ys.map((y) => `var 5..6: ${y};`).join(" ")} $&`)
      .replace("solve ::", `${ys.map((y, i) => `constraint int_plus(x${i}, 5, ${y});`).join(" ")} $&`)
      .replace("maximize", `:: relax_and_reconstruct([${ys}], 70) $&`);
    let unshared: number[] | undefined;
    afterFirstSolution(text, function* (context) {
      const { families } = yield* sourceOf(context);
      const { decisions } = families.find(
        ({ representation }) => representation.name === "the model's",
      )!.representation;
      unshared = decisions.filter((x) => x >= context.replica!.sharedHandles);
    });
    expect(unshared).toEqual([]);
  });
});

describe("annealing", () => {
  const limits = (annealing: Annealing) => indices(200).map(() => annealing.limitFrom(100));

  it("asks for gains, then allows level moves, then worse ones, and cools again", () => {
    const annealing = new Annealing(new Random(1));
    annealing.record(50, true);
    expect(new Set(limits(annealing))).toEqual(new Set([99]));
    for (let move = 1; move < PARAMETERS.annealing.patience; move++) annealing.record(0, false);
    expect(new Set(limits(annealing))).toEqual(new Set([99, 100]));
    expect(annealing.record(0, false)).toBe(true);
    expect(Math.max(...limits(annealing))).toBeGreaterThan(100);
    for (let move = 0; move < PARAMETERS.annealing.roundLength; move++) annealing.record(0, false);
    expect(Math.max(...limits(annealing))).toBe(100);
  });
});
