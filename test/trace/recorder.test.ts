import { describe, expect, it } from "vitest";
import { formatSolution } from "../../src/flatzinc/output.js";
import { DEFAULT_OPTIONS, type SolverOptions } from "../../src/solver/options.js";
import { ModelSolver } from "../../src/solver/solver.js";
import { describePath, toSet } from "../../src/trace/describe.js";
import { Listing } from "../../src/trace/listing.js";
import { Recorder } from "../../src/trace/recorder.js";
import { read, solveAll } from "../support/solve.js";
import { example, pigeons, REIFIED } from "./models.js";

function record(flatZinc: string, options: Partial<SolverOptions> = {}, limit = 1e6) {
  const model = read(flatZinc);
  let recorder!: Recorder;
  const solver = new ModelSolver(model, {
    ...DEFAULT_OPTIONS,
    enumerate: true,
    record: (...setting) => (recorder = new Recorder(...setting, limit)),
    ...options,
  });
  const solutions: string[] = [];
  while (solver.advance(Infinity) === "solution") solutions.push(formatSolution(model, solver.values));
  const trace = recorder.takeChunk();
  const text = new Listing().add(trace);
  return { ...trace, ...recorder.summary(), text, solutions, statistics: solver.statistics() };
}

const MODELS = {
  reified: REIFIED,
  ...Object.fromEntries(
    ["queens", "sudoku", "two-tasks", "job-shop", "rucksack"].map((name) => [name, example(name)]),
  ),
};

describe.each([{}, { learning: false }, { freeSearch: true }])("with %j", (options) => {
  it.each(Object.entries(MODELS))(
    "replaying %s narrows, restores, and arrives at each solution",
    (_, flatZinc) => {
      const { variables, grids, steps, solutions, statistics } = record(flatZinc, options);
      const domains = variables.map(({ domain }) => toSet(domain));
      const saved: string[] = [];
      const reached: string[] = [];
      for (const { kind, level, changes } of steps) {
        // Search opens a level without a step when its decision holds already.
        while (saved.length < level + Number(kind === "backtrack")) saved.push(domains.join());
        for (const [variable, edges] of changes) {
          const [wide, narrow] =
            kind === "backtrack" ? [toSet(edges), domains[variable]] : [domains[variable], toSet(edges)];
          expect(narrow.minus(wide).isEmpty && !narrow.equals(wide)).toBe(true);
          domains[variable] = toSet(edges);
        }
        if (kind === "backtrack") expect(domains.join()).toBe(saved.splice(level)[0]);
        if (kind !== "solution") continue;
        const shown = grids.filter(({ name }) => new RegExp(`^${name} =`, "m").test(solutions[0]));
        reached.push(
          shown
            .flatMap(({ cells }) =>
              cells.map((cell) => (typeof cell === "string" ? cell : `${domains[cell]}`.slice(1, -1))),
            )
            .join(),
        );
      }
      const valuesIn = (solution: string) =>
        solution
          .replace(/^\w+ = (array.*\[)?/gm, "")
          .replaceAll("true", "1")
          .replaceAll("false", "0")
          .match(/\d+/g)!
          .join();
      expect(reached).toEqual(solutions.map(valuesIn));
      expect(steps.filter(({ kind }) => kind === "decision")).toHaveLength(statistics.nodes as number);
      const plain = solveAll(flatZinc, options).solutions;
      if (flatZinc.includes("satisfy")) expect(solutions.toSorted()).toEqual(plain.toSorted());
    },
  );
});

it("words conflicts and nogoods so that they are false of every solution", () => {
  const { steps, solutions } = record(example("queens"));
  const rows = solutions.map((solution) => [0, ...JSON.parse(/\[.*\]/.exec(solution)![0])]);
  const clashes = steps.flatMap(({ conflict }) =>
    conflict?.nogood ? [conflict.facts, conflict.nogood] : [],
  );
  expect(clashes.length).toBeGreaterThan(10);
  for (const facts of clashes) {
    const holds = new Function("row", `return ${facts.join(" && ").replaceAll(" = ", " == ")}`);
    expect(
      rows.filter((row) => holds(row)),
      facts.join(),
    ).toEqual([]);
  }
});

it("blames the constraint that failed, then those that led to it, and no other", () => {
  const { steps, parts } = record(`var 1..2: x; var 1..2: y; var 1..2: z; var 1..2: w;
    constraint int_ne(x, w) :: mzn_constraint_name("bystander"); constraint int_ne(x, y) :: mzn_constraint_name("one");
    constraint int_ne(x, z) :: mzn_constraint_name("two"); constraint int_ne(y, z) :: mzn_constraint_name("three");
    solve :: int_search([x], input_order, indomain_min, complete) satisfy;`);
  const [first, last] = steps.flatMap(({ conflict }) => conflict ?? []);
  expect(first.parts.map((part) => describePath(parts, part)).sort()).toEqual([
    "one › x != y",
    "three › y != z",
    "two › x != z",
  ]);
  expect(first).toMatchObject({ facts: ["y = 2", "z = 2"], nogood: ["x = 1"] });
  expect(last.nogood).toBeUndefined();
  expect(steps.at(-1)).toMatchObject({ kind: "failure", level: 0 });
});

it("nests names in groups, and follows the copies of a reified global", () => {
  const { text, profile } = record(REIFIED, { enumerate: true });
  expect(text).toContain("soft › all apart › distinct <-> all_different([a, b, c]) › branch 1\n");
  expect(text).toContain("local b in 2..3, lost 1");
  expect(text).toContain("distinct is false");
  expect(profile.map(({ label, depth }) => [label, depth])).toEqual([
    ["soft", 0],
    ["all apart", 1],
  ]);
  expect(profile[0].runs).toBe(profile[1].runs);
  expect(profile[0].failures).toBeGreaterThan(0);
});

it("nests groups from the outside, and spells out what the compiler introduced", () => {
  const { text } = record(`var 1..3: x; var 0..9: y; var 0..9: X_INTRODUCED_0_ :: var_is_introduced;
    constraint int_lin_eq([2, -1], [x, X_INTRODUCED_0_], 1) :: defines_var(X_INTRODUCED_0_);
    constraint int_lt(y, X_INTRODUCED_0_) :: group("outer") :: group("inner"); solve satisfy;`);
  expect(text).toContain("int_lin_eq › the value of 2*x - 1\n");
  expect(text).toContain("outer › inner › y < (2*x - 1)\n");
});

it("says when it cuts, and profiles the whole run all the same", () => {
  const [whole, cut] = [1e6, 7].map((limit) => record(pigeons(5), {}, limit));
  expect(whole.notices).toEqual([]);
  expect(cut.notices).toEqual([expect.stringContaining("cut after 7 steps")]);
  expect(cut.steps).toEqual(whole.steps.slice(0, 7));
  const counts = ({ profile }: typeof cut) =>
    profile.map(({ runs, prunings, failures }) => [runs, prunings, failures]);
  expect(counts(cut)).toEqual(counts(whole));
  expect(counts(cut)[0][0]).toBe(whole.statistics.propagations);
});

it("shows a constraint that fails as it is posted", () => {
  const { text } = record(
    `var 1..3: x; constraint int_ne(x, 2); constraint int_eq(x, 2) :: mzn_constraint_name("a\\nb"); solve satisfy;`,
  );
  expect(text).toMatch(/% Failure\n% +because of /);
  expect(text.split("\n").filter((line) => !/^(% |$)/.test(line))).toEqual([]);
});

describe("with the names of enums", () => {
  const { text, profile, verdict } = record(`var 1..3: a; var 1..3: b; var 1..3: c; var 1..3: d;
    var bool: p :: var_is_introduced; var 0..1: i :: var_is_introduced;
    var bool: q :: var_is_introduced; var 0..1: j :: var_is_introduced;
    constraint cpg_describe(0) :: cpg_names("x", [a, b, c, d], [2, 2], "Ann\\nEve\\n6\\n7\\n", "Off\\nDay\\nNight\\n");
    constraint int_ne_reif(a, 1, p) :: defines_var(p); constraint bool2int(p, i) :: defines_var(i);
    constraint int_eq_reif(c, 3, q) :: defines_var(q); constraint bool2int(q, j) :: defines_var(j);
    constraint int_lin_le([-1, -1], [i, j], -2) :: mzn_constraint_name("busy");
    constraint fzn_count_geq([c, d], 3, 1);
    solve :: int_search([a, b, d], input_order, indomain_max, complete) maximize d;`);

  it("words variables, values and counts as the modeller would", () => {
    expect(text).toMatch(
      /count › count\(x\[Eve,\.\.\], Night\) <= 1\n% +x\[Eve,7\] in \{Off, Day\}, lost Night/,
    );
    expect(text).toContain("Try x[Ann,6] = Night");
  });

  it("puts the work of bool2int down to the sum", () => {
    expect(text).toMatch(/busy › .*\(x\[Ann,6\] != Off\).*\n(% {5,}.*\n)*% +x\[Eve,6\] = Night/);
    expect(text + JSON.stringify(profile)).not.toContain("bool2int");
  });

  it("ends with the verdict, not with a failure", () => {
    expect(verdict).toEqual({ text: "The objective 2 is optimal", hasSolution: true });
    expect(text).not.toContain("Failure");
  });
});
