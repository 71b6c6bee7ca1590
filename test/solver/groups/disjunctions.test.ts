import { describe, expect, it } from "vitest";
import { Random } from "../../../src/kernel/random.js";
import { checkEngine } from "../../support/harness.js";
import { compile } from "../../support/minizinc.js";
import { solveAll } from "../../support/solve.js";
import { loadText } from "./load-text.js";

const CASE_FACTOR = Number(process.env.CASES ?? 1);

const tasks = (clause: string) => `
  var 1..10: s1 :: output_var; var 1..10: s2 :: output_var; var bool: a; var bool: b;
  constraint ${clause};
  constraint int_lin_le_reif([1, -1], [s1, s2], -6, a) :: defines_var(a);
  constraint int_lin_le_reif([1, -1], [s2, s1], -7, b) :: defines_var(b);
  solve satisfy;`;

it.each(["array_bool_or([a, b], true)", "bool_clause([a, b], [])"])(
  "rebuilds the branches of %s",
  (clause) => {
    for (const presolve of [true, false]) {
      const { domainOf } = loadText(tasks(clause), { presolve });
      expect([domainOf("s1"), domainOf("s2")]).toEqual(["{1..4, 8..10}", "{1..3, 7..10}"]);
    }
    expect(loadText(tasks(clause), { disjunctions: "off" }).domainOf("s1")).toBe("{1..10}");
  },
);

it("keeps a group at work below the root, in free search too", () => {
  const { engine, variable, domainOf, statistics } = loadText(tasks("bool_clause([a, b], [])"), {
    freeSearch: true,
  });
  expect(domainOf("s1")).toBe("{1..4, 8..10}");
  engine.decide(variable("s1"), 9);
  expect(domainOf("s2")).toBe("{1..2, 7..10}");
  expect(statistics().disjunctionsRetired).toBe(0);
});

it("reports its groups, and the constraint behind each propagator", () => {
  const owners = new Map();
  const { engine, statistics } = loadText(
    tasks("bool_clause([a, b], [])"),
    { presolve: false },
    {
      onPosted({ line }, first, end) {
        for (let id = first; id < end; id++) if (!owners.has(id)) owners.set(id, line);
      },
    },
  );
  engine.propagateFully();
  expect(owners.size).toBe(engine.propagators.length);
  expect(statistics()).toMatchObject({ disjunctionGroups: 1, branchGroups: 2, disjunctionPrunings: 2 });
});

describe("from MiniZinc", { timeout: 60_000 }, () => {
  const model = (constraint: string) =>
    compile(`include "cpgroups.mzn"; include "all_different.mzn"; var 1..10: x; var 1..10: y; var 1..10: z;
      constraint ${constraint}; solve satisfy;`);

  it.each([
    ["two tasks", "x + 6 <= y \\/ y + 7 <= x", "{1..4, 8..10}"],
    ["conjunctions", "(x < y /\\ y <= 3) \\/ (x > z /\\ z >= 8)", "{1..2, 9..10}"],
    ["a nested disjunction", "(y <= 3 /\\ (x = y \\/ x = y + 7)) \\/ (x = 5 /\\ z = 1)", "{1..3, 5, 8..10}"],
    ["a global", "(all_different([x, y, z]) /\\ y <= 2 /\\ z <= 2) \\/ x > y + 5", "{3..10}"],
    ["values", "x = 2 \\/ x = 5 \\/ x >= 9", "{2, 5, 9..10}"],
    ["a value or a relation", "x = 1 \\/ x >= y + 7", "{1, 8..10}"],
    ["a function", "(x * y <= 20 /\\ y >= 7 \\/ x >= z + 8) :: constructive", "{1..2, 9..10}"],
  ])("prunes %s without search", async (_, constraint, domain) => {
    expect(loadText(await model(constraint)).domainOf("x")).toBe(domain);
  });

  it("makes clauses of branches that only restrict single variables", async () => {
    const text = await model(
      "(x <= 2 /\\ y = 3 /\\ z != 5) \\/ (x >= 4 /\\ x <= 6 /\\ y = 7 /\\ z <= 4) \\/ (x = 9 /\\ y >= 9)",
    );
    const { engine, variable, domainOf, statistics } = loadText(text);
    expect(["x", "y", "z"].map(domainOf)).toEqual(["{1..2, 4..6, 9}", "{3, 7, 9..10}", "{1..10}"]);
    engine.decide(variable("y"), 8);
    expect(["x", "z"].map(domainOf)).toEqual(["{1..2, 4..6}", "{1..4, 6..10}"]);
    engine.decide(variable("y"), 6);
    expect(domainOf("x")).toBe("{1..2}");
    expect(statistics().disjunctionGroups).toBeUndefined();
  });

  it("leaves a machine's many pairs of tasks alone unless asked", async () => {
    const machine = (annotation: string) =>
      compile(`include "cpgroups.mzn"; array[1..8] of var 0..99: s;
        constraint forall(i, j in 1..8 where i < j)((s[i] + i <= s[j] \\/ s[j] + j <= s[i]) ${annotation});`);
    const plain = await machine("");
    expect(loadText(plain).statistics().disjunctionGroups).toBeUndefined();
    expect(loadText(plain, { disjunctions: "all" }).statistics().disjunctionGroups).toBe(28);
    expect(loadText(await machine(":: constructive")).statistics().disjunctionGroups).toBe(28);
  });
});

it("retires a group that does not pay, and loses no solution", () => {
  const text = `var 0..3000: x :: output_var; var 0..2: y :: output_var; var bool: a; var bool: b;
    constraint int_max_imp(x, y, x, a); constraint int_lin_le_imp([1, 5], [x, y], 2995, b);
    constraint bool_clause([a, b], []);
    solve :: int_search([x, y], input_order, indomain_min, complete) satisfy;`;
  const { solutions, statistics } = solveAll(text);
  expect(statistics).toMatchObject({ disjunctionGroups: 1, disjunctionsRetired: 1 });
  expect(solutions).toHaveLength(3 * 3001);
  expect(solveAll(text, { disjunctions: "all" }).statistics.disjunctionsRetired).toBe(0);
});

const NAMES = ["p", "q", "r", "s"];

/** Random formulas in the shapes that flattening leaves, with a function that evaluates them. */
function drawModel(random: Random) {
  const declarations = NAMES.map((name) => `var 0..4: ${name} :: output_var;`);
  const constraints: string[] = [];
  const known = [];
  const declare = (type: string) => {
    const name = `t${declarations.length}`;
    declarations.push(`var ${type}: ${name} :: var_is_introduced;`);
    return name;
  };
  const relation = () => {
    const [a, b, k] = [random.pick(NAMES), random.pick(NAMES), random.between(0, 4)];
    const product = () => {
      const t = declare("0..16");
      constraints.push(`int_times(${a}, ${b}, ${t}) :: defines_var(${t})`);
      return ["int_le", `${2 * k}, ${t}`, (v) => 2 * k <= v[a] * v[b]];
    };
    return random.pick([
      () => ["int_lin_le", `[1, -1], [${a}, ${b}], ${1 - k}`, (v) => v[a] - v[b] <= 1 - k],
      () => ["int_lin_eq", `[1, 1], [${a}, ${b}], ${k + 2}`, (v) => v[a] + v[b] === k + 2],
      () => ["int_eq", `${a}, ${k}`, (v) => v[a] === k],
      () => ["int_le", `${a}, ${k}`, (v) => v[a] <= k],
      () => ["fzn_all_different_int", "[p, q, r]", (v) => new Set([v.p, v.q, v.r]).size === 3],
      product,
    ])();
  };
  /** A Boolean that implies its formula, and is implied by it too if `isFull`. */
  const formula = (depth: number, isFull: boolean) => {
    if (known.length > 0 && random.chance(0.1)) return random.pick(known);
    isFull ||= random.chance(0.4);
    const name = declare("bool");
    const guarded = (stem, args) =>
      constraints.push(`${stem}${isFull ? "_reif" : "_imp"}(${args}, ${name}) :: defines_var(${name})`);
    let holds;
    if (depth === 0 || random.chance(0.3)) {
      const [stem, args, test] = relation();
      guarded(stem, args);
      holds = test;
    } else if (random.chance(0.6)) {
      const parts = [formula(depth - 1, isFull), formula(depth - 1, isFull)];
      const list = parts.map((part) => part.name);
      if (isFull) constraints.push(`array_bool_and([${list}], ${name})`);
      else if (random.chance(0.5)) constraints.push(`array_bool_and_imp([${list}], ${name})`);
      else constraints.push(...list.map((part) => `bool_clause([${part}], [${name}])`));
      holds = (v) => parts.every((part) => part.holds(v));
    } else {
      const inner = clause(depth - 1, isFull);
      if (isFull || random.chance(0.5)) guarded("bool_clause", `[${inner.positive}], [${inner.negative}]`);
      else constraints.push(`bool_clause([${inner.positive}], [${[name, ...inner.negative]}])`);
      holds = inner.holds;
    }
    if (isFull) known.push({ name, holds });
    return { name, holds };
  };
  const clause = (depth: number, isFull: boolean) => {
    const positive = Array.from({ length: random.between(1, 2) }, () => formula(depth, isFull));
    const negative = positive.length === 1 || random.chance(0.2) ? [formula(depth, true)] : [];
    return {
      positive: positive.map((part) => part.name),
      negative: negative.map((part) => part.name),
      holds: (v) => positive.some((part) => part.holds(v)) || negative.some((part) => !part.holds(v)),
    };
  };
  const clauses = Array.from({ length: 4 }, () => clause(2, false));
  constraints.push(...clauses.map(({ positive, negative }) => `bool_clause([${positive}], [${negative}])`));
  return {
    text: [...declarations, ...constraints.map((each) => `constraint ${each};`), "solve satisfy;"].join("\n"),
    holds: ([p, q, r, s]) => clauses.every(({ holds }) => holds({ p, q, r, s })),
  };
}

it("solves random flattened formulas, with sound explanations", { timeout: 30_000 * CASE_FACTOR }, () => {
  const assignments = Array.from({ length: 625 }, (_, i) => [...i.toString(5).padStart(4, "0")].map(Number));
  let prunings = 0;
  for (let seed = 1; seed <= 90 * CASE_FACTOR; seed++) {
    const random = new Random(seed);
    const { text, holds } = drawModel(random);
    const expected = assignments.filter(holds);
    if (expected.length > 120) continue;
    const options = { disjunctions: seed % 3 ? "all" : "auto", presolve: seed % 2 === 0 };
    const { engine, variable, statistics } = loadText(text, options);
    checkEngine(engine, NAMES.map(variable), random, () => expected, text);
    prunings += statistics().disjunctionPrunings ?? 0;
  }
  expect(prunings).toBeGreaterThan(100);
});
