import { expect, test } from "vitest";
import { Random } from "../../../src/kernel/random.js";
import { solveAll } from "../../support/solve.js";

type Value = number | number[];

/** Compares as lists: a prefix comes first. */
function order(a: number[], b: number[]) {
  const at = a.findIndex((value, i) => value !== b[i]);
  return at < 0 || at === b.length ? a.length - b.length : a[at] - b[at];
}

const same = (a: number[] | undefined, b: number[]) =>
  a !== undefined &&
  order(
    a.toSorted((x, y) => x - y),
    b,
  ) === 0;
const minus = (a: number[], b: number[]) => a.filter((value) => !b.includes(value));

/** The arguments, with capitals for sets, and the meaning. */
const BUILTINS: Record<
  string,
  [string, (values: { A: number[]; B: number[]; C: number[]; x: number }) => boolean]
> = {
  set_in: ["x,A", ({ x, A }) => A.includes(x)],
  set_card: ["A,x", ({ x, A }) => A.length === x],
  set_eq: ["A,B", ({ A, B }) => same(A, B)],
  set_ne: ["A,B", ({ A, B }) => !same(A, B)],
  set_le: ["A,B", ({ A, B }) => order(A, B) <= 0],
  set_lt: ["A,B", ({ A, B }) => order(A, B) < 0],
  set_subset: ["A,B", ({ A, B }) => minus(A, B).length === 0],
  set_superset: ["A,B", ({ A, B }) => minus(B, A).length === 0],
  set_union: ["A,B,C", ({ A, B, C }) => same([...A, ...minus(B, A)], C)],
  set_intersect: ["A,B,C", ({ A, B, C }) => same(minus(A, minus(A, B)), C)],
  set_diff: ["A,B,C", ({ A, B, C }) => same(minus(A, B), C)],
  set_symdiff: ["A,B,C", ({ A, B, C }) => same([...minus(A, B), ...minus(B, A)], C)],
  array_set_element: ["x,[{0,1},{},{2}],C", ({ x, C }) => same([[0, 1], [], [2]][x - 1], C)],
  array_var_set_element: ["x,[A,B],C", ({ x, A, B, C }) => same([A, B][x - 1], C)],
};

function subsets(universe: number[]) {
  return universe.reduce<number[][]>((sets, value) => [...sets, ...sets.map((set) => [...set, value])], [[]]);
}

function printed(value: Value) {
  if (typeof value === "number") return `${value}`;
  const isRange = value.length > 1 && value.at(-1)! - value[0] === value.length - 1;
  return isRange ? `${value[0]}..${value.at(-1)}` : `{${value.join(", ")}}`;
}

/** A declaration and the values that it allows. One in five is a constant. */
function draw(name: string, random: Random): [string, Value[]] {
  const universe = [-1, 0, 1, 2].filter(() => random.chance(0.65));
  if (name === "x") {
    const value = random.between(0, 3);
    return random.chance(0.2)
      ? [`var int: x :: output_var = ${value};`, [value]]
      : ["var -1..3: x :: output_var;", [-1, 0, 1, 2, 3]];
  }
  if (random.chance(0.2))
    return [`var set of int: ${name} :: output_var = ${printed(universe)};`, [universe]];
  return [`var set of ${printed(universe)}: ${name} :: output_var;`, subsets(universe)];
}

const CASES = Object.keys(BUILTINS).flatMap((name) => ["", "_reif", "_imp"].map((suffix) => [name, suffix]));

test.each(CASES)("%s%s has the solutions of its meaning", (name, suffix) => {
  const [args, holds] = BUILTINS[name];
  for (let seed = 0; seed < 8; seed++) {
    const random = new Random(seed + 100 * name.length);
    const drawn = args.match(/[ABCx]/g)!.map((variable) => [variable, ...draw(variable, random)] as const);
    const assignments = drawn.reduce<Record<string, Value>[]>(
      (partial, [variable, , values]) =>
        partial.flatMap((rest) => values.map((value) => ({ ...rest, [variable]: value }))),
      [{}],
    );
    const expected = assignments.flatMap((values) => {
      const isTrue = holds(values as never);
      const guards = suffix === "_reif" ? [isTrue] : [...(isTrue ? [true] : []), ...(suffix ? [false] : [])];
      const lines = Object.entries(values).map(([variable, value]) => `${variable} = ${printed(value)};\n`);
      return guards.map((guard) => `${lines.join("")}r = ${guard};\n`);
    });
    const text = `${drawn.map(([, declaration]) => declaration).join("\n")}
      var bool: r :: output_var ${suffix ? "" : "= true"};
      constraint ${name}${suffix}(${args}${suffix ? ",r" : ""});
      solve satisfy;`;
    expect(
      solveAll(text, { presolve: seed % 2 === 0 })
        .solutions.sort()
        .join("\n"),
      text,
    ).toBe(expected.sort().join("\n"));
  }
});

test("an alias holds a set to its declared elements", () => {
  const text = "var set of 1..3: s; var set of {2,5}: t :: output_var = s; solve satisfy;";
  expect(solveAll(text).solutions.sort()).toEqual(["t = {2};\n", "t = {};\n"]);
});
