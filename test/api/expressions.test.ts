import { describe, expect, it } from "vitest";
import * as api from "../../src/index.js";
import type { Condition, Expression, Numeric, Var } from "../../src/index.js";
import { Random } from "../../src/kernel/random.js";

const { and, boolVar, boolVars, dot, element, imply, intVar, intVars, max, not, or, solve, sum } = api;

const CASES = Number(process.env.CASES ?? 25);
const DOMAINS = [[-2, -1, 0, 1, 2], [0, 1, 3], [-1, 0, 2], [0, 1]]; // prettier-ignore
const assignments = DOMAINS.reduce<number[][]>(
  (rows, domain) => rows.flatMap((row) => domain.map((v) => [...row, v])),
  [[]],
);

/** An expression and its meaning, which is NaN where it is undefined. Its decimals are halves, so the meaning is exact. */
type Term = [Expression, (values: number[]) => number];
type Claim = [Condition, (values: number[]) => boolean];

/** Terms are kept and used again, so that one is met both where it must be defined and where it need not be. */
class Generator {
  private readonly made: Term[] = [];

  constructor(
    private readonly random: Random,
    private readonly variables: Var[],
  ) {}

  term(depth: number, mayHaveDecimals = false): Term {
    const { random, made } = this;
    const i = random.below(this.variables.length);
    if (made.length > 0 && random.chance(0.15)) return made[random.below(made.length)];
    if (depth === 0 || random.chance(0.2)) return [this.variables[i], (v) => v[i]];
    const c = random.below(5) - 2;
    const of =
      (
        arity: number,
        build: (...x: Expression[]) => Expression,
        mean: (...x: number[]) => number,
        isWhole = false,
      ) =>
      (): Term => {
        const parts = Array.from({ length: arity }, () => this.term(depth - 1, mayHaveDecimals && !isWhole));
        const meaning = (v: number[]) => {
          const values = parts.map(([, each]) => each(v));
          return values.includes(NaN) ? NaN : mean(...values) + 0;
        };
        return [build(...parts.map(([each]) => each)), meaning];
      };
    const factor = mayHaveDecimals ? c / 2 : c;
    const at = (items: number[], index: number) => items[index] ?? NaN;
    const choices: (() => Term)[] = [
      of(2, (x, y) => x.plus(y).minus(factor), (x, y) => x + y - factor),
      of(2, (x, y) => x.minus(y.times(factor)), (x, y) => x - y * factor),
      of(3, (x, y, z) => dot([factor, x], [y, z]), (x, y, z) => factor * y + x * z),
      of(1, (x) => x.neg().abs(), Math.abs),
      of(1, (x) => x.pow(c + 2), (x) => x ** (c + 2), true),
      of(2, (x, y) => x.div(y), (x, y) => (y === 0 ? NaN : Math.trunc(x / y)), true),
      of(2, (x, y) => x.mod(y), (x, y) => x % y, true),
      of(1, (x) => x.div(c), (x) => (c === 0 ? NaN : Math.trunc(x / c)), true),
      of(2, (x, y) => max([x, y, factor]), (x, y) => Math.max(x, y, factor)),
      of(2, (x, y) => api.min([x, y]), Math.min),
      of(2, (x, y) => api.argMax([x, factor, y]), (x, y) => [x, factor, y].indexOf(Math.max(x, factor, y))),
      of(2, (x, y) => api.argMin([x, y]), (x, y) => Number(y < x)),
      of(1, (x) => element([3, factor, -1], x), (x) => at([3, factor, -1], x), true),
      of(3, (x, y, z) => element([y, z], x), (x, y, z) => at([y, z], x), true),
      of(3, (x, y, z) => element([[1, z], [c, 5]], x, y), (x, y, z) => at([[1, z], [c, 5]][x] ?? [], y), true),
      of(3, (x, y, z) => api.count([x, y, factor], z), (x, y, z) => [x, y, factor].filter((v) => v === z).length),
      of(2, (x, y) => api.nvalue([x, y, factor]), (x, y) => new Set([x, y, factor]).size),
      () => {
        const [claim, holds] = this.claim(depth - 1);
        return [claim.times(2), (v) => 2 * Number(holds(v))];
      },
      () => {
        const [claim, holds] = this.claim(depth - 1);
        const [[x, first], [y, second]] = [0, 1].map(() => this.term(depth - 1, mayHaveDecimals));
        return [api.ifThenElse(claim, x, y), (v) => (holds(v) ? first(v) : second(v))];
      },
    ]; // prettier-ignore
    const term = choices[random.below(choices.length)]();
    if (!mayHaveDecimals) made.push(term);
    return term;
  }

  claim(depth: number): Claim {
    const { random } = this;
    if (depth === 0 || random.chance(0.45)) return this.atom(Math.min(depth, 2));
    const [[p, first], [q, second]] = [0, 1].map(() => this.claim(depth - 1));
    const choices: Claim[] = [
      [and([p, [q]]), (v) => first(v) && second(v)],
      [api.ordered([p, q]), (v) => first(v) && second(v)],
      [or([p, q]), (v) => first(v) || second(v)],
      [not(p), (v) => !first(v)],
      [imply(p, q), (v) => !first(v) || second(v)],
      [api.reify(p, q), (v) => first(v) === second(v)],
      [or([p, api.propagator({ variables: [this.variables[1]], holds: ([y]) => y === 3 })]), (v) => first(v) || v[1] === 3],
    ]; // prettier-ignore
    return choices[random.below(choices.length)];
  }

  private atom(depth: number): Claim {
    const kind = this.random.below(9);
    if (kind === 8) return [this.variables[3] as Condition, (v) => v[3] === 1];
    const [[x, left], [y, right]] = [0, 1].map(() => this.term(depth, kind < 6));
    const relations: [() => Condition, (a: number, b: number) => boolean][] = [
      [() => x.eq(y), (a, b) => a === b],
      [() => x.ne(y), (a, b) => a !== b],
      [() => x.lt(y), (a, b) => a < b],
      [() => x.le(y), (a, b) => a <= b],
      [() => x.gt(y), (a, b) => a > b],
      [() => x.ge(y), (a, b) => a >= b],
      [() => x.plus(y).in([-1, 0, 2]), (a, b) => [-1, 0, 2].includes(a + b)],
      [() => api.allDifferent([x, y, 1]), (a, b) => new Set([a, b, 1]).size === 3],
    ];
    const [build, test] = relations[kind];
    return [build(), (v) => !Number.isNaN(left(v) + right(v)) && test(left(v), right(v))];
  }
}

it("solves and evaluates nested expressions exactly as brute force does", async () => {
  let satisfiable = 0;
  for (let seed = 0; seed < CASES; seed++) {
    const variables = DOMAINS.map((domain, i): Var => (i < 3 ? intVar(domain) : boolVar()));
    const generator = new Generator(new Random(seed), variables);
    const claims = [0, 1].map(() => generator.claim(3));
    const [objective, cost] = generator.term(2, true);
    const [bystander, bystanderHolds] = generator.claim(2);
    const conditions = [claims.map(([condition]) => condition), sum(variables).le(9)];
    const expected = assignments.filter((values) => claims.every(([, holds]) => holds(values)));
    satisfiable += Number(expected.length > 0);

    const found: number[][] = [];
    for await (const solution of solve(conditions, { all: true })) {
      const values = solution.get(variables).map(Number);
      found.push(values);
      expect([Number(solution.get(objective)), solution.get(bystander)], `seed ${seed}`).toEqual([
        cost(values) + 0,
        bystanderHolds(values),
      ]);
    }
    expect(found.map(String).sort(), `seed ${seed}`).toEqual(expected.map(String).sort());

    const costs = expected.map(cost).filter((each) => !Number.isNaN(each));
    const result = await solve(conditions, { minimize: objective }).result();
    expect([result.status, result.objective], `seed ${seed}`).toEqual(
      costs.length > 0 ? ["optimal", Math.min(...costs) + 0] : ["unsatisfiable", undefined],
    );
  }
  expect(satisfiable).toBeGreaterThan(CASES / 3);
}, 0);

describe("decimals", () => {
  const x = intVar(0, 100, "x");
  const greatest = async (condition: Condition) =>
    (await solve([condition], { maximize: x }).result()).objective;

  it.each<[string, Condition, number]>([
    ["as written", x.times(0.1).le(0.3), 3],
    ["after rounding in a sum", x.times(0.1 + 0.2).le(0.9), 3],
    ["as a third", x.times(1 / 3).le(2), 6],
    ["that are negative", x.times(-2 / 7).ge(-4), 14],
    ["that are small", x.times(1.25e-7).lt(1e-6), 7],
    ["with many digits", x.times(0.33333333).le(0.99999998), 2],
  ])("are exact %s", async (_, condition, expected) => {
    expect(await greatest(condition)).toBe(expected);
  });

  it("reach the objective and its bound", async () => {
    const { objective, bound, solution } = await solve([x.le(3)], { maximize: x.times(0.1) }).result();
    expect([objective, bound, solution!.objective]).toEqual([0.3, 0.3, 0.3]);
  });

  it("are real where they cannot be scaled", async () => {
    const [y, z] = intVars(2, 0, 9);
    const length = dot([Math.PI, Math.E, Math.SQRT2], [x, y, z]);
    const { status, solution } = await solve([length.le(10)], { maximize: length }).result();
    expect([status, solution!.get([x, y, z])]).toEqual(["optimal", [1, 2, 1]]);
  });
});

describe("an expression that is built up in a loop", () => {
  const xs = intVars(2000, 0, 1);
  it.each<[string, (total: Expression, x: Expression) => Expression, number]>([
    ["a sum", (total, x) => total.plus(x), 2000],
    ["a maximum", (total, x) => max([total, x]), 1],
    ["a disjunction", (total, x) => or([total as Condition, x.eq(0)]), 0],
  ])("may be %s of any depth", async (_, step, expected) => {
    const total = xs.reduce(step, xs[0].eq(0));
    const { solution } = await solve([sum(xs).eq(2000), total.eq(expected)]).result();
    expect(Number(solution!.get(total))).toBe(expected);
    expect(String(total).length).toBeLessThan(500);
  });

  it("may share its parts", async () => {
    const x = intVar(0, 9);
    let [a, b]: Expression[] = [x, x];
    for (let i = 2; i < 60; i++) [a, b] = [b, a.plus(b)];
    expect((await solve([b.eq(3 * 1548008755920)]).result()).solution!.get(x)).toBe(3);
  });
});

describe("printing", () => {
  const [x, y, b] = [intVar(0, 9, "x"), intVar([1, 2], "y"), boolVar("b")];
  const grid = intVars([2, 30], 0, 9, "g");
  const job = api.task({ start: x, duration: 3, present: b });
  it.each<[Numeric, string]>([
    [x.plus(y.times(2)).minus(3).le(y), "x + 2 * y - 3 <= y"],
    [x.neg().minus(y.times(0.25)).ne(-1), "-x - 0.25 * y != -1"],
    [x.plus(1).times(y).div(y.times(2)), "(x + 1) * y div (2 * y)"],
    [
      imply(b, or([x.eq(1), and([not(b), not(y.in([1, 3]))])])),
      "b -> (x = 1 or (not b and not (y in {1, 3})))",
    ],
    [sum([x.lt(y), b]).eq(max([x, element([4, 5], y)])), "(x < y) + b = max([x, element([4, 5], y)])"],
    [api.allDifferent([grid[1][0], x.plus(1)]).named("apart"), "apart: allDifferent([g[1][0], x + 1])"],
    [api.disjunctive([job]), "disjunctive([{ start: x, duration: 3, present: b }])"],
    [api.constraint("among", 1, [x, y], new Set([2, 3])), "among(1, [x, y], {2..3})"],
  ])("%s", (expression, text) => expect(`${expression}`).toBe(text));

  it("cuts a long list short", () => {
    expect(`${sum(grid[0])}`).toMatch(/g\[0\]\[23\] \+ … 6 more$/);
  });
});

it("solves for the whole of an array, and gives values in the shape asked for", async () => {
  const flags = boolVars([2, 2]);
  const search = solve([flags[0][1], flags[1][0].eq(0)], { all: true });
  for await (const solution of search) {
    const { rows, label } = solution.get({ rows: flags, label: "kept" });
    expect([rows[0][1], rows[1][0], typeof rows[0][0], label]).toEqual([true, false, "boolean", "kept"]);
  }
  expect(await search.result()).toMatchObject({ status: "complete", statistics: { solutions: 4 } });
});

it("has functions that can be passed to map", () => {
  expect([[1], [2, 3]].map(intVar).map(({ name }) => name[0])).toEqual(["x", "x"]);
  expect(intVars([2, 2], 0, 1, "v").map(sum).join()).toBe("v[0][0] + v[0][1],v[1][0] + v[1][1]");
});

describe("misuse", () => {
  const [x, wide] = [intVar(1, 3, "x"), intVar(0, 2 ** 30, "wide")];
  const loose = api as Record<string, (...args: unknown[]) => never>;
  it.each<[string, () => unknown]>([
    ["x is not a number yet; write x.times(y)", () => x < wide],
    ['the argument of le must be a number or an expression, not "x1"', () => x.le((x as never) + 1)],
    ["the argument of plus must be a number or an expression, not undefined", () => x.plus(undefined!)],
    ["the argument of eq must be a number or an expression, not NaN", () => x.eq(NaN)],
    ["each element of the argument of sum must be a number or an expression, not an array", () => loose.sum([[x]])],
    ["element 1 of the conditions of solve must be a constraint or a Boolean variable, not false", () => loose.solve([x.eq(1), x === wide])],
    ["element 0 of the conditions of or must be a constraint or a Boolean variable, not an array", () => loose.or([[x.eq(1)]])],
    ["dot was given 1 weights and 2 items", () => dot([1], [x, x])],
    ["max needs at least one item", () => max([])],
    ["the rows of element differ in length", () => element([[1], [1, 2]], x, x)],
    ["an index of element must be an integer, but 0.5 * x may have decimals", () => element([1], x.times(0.5))],
    ["the argument of pow must be at least 0, not -1", () => x.pow(-1)],
    ["each element of the shape of intVars must be an integer, not 1.5", () => intVars([2, 1.5], 0, 1)],
    ["wide * wide can pass ±2^52", () => solve([wide.times(wide).le(5)])],
    ["the first half of a hint must be a variable", () => loose.solve([], { hints: [[1, x]] })],
    ["timeLimit must be a number of milliseconds, not -1", () => solve([], { timeLimit: -1 })],
    ["threads must be at least 1, not 0", () => solve([], { threads: 0 })],
  ])("%s", (message, action) => expect(action).toThrow(message)); // prettier-ignore
});
