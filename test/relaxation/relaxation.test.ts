import { afterEach, describe, expect, it, vi } from "vitest";
import { indices } from "../../src/kernel/arrays.js";
import { IntSet } from "../../src/kernel/int-set.js";
import { Random } from "../../src/kernel/random.js";
import { Relaxation } from "../../src/relaxation/relaxation.js";
import { DualSimplex } from "../../src/relaxation/simplex/dual-simplex.js";
import { loadText } from "../solver/groups/load-text.js";
import { checkEngine } from "../support/harness.js";
import { bruteForce, call, post, Ref, describe as show } from "../support/problem.js";
import { relax } from "../support/relaxed.js";
import { solveAll } from "../support/solve.js";

/** Knapsacks, pairs that exclude each other and switched bounds, with the last variable as their cost. */
function drawMixedProblem(random: Random) {
  const scale = random.pick([1, 1, 1000, 1e9]);
  const tops = [1, 1, 1, 1, 1, 1, 3, 4];
  const refs = tops.map((_, i) => new Ref(i));
  const rows = Array.from({ length: random.between(2, 4) }, () => {
    const weights = tops.map(() =>
      random.chance(0.7) ? random.between(-3, 9) * scale + random.below(scale) : 0,
    );
    const sign = random.pick([1, -1]);
    const limit = Math.round(
      weights.reduce((total, weight, i) => total + weight * tops[i], 0) / (2 + sign / 3),
    );
    return call("int_lin_le", [weights.map((weight) => sign * weight), refs, sign * limit]);
  });
  const pairs = Array.from({ length: random.below(7) }, () => random.shuffle(refs.slice(0, 6)).slice(0, 2));
  const calls = [
    ...rows,
    ...pairs.map((pair) => call("int_lin_le", [[1, 1], pair, 1])),
    call("int_lin_le", [[1, -4], [refs[7], refs[0]], 0]),
  ];
  const domains = tops.map((top) => IntSet.range(0, top));
  const costs = tops.map(() => random.between(-9, 9));
  const solutions = bruteForce({ calls, domains }).map((values) => [
    ...values,
    values.reduce((total, value, i) => total + costs[i] * value, 0),
  ]);
  calls.push(call("int_lin_eq", [[...costs, -1], [...refs, new Ref(tops.length)], 0]));
  return { problem: { calls, domains: [...domains, IntSet.range(-200, 200)] }, solutions };
}

/** Enumerates under the relaxation and its cuts, and audits each explanation. Returns what the relaxation did. */
function checkMixedProblems(count: number) {
  const totals = { cuts: 0, conflicts: 0, fixings: 0 };
  for (let seed = 1; seed <= count * Number(process.env.CASES ?? 1); seed++) {
    const random = new Random(seed);
    const { problem, solutions } = drawMixedProblem(random);
    // A ceiling on the cost gives reduced costs something to prune against.
    const ceiling = Math.min(150, ...solutions.map((values) => values.at(-1)!)) + random.between(0, 12);
    problem.domains[problem.domains.length - 1] = IntSet.range(-200, ceiling);
    const { engine, variables, structure } = post(problem);
    const relaxation = relax(engine, structure, variables.at(-1)!);
    const expected = solutions.filter((values) => values.at(-1)! <= ceiling);
    checkEngine(engine, variables, random, () => expected, show(problem), [
      { onDecision: () => relaxation!.request() },
    ]);
    totals.cuts += relaxation?.cutter.count ?? 0;
    totals.conflicts += relaxation?.conflicts ?? 0;
    totals.fixings += relaxation?.fixings ?? 0;
  }
  return totals;
}

afterEach(() => vi.restoreAllMocks());

it("loses no solution by its cuts, conflicts and fixings, and explains each", () => {
  const { cuts, conflicts, fixings } = checkMixedProblems(250);
  expect(Math.min(cuts, conflicts, fixings)).toBeGreaterThan(15);
});

it("gives the same answers when the simplex reports wrong duals", () => {
  const random = new Random(1);
  const spoil = (value: number) =>
    random.chance(0.7) ? value : random.pick([0, -value, 1.5 * value + 0.1, 1e18, -1e-9, NaN, Infinity]);
  for (const method of ["readMultipliers", "readTableauRow"] as const) {
    const original = DualSimplex.prototype[method] as (...args: unknown[]) => void;
    vi.spyOn(DualSimplex.prototype, method).mockImplementation(function (this: unknown, ...args: unknown[]) {
      original.apply(this, args);
      const multipliers = args.at(-1) as Float64Array;
      multipliers.set(multipliers.map(spoil));
    });
  }
  expect(checkMixedProblems(120).fixings).toBeGreaterThan(10);
});

/** Each of `n` workers takes one job, or with `circuit` each town goes on to one other. */
function permutationModel(n: number, global: "assignment" | "circuit", search = "") {
  const random = new Random(5);
  const names = (prefix: string) => Array.from({ length: n }, (_, i) => `${prefix}${i}`);
  const places = names("").map(() => [random.below(100), random.below(100)]);
  const costs = places.map(([x, y]) =>
    places.map(([u, v]) => (global === "circuit" ? Math.abs(x - u) + Math.abs(y - v) : random.below(1000))),
  );
  return [
    ...names("x").map((x) => `var 1..${n}: ${x} :: output_var;`),
    ...names("c").map((c) => `var 0..1000: ${c};`),
    "var 0..100000: total;",
    global === "circuit"
      ? `constraint cpg_circuit([${names("x")}], 1);`
      : `constraint fzn_all_different_int([${names("x")}]);`,
    ...costs.map((row, i) => `constraint array_int_element(x${i}, [${row}], c${i});`),
    `constraint int_lin_eq([${names("").map(() => 1)}, -1], [${names("c")}, total], 0);`,
    `solve ${search.replace("XS", `[${names("x")}]`)} minimize total;`,
  ].join("\n");
}

describe.each(["assignment", "circuit"] as const)("%s", (global) => {
  it("has the optimum that search alone proves", () => {
    const model = permutationModel(8, global);
    const optimum = solveAll(model, { without: ["relaxation"] }).objectives.at(-1);
    expect(solveAll(model, { forcesRelaxation: true }).objectives.at(-1)).toBe(optimum);
  });

  it("is proved in few conflicts with free search and without", () => {
    const model = permutationModel(20, global, ":: int_search(XS, input_order, indomain_min, complete)");
    const [free, annotated] = [true, false].map((freeSearch) => solveAll(model, { freeSearch }));
    expect(annotated.objectives.at(-1)).toBe(free.objectives.at(-1));
    expect(free.statistics.failures).toBeLessThan(3000);
    expect(annotated.statistics.failures).toBeLessThan(10_000);
  });

  it("keeps the order of annotated search", () => {
    const model = permutationModel(7, global, ":: int_search(XS, input_order, indomain_max, complete)");
    const relaxed = solveAll(model, { forcesRelaxation: true });
    expect(relaxed.statistics.pivots).toBeGreaterThan(0);
    expect(relaxed.solutions).toEqual(solveAll(model, { without: ["relaxation"] }).solutions);
  });
});

it("proves a sum of completion times on one machine, which Smith's rule solves", () => {
  const random = new Random(2);
  const jobs = Array.from({ length: 20 }, (_, i) => ({
    name: `s${i}`,
    time: random.between(1, 20),
    weight: random.between(1, 9),
  }));
  const list = (field: "name" | "time" | "weight") => jobs.map((job) => job[field]);
  const { objectives, statistics } = solveAll(`${jobs.map(({ name }) => `var 0..400: ${name};`).join(" ")}
    var 0..100000: total;
    constraint fzn_disjunctive([${list("name")}], [${list("time")}]);
    constraint int_lin_eq([${list("weight")}, -1], [${list("name")}, total], 0);
    solve minimize total;`);
  let [now, optimum] = [0, 0];
  for (const { time, weight } of jobs.toSorted((a, b) => a.time / a.weight - b.time / b.weight)) {
    optimum += weight * now;
    now += time;
  }
  expect(objectives.at(-1)).toBe(optimum);
  expect(statistics.failures).toBeLessThan(5000);
});

it("sees that a cover by sets of nearly equal cost takes a whole number of them", () => {
  const random = new Random(1);
  const counts = indices(45).map((j) => `x${j}`);
  const covers = indices(12).map((e) => counts.map((_, j) => (j % 12 === e ? 1 : 0)));
  counts.forEach((_, j) => indices(3).forEach(() => random.pick(covers)[j]++));
  // Each set covers 4 elements, and 121 are wanted.
  const text = [
    ...counts.map((x) => `var 0..20: ${x};`),
    "var 0..1000000: cost;",
    ...covers.map(
      (row, e) => `constraint int_lin_le([${row.map((w) => -w)}], [${counts}], ${e > 0 ? -10 : -11});`,
    ),
    `constraint int_lin_eq([${counts.map(() => random.between(10_000, 10_009))}, -1], [${counts}, cost], 0);`,
    "solve minimize cost;",
  ].join("\n");
  const boundWithout = (without: string[]) => {
    const { engine, structure, variable } = loadText(text);
    const relaxation = new Relaxation(engine, structure, variable("cost"), true);
    for (let round = 0; round < 3; round++) {
      relaxation.request();
      engine.propagateFully();
      if (relaxation.refresh()) relaxation.cut(["gomory-cuts", ...without]);
    }
    return engine.store.lb(variable("cost"));
  };
  expect(boundWithout([])).toBeGreaterThan(309_000);
  expect(boundWithout(["objective-cuts"])).toBeLessThan(304_000);
});
