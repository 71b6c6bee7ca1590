// The passes that find a global in simpler constraints.
import { describe, expect, test } from "vitest";
import { indices } from "../../src/kernel/arrays.js";
import { Random } from "../../src/kernel/random.js";
import { presolve } from "../../src/presolve/index.js";
import { DEFAULT_OPTIONS } from "../../src/solver/options.js";
import { read, solveAll } from "../support/solve.js";

function flatZinc(domains: Record<string, string>, calls: string[], search = "") {
  const variables = Object.entries(domains).map(([name, domain]) => `var ${domain}: ${name} :: output_var;`);
  return [...variables, ...calls.map((call) => `constraint ${call};`), `solve ${search} satisfy;`].join("\n");
}

const family = (prefix: string, count: number, domain: string) =>
  Object.fromEntries(indices(count).map((i) => [`${prefix}${i}`, domain]));
const pairs = (count: number) => indices(count).flatMap((j) => indices(j).map((i) => [i, j]));
const presolved = (text: string) => presolve(read(text), { ...DEFAULT_OPTIONS, enumerate: true });
const namesIn = (text: string) => presolved(text).model.constraints.map(({ definition }) => definition.name);

function expectSameSolutions(text: string) {
  const [on, off] = [true, false].map((isOn) => solveAll(text, { presolve: isOn }).solutions.sort());
  expect(on, text).toEqual(off);
  return on.length;
}

describe("pairs that differ", () => {
  const differ = (i: number, j: number, gap: number) => `int_lin_ne([1, -1], [x${i}, x${j}], ${gap})`;

  test("become an all_different for the rows and each diagonal of the queens", () => {
    const calls = pairs(10).flatMap(([i, j]) => [0, j - i, i - j].map((gap) => differ(i, j, gap)));
    const text = flatZinc(family("x", 10, "1..10"), calls);
    expect(namesIn(text)).toEqual(Array(3).fill("fzn_all_different_int"));
    expect(solveAll(text).solutions).toHaveLength(724);
  });

  test("stay pairs while they are few and have values to spare", () => {
    const calls = pairs(4).map(([i, j]) => differ(i, j, 0));
    expect(namesIn(flatZinc(family("x", 4, "1..9"), calls))).toHaveLength(6);
    expect(namesIn(flatZinc(family("x", 4, "1..4"), calls))).toHaveLength(1);
  });

  test("keep their solutions, with any offsets and missing pairs", () => {
    const random = new Random(1);
    let joined = 0;
    for (let trial = 0; trial < 40; trial++) {
      const offsets = indices(5).map(() => random.between(-2, 2));
      const domains = Object.fromEntries(offsets.map((offset, i) => [`x${i}`, `${-offset}..${3 - offset}`]));
      const calls = pairs(5).flatMap(([i, j]) => [
        ...(random.chance(0.8) ? [differ(i, j, offsets[j] - offsets[i])] : []),
        ...(random.chance(0.2) ? [differ(j, i, random.between(-2, 2))] : []),
      ]);
      const text = flatZinc(domains, random.shuffle(calls));
      expectSameSolutions(text);
      if (namesIn(text).includes("fzn_all_different_int")) joined++;
    }
    expect(joined).toBeGreaterThan(10);
  });
});

describe("the distance between different variables", () => {
  const distance = (shift: number, range: string) =>
    flatZinc({ ...family("x", 3, "1..4"), d: range, r: "0..9" }, [
      "fzn_all_different_int([x0, x1, x2])",
      `int_lin_eq([1, -1, -1], [x0, x1, d], ${shift})`,
      "int_abs(d, r)",
    ]);

  test.each([
    [0, "-9..9", 1],
    [0, "0..9", 1],
    [1, "-9..9", 0],
    [-1, "1..9", 2],
  ])("less %i, in %s, is at least %i", (shift, range, least) => {
    expect(presolved(distance(shift, range)).domains[4].min).toBe(least);
    expectSameSolutions(distance(shift, range));
  });
});

describe("lookups on one wide index", () => {
  const random = new Random(1);
  const column = (values: number) => `[${indices(1500).map(() => random.below(values))}]`;
  const calls = [
    `array_int_element(i, ${column(12)}, a)`,
    `array_int_element(i, ${column(12)}, b)`,
    `array_int_element(i, ${column(5000)}, c)`,
    "int_lin_le([300, 300, 1], [a, b, c], 1500)",
  ];
  const domains = { i: "0..2000", a: "0..11", b: "0..11", c: "0..5000" };

  test("become one table with the same solutions", () => {
    expect(namesIn(flatZinc(domains, calls))).toEqual(["cpg_table_int", "int_lin_le"]);
    expect(expectSameSolutions(flatZinc(domains, calls))).toBeGreaterThan(10);
  });

  test("stay as they are if search reads the holes of the index", () => {
    const search = (choice: string) => `:: int_search([i], ${choice}, indomain_min, complete)`;
    expect(namesIn(flatZinc(domains, calls, search("first_fail")))).not.toContain("cpg_table_int");
    expect(namesIn(flatZinc(domains, calls, search("input_order")))).toContain("cpg_table_int");
  });
});

describe("the options of an operation", () => {
  /** Two operations, each on one of two machines. `tie` says how option `k` starts when it is present. */
  function shop(tie: (k: number, start: string) => string[]) {
    const booleans = ["p", "b", "z"].map((prefix) => family(prefix, 4, "bool"));
    const domains = Object.assign(family("start", 2, "0..2"), family("s", 4, "0..3"), ...booleans);
    // An absent option starts at 0, as in MiniZinc.
    const idle = (k: number) => [`int_eq_reif(s${k}, 0, z${k})`, `bool_clause([p${k}, z${k}], [])`];
    return flatZinc(domains, [
      ...indices(4).flatMap((k) => [...tie(k, `start${k >> 1}`), ...idle(k)]),
      "bool_clause([p0, p1], [])",
      "bool_clause([p2, p3], [])",
      "cpg_disjunctive_opt([p0, p2], [s0, s2], [2, 1])",
      "cpg_cumulative_opt([p1, p3], [s1, s3], [1, 2], [2, 2], 3)",
    ]);
  }
  const startsIn = (text: string) =>
    presolved(text)
      .model.constraints.filter(({ definition }) => definition.name.endsWith("_opt"))
      .flatMap(({ args }) => args[1].map(({ name }) => name));

  test.each([
    ["the presence", (k, start) => [`int_eq_imp(s${k}, ${start}, p${k})`]],
    ["a clause", (k, start) => [`int_eq_reif(${start}, s${k}, b${k})`, `bool_clause([b${k}], [p${k}])`]],
  ])("take its start where %s says that they are equal", (_, tie) => {
    expect(startsIn(shop(tie))).toEqual(["start0", "start1", "start0", "start1"]);
    expect(expectSameSolutions(shop(tie))).toBeGreaterThan(9);
  });

  test("keep their solutions when some start later than it", () => {
    const tie = (k, start) => [`int_lin_eq_imp([1, -1], [s${k}, ${start}], ${Number(k < 2)}, p${k})`];
    expect(startsIn(shop(tie))).not.toContain("s0");
    expect(expectSameSolutions(shop(tie))).toBeGreaterThan(9);
  });

  test("keep their own starts if presence does not imply the equality", () => {
    const tie = (k, start) => [`int_eq_reif(s${k}, ${start}, b${k})`, `bool_clause([p${k}], [b${k}])`];
    expect(startsIn(shop(tie))).toEqual(["s0", "s2", "s1", "s3"]);
  });
});
