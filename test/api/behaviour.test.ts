import { describe, expect, it } from "vitest";
import * as api from "../../src/index.js";
import type { Domain, Member, Propagator } from "../../src/index.js";

const { boolVar, constraint, group, intVar, or, propagator, reify, solve, solveFlatZinc } = api;

async function collect<T>(solutions: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const solution of solutions) all.push(solution);
  return all;
}

/** The domains that a propagator sees on its last run before search fixes anything. */
async function rootDomains(conditions: api.Condition[], variables: api.Var[]) {
  const seen: string[] = [];
  const propagate = (domains: readonly Domain[]) =>
    void seen.push(domains.map((d) => [...d.values()]).join(" | "));
  await collect(solve([...conditions, propagator({ variables, holds: () => true, propagate })]));
  return seen;
}

it("exports what it has promised, and nothing else", () => {
  expect(Object.keys(api).sort().join(" ")).toBe(
    [
      "allDifferent allDifferentExcept allEqual alternative and argMax argMin binPacking binPackingLoad boolVar",
      "boolVars circuit constraint count cumulative diffn disjunctive dot element floatVar floatVars globalCardinality group ifThenElse",
      "imply increasing intVar intVars inverse lexLess lexLessEq max min not nvalue or ordered propagator regular",
      "reify slidingSum solve solveFlatZinc solveMiniZinc strictlyIncreasing subcircuit sum table task valuePrecedeChain",
    ].join(" "),
  );
});

describe("solveFlatZinc", () => {
  it("gives each type of value", async () => {
    const [solution, ...others] = await collect(
      solveFlatZinc(`var bool: b :: output_var = true; var set of 1..3: s :: output_var; var 4..5: __proto__ :: output_var;
        array [1..2] of var int: a :: output_array([1..1, 1..2]) = [__proto__, 7];
        constraint set_eq(s, {1, 3}); constraint int_lt(4, __proto__); solve satisfy;`),
    );
    expect(Object.entries(solution.values)).toEqual([
      ["b", true],
      ["s", new Set([1, 3])],
      ["__proto__", 5],
      ["a", [5, 7]],
    ]);
    expect(solution.text).toContain("a = array2d(1..1, 1..2, [5, 7]);");
    expect(others).toEqual([]);
  });

  it("yields one solution, all, or none", async () => {
    const model = "var 1..3: x :: output_var; solve satisfy;";
    expect(await collect(solveFlatZinc(model))).toHaveLength(1);
    expect(await collect(solveFlatZinc(new TextEncoder().encode(model), { all: true }))).toHaveLength(3);
    expect(await collect(solveFlatZinc("var 1..3: x; constraint int_lt(x, 1); solve satisfy;"))).toEqual([]);
  });

  it("names the place of a fault", () => {
    expect(() => solveFlatZinc("var 1..3: x;\nconstraint nope(x);\nsolve satisfy;")).toThrow(
      /^line 2, column \d+: unknown constraint nope/,
    );
  });
});

describe("a timer can abort", () => {
  const pigeons = Array.from({ length: 16 }, () => intVar(1, 15));
  const [x, y] = [intVar(0, 1e15), intVar(0, 1e15)];
  const below = (a: api.Var, b: api.Var) =>
    propagator({ variables: [a, b], holds: ([v, w]) => v < w, propagate: ([d, e]) => d.setMax(e.max - 1) });
  const stack = (waiting: Member[] = []) => ({
    schedule: (member: Member) => void waiting.push(member),
    propagate() {
      while (waiting.length > 0) waiting.pop()!.run();
    },
  });
  it.each([
    [
      "a hard search",
      pigeons.flatMap((a, i) =>
        pigeons.slice(0, i).map((b) => propagator({ variables: [a, b], holds: ([v, w]) => v !== w })),
      ),
    ],
    ["a flood of solutions", [constraint("int_le", x, y)]],
    ["a group that never settles", [group(stack, [below(x, y), below(y, x)])]],
  ])("%s", async (_, conditions) => {
    await expect(
      collect(solve(conditions, { all: true, signal: AbortSignal.timeout(30) })),
    ).rejects.toMatchObject({ name: "TimeoutError" });
  });
});

describe("propagation", () => {
  it("prunes to the union of the branches", async () => {
    const [a, b] = [intVar(1, 10), intVar(1, 10)];
    const apart = or([
      constraint("int_lin_le", [1, -1], [a, b], -6),
      constraint("int_lin_le", [1, -1], [b, a], -7),
    ]);
    expect(await rootDomains([apart], [a, b])).toContain("1,2,3,4,8,9,10 | 1,2,3,7,8,9,10");
  });

  it.each([
    ["failed", "0"],
    ["entailed", "1"],
  ] as const)("decides the guard of a propagator that is %s", async (verdict, value) => {
    const [x, guard] = [intVar(1, 3), boolVar()];
    const custom = propagator({
      variables: [x],
      holds: () => verdict === "entailed",
      propagate: () => verdict,
    });
    expect(await rootDomains([reify(guard, custom)], [x, guard])).toContain(`1,2,3 | ${value}`);
  });

  it("settles an ordered chain in two passes", async () => {
    const chain = Array.from({ length: 50 }, () => intVar(1, 51));
    let runs = 0;
    let runsAtFixpoint = 0;
    const links = chain.slice(1).map((y, i) =>
      propagator({
        variables: [chain[i], y],
        holds: ([a, b]) => a < b,
        propagate([a, b]) {
          runs++;
          b.setMin(a.min + 1);
          a.setMax(b.max - 1);
          if (i === 0 && a.max === 2) runsAtFixpoint ||= runs;
        },
      }),
    );
    await collect(solve([api.ordered(links)]));
    // A run that prunes is followed by one that finds nothing.
    expect(runsAtFixpoint).toBeGreaterThan(2 * 49);
    expect(runsAtFixpoint).toBeLessThanOrEqual(4 * 49);
  });
});

describe("misuse", () => {
  const [x, y] = [intVar(1, 3), intVar(1, 3)];
  const run = (propagate: unknown) =>
    collect(solve([propagator({ variables: [x, y], holds: () => true, propagate } as Propagator)]));
  const runGroup = (custom: unknown) =>
    collect(solve([group(() => custom as api.Group, [constraint("int_lt", x, y)])]));
  const loose = api as Record<string, (...args: unknown[]) => never>;

  it.each<[string, () => unknown]>([
    ["intVar needs at least one value", () => intVar(3, 1)],
    ["the maximum of intVar must be an integer, not Infinity", () => intVar(0, Infinity)],
    ["must be between -2^52 and 2^52", () => intVar([2 ** 60])],
    ["unknown constraint nope", () => constraint("nope")],
    ["int_le takes 2 arguments, not 1", () => constraint("int_le", x)],
    ["argument 2 of int_le must be an integer, not 1.5", () => constraint("int_le", x, 1.5)],
    [
      "each element of argument 1 of bool_clause must be a Boolean variable, true or false, not an integer variable",
      () => constraint("bool_clause", [x], []),
    ],
    [
      "argument 2 of set_in must be a Set or a range { min, max }, not an array",
      () => constraint("set_in", x, [1, 2]),
    ],
    ["int_lin_le: ", () => constraint("int_lin_le", [1], [x, y], 0)],
    ["the conditions of or must be an array, not a constraint", () => loose.or(constraint("int_le", x, y))],
    [
      "element 0 of the conditions of solve must be a constraint or a Boolean variable",
      () => loose.solve([x]),
    ],
    [
      "the guard of reify must be a constraint or a Boolean variable",
      () => loose.reify(x, constraint("int_le", x, y)),
    ],
    ["unknown option minimise", () => loose.solve([], { minimise: x })],
    ["give minimize or maximize, not both", () => solve([], { minimize: x, maximize: y })],
    ["signal must be an AbortSignal", () => loose.solve([], { signal: new AbortController() })],
    ["FlatZinc must be a string or a Uint8Array", () => loose.solveFlatZinc(undefined)],
    ["in none of the constraints", async () => (await collect(solve([])))[0].get(x)],
    ["holds, in a propagator, must be a function", () => loose.propagator({ variables: [x] })],
    [
      "the result of holds must be true or false, not undefined",
      () => collect(solve([loose.propagator({ variables: [x], holds() {} })])),
    ],
    ["not a promise", () => run(async () => {})],
    ["the value given to setMin must be a number, not NaN", () => run(([a]: Domain[]) => a.setMin(NaN))],
    [
      "the fact variables[1] >= 2 is not true of {1..3}",
      () => run(([a, b]: Domain[]) => a.setMin(2, [[b, ">=", 2]])),
    ],
    [
      "one of the domains given to propagate, not an integer variable",
      () => run(([a]: Domain[]) => a.setMin(2, [[y as never, ">=", 1]])),
    ],
    [
      "only during the call of propagate",
      async (kept: Domain[] = []) => (
        await run((domains: Domain[]) => void kept.push(...domains)),
        kept[0].min
      ),
    ],
    [
      "my own error",
      () =>
        run(() => {
          throw new Error("my own error");
        }),
    ],
    ["schedule, in the group", () => runGroup(undefined)],
    ["must run at least one", () => runGroup({ schedule() {}, propagate() {} })],
    [
      "only by its group's propagate",
      () => runGroup({ schedule: (member: Member) => member.run(), propagate() {} }),
    ],
  ])("%s", async (message, action) => {
    await expect((async () => action())()).rejects.toThrow(message);
  });
});
