import { describe, expect, it } from "vitest";
import { indices } from "../../src/kernel/arrays.js";
import { createExchangeMemory } from "../../src/search/exchange.js";
import { DEFAULT_OPTIONS, type SolverOptions, TECHNIQUES } from "../../src/solver/options.js";
import { ModelSolver } from "../../src/solver/solver.js";
import { Auditor } from "../support/auditor.js";
import { read } from "../support/solve.js";
import { cycleCover, knapsack } from "./models.js";

function solverOf(text: string, options: Partial<SolverOptions> = {}) {
  return new ModelSolver(read(text), { ...DEFAULT_OPTIONS, freeSearch: true, ...options });
}

/** Runs to the end in slices of this length, and lists the solutions. */
function finish(solver: ModelSolver, slice = Infinity) {
  const found = [];
  for (let step = solver.advance(slice); step !== "exhausted"; step = solver.advance(slice)) {
    if (step === "solution")
      found.push({ objective: solver.objective!, bound: solver.objectiveBound!, by: solver.strategy });
  }
  return found;
}

describe("free search", () => {
  it.each(["", ...TECHNIQUES])("proves the optimum without [%s]", (technique) => {
    for (const { text, optimum } of [knapsack(1, 14), cycleCover(1, 24)]) {
      const solver = solverOf(text, { without: [technique] });
      expect(finish(solver).at(-1)!.objective).toBe(optimum);
      expect(solver.objectiveBound).toBe(optimum);
    }
  });

  it("improves strictly, and never claims a bound that the optimum breaks", () => {
    for (let seed = 1; seed <= 4; seed++) {
      const { text, optimum } = knapsack(seed, 16);
      const found = finish(solverOf(text, { seed }));
      expect(found.filter(({ objective }, i) => i > 0 && objective <= found[i - 1].objective)).toEqual([]);
      expect(found.filter(({ bound }) => bound < optimum)).toEqual([]);
      expect(found.at(-1)!.objective).toBe(optimum);
    }
  });

  it("needs far fewer conflicts with cores, where the cores are small", () => {
    const { text, optimum } = cycleCover(2, 50);
    const [using, lacking] = [[], ["cores"]].map((without) => {
      const solver = solverOf(text, { without });
      expect(finish(solver).at(-1)!.objective).toBe(optimum);
      return solver.statistics().failures as number;
    });
    expect(using).toBeLessThan(lacking / 3);
  });

  it("takes the same steps wherever it is paused", () => {
    for (const { text } of [knapsack(3, 16), ...indices(6).map((seed) => cycleCover(seed, 50))]) {
      const [whole, sliced] = [solverOf(text), solverOf(text)];
      expect(finish(sliced, -1)).toEqual(finish(whole));
      expect(sliced.statistics()).toEqual(whole.statistics());
    }
  });
});

describe("a portfolio", () => {
  function teamOf(text: string, size: number, options: Partial<SolverOptions> = {}) {
    const memory = createExchangeMemory(size);
    return indices(size).map((index) => solverOf(text, { ...options, portfolio: { index, size, memory } }));
  }

  it.each([2, 6])("of %i proves the optimum, whichever member ends first", (size) => {
    for (const { text, optimum } of [knapsack(4, 16), cycleCover(4, 32)]) {
      for (const freeSearch of [true, false]) {
        const team = teamOf(text, size, { freeSearch });
        let turn = 0;
        while (team[turn % size].advance(-1) !== "exhausted") turn++;
        expect(team[turn % size].bestKnown).toBe(optimum);
      }
    }
  });

  it("learns and shares nothing that cuts off the optimum before it is found", () => {
    const { text, optimum } = knapsack(6, 17);
    // The variables that cores and cuts add have no value in another solver's solution.
    const without = ["cores", "relaxation", "greed", "neighbourhoods"];
    const alone = solverOf(text, { without });
    finish(alone);
    const witness = alone["context"].incumbent!;
    const team = teamOf(text, 3, { without });
    const auditors = team.map(({ ["context"]: { engine, search } }) => {
      const auditor = new Auditor(engine, [witness]);
      search.observers.push(auditor);
      return auditor;
    });
    for (let turn = 0; team[turn % 3].bestKnown !== optimum; turn++) {
      team[turn % 3].advance(-1);
      if (team[turn % 3].objective === optimum) break;
    }
    expect(Math.min(...auditors.map(({ checkedCount }) => checkedCount))).toBeGreaterThan(50);
  });

  it("refuses a member that loaded another model", () => {
    const memory = createExchangeMemory(2);
    const join = (index: number) =>
      solverOf(knapsack(1, 10 + index).text, { portfolio: { index, size: 2, memory } });
    join(0);
    expect(() => join(1)).toThrow("loaded the model differently");
  });

  it("spares a member the search that another has done", () => {
    const { text, optimum } = knapsack(5, 17);
    const [first, second] = teamOf(text, 2);
    finish(first);
    expect(finish(second)).toEqual([]);
    expect(second.bestKnown).toBe(optimum);
    expect(second.statistics().failures).toBeLessThan((first.statistics().failures as number) / 2);
  });
});
