import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as api from "../../src/index.js";
import type { Condition, IntVar } from "../../src/index.js";

const { constraint, intVars, not, solve, task } = api;

const VALUES = [0, 1, 2, 3];
const quadruples = VALUES.flatMap((a) =>
  VALUES.flatMap((b) => VALUES.flatMap((c) => VALUES.map((d) => [a, b, c, d]))),
);

type Case = [name: string, build: (x: IntVar[]) => Condition, meaning: (v: number[]) => boolean];

/** The condition and its negation have just the solutions that they should. */
async function check(...[, build, meaning]: Case) {
  const x = intVars(4, 0, 3);
  const expected = quadruples.filter(meaning);
  expect(expected.length).toBeGreaterThan(0);
  for (const isTrue of [true, false]) {
    const found: string[] = [];
    for await (const solution of solve([isTrue ? build(x) : not(build(x))], { all: true }))
      found.push(String(solution.get(x)));
    expect(found.sort()).toEqual(quadruples.filter((v) => meaning(v) === isTrue).map(String));
  }
}

const times = (v: number[], value: number) => v.filter((each) => each === value).length;
const isDistinct = (v: number[]) => new Set(v).size === v.length;
const isRising = (v: number[], step = 0) => v.every((each, i) => i === 0 || each >= v[i - 1] + step);
const isTour = (next: number[]) => {
  const visited = [0];
  while (visited.length <= next.length) visited.push(next[visited.at(-1)!]);
  return visited.at(-1) === 0 && isDistinct(visited.slice(1));
};
const loadOf = (bins: number[], bin: number) =>
  bins.reduce((load, each, i) => load + (each === bin ? i + 1 : 0), 0);
const areApart = (a: number, lengthA: number, b: number, lengthB: number) =>
  a + lengthA <= b || b + lengthB <= a;
const fromOne = (x: IntVar[]) => x.map((each) => each.plus(1));
const isOne = (x: IntVar[]) => x.map((each) => each.eq(1));

describe("a typed global", () => {
  const noTwoOnes = [["a", 0, "a"], ["a", 2, "a"], ["a", 1, "b"], ["b", 0, "a"], ["b", 2, "a"]] as const; // prettier-ignore
  const endsInThree = [...VALUES.map((v) => [0, v, 0] as const), [0, 3, 1] as const];
  it.each<Case>([
    ["allDifferent", api.allDifferent, isDistinct],
    ["allDifferentExcept", (x) => api.allDifferentExcept(x, [2]), (v) => isDistinct(v.filter((each) => each !== 2))],
    ["allEqual", api.allEqual, (v) => times(v, v[0]) === 4],
    ["increasing", api.increasing, isRising],
    ["strictlyIncreasing", api.strictlyIncreasing, (v) => isRising(v, 1)],
    ["lexLess", ([a, b, c, d]) => api.lexLess([a, b], [c, d]), ([a, b, c, d]) => 4 * a + b < 4 * c + d],
    ["lexLessEq", ([a, b, c, d]) => api.lexLessEq([a, b], [c, d]), ([a, b, c, d]) => 4 * a + b <= 4 * c + d],
    ["valuePrecedeChain", (x) => api.valuePrecedeChain(x, [2, 0]), (v) => !v.includes(0) || v.slice(0, v.indexOf(0)).includes(2)],
    ["circuit", api.circuit, isTour],
    ["subcircuit", api.subcircuit, (v) => isDistinct(v) && !v.every((j, i) => j !== i && v[j] === i)],
    ["inverse", ([a, b, c, d]) => api.inverse([a, b], [c, d]), (v) => ["0,1,0,1", "1,0,1,0"].includes(`${v}`)],
    ["table", ([a, , c]) => api.table([a, c], [[0, 3], [2, 2], [7, 0]]), ([a, , c]) => ["03", "22"].includes(`${a}${c}`)],
    ["regular", (x) => api.regular(x, { start: "a", accepting: ["a"], transitions: noTwoOnes }), (v) => !/11|3|1$/.test(v.join(""))],
    ["regular with a choice", (x) => api.regular(x, { start: 0, accepting: [1], transitions: endsInThree }), (v) => v[3] === 3],
    ["globalCardinality", ([a, ...x]) => api.globalCardinality(x, [0, 2], [a, 1]), ([a, ...v]) => times(v, 0) === a && times(v, 2) === 1],
    ["globalCardinality in ranges", (x) => api.globalCardinality(x, [3], [{ min: 1, max: 2 }]), (v) => [1, 2].includes(times(v, 3))],
    ["slidingSum", (x) => api.slidingSum(x, 3, { min: 2, max: 4 }), ([a, b, c, d]) => [a, d].every((e) => Math.abs(e + b + c - 3) <= 1)],
    ["binPacking", (x) => api.binPacking(x, [1, 2, 3, 4], [5, 2, 4]), (v) => [5, 2, 4, 0].every((most, bin) => loadOf(v, bin) <= most)],
    ["binPackingLoad", ([a, b, c, d]) => api.binPackingLoad([a, b], [1, 2], [c, d]), ([a, b, c, d]) => [c, d, 0, 0].every((load, bin) => loadOf([a, b], bin) === load)],
    ["diffn", ([a, b, c, d]) => api.diffn([{ x: a, y: b, width: 2, height: 1 }, { x: c, y: d, width: 1, height: 3 }]), ([a, b, c, d]) => areApart(a, 2, c, 1) || areApart(b, 1, d, 3)],
    ["disjunctive", ([a, b, c]) => api.disjunctive([task({ start: a, duration: 2 }), task({ start: b, duration: c })]), ([a, b, c]) => c === 0 || areApart(a, 2, b, c)],
    ["optional disjunctive", ([a, b, c]) => api.disjunctive([task({ start: a, duration: 2 }), task({ start: b, duration: 1, present: c.gt(1) })]), ([a, b, c]) => c <= 1 || areApart(a, 2, b, 1)],
    ["cumulative", ([a, b, c, d]) => api.cumulative([task({ start: a, duration: 2 }), task({ start: b, duration: 1, present: c.gt(1) })], [1, 2], d), ([a, b, c, d]) => d >= (c <= 1 ? 1 : areApart(a, 2, b, 1) ? 2 : 3)],
    ["alternative", ([a, b, c, d]) => api.alternative(task({ start: a, duration: b }), [1, 2].map((duration) => task({ start: c, duration, present: d.eq(duration) }))), ([a, b, c, d]) => a === c && b === d && [1, 2].includes(d)],
  ])("%s", check); // prettier-ignore
});

describe("constraint, with the arguments of MiniZinc", () => {
  const range = (min: number, max: number) => ({ min, max });
  const evenTwos = [[1, 2, 0, 0], [2, 1, 0, 0]]; // prettier-ignore
  // A triangle whose edges are 1 -> 2, 2 -> 3 and 1 -> 3, of which the first three variables choose.
  const [from, to, weights, nodes] = [[1, 2, 1], [2, 3, 3], [1, 2, 1], [true, true, true]]; // prettier-ignore
  const edges = (x: IntVar[]) => isOne(x.slice(0, 3));
  const chosen = (...sets: string[]) => (v: number[]) => sets.includes(v.slice(0, 3).map((each) => Number(each === 1)).join("")); // prettier-ignore
  const weighed = (...sets: string[]) => (v: number[]) => chosen(...sets)(v) && v[3] === (v[1] === 1 ? 3 : 2); // prettier-ignore
  const diagram = [3, [1, 2, 2], 4, [1, 1, 2, 3], [0, 1, 2, 3].map((v) => new Set([v]))] as const;
  it.each<Case>([
    ["all_different", (x) => constraint("all_different", x), isDistinct],
    ["decreasing", (x) => constraint("decreasing", x), (v) => isRising(v.toReversed())],
    ["lex_greater", ([a, b]) => constraint("lex_greater", [a], [b]), ([a, b]) => a > b],
    ["arg_max", ([a, ...x]) => constraint("arg_max", x, a), ([a, ...v]) => v.indexOf(Math.max(...v)) === a - 1],
    ["element", ([a, b, ...x]) => constraint("element", a, x, b), ([a, b, ...v]) => v[a - 1] === b],
    ["at_least", (x) => constraint("at_least", 3, x, 1), (v) => times(v, 1) >= 3],
    ["at_most", (x) => constraint("at_most", 1, x, 2), (v) => times(v, 2) <= 1],
    ["global_cardinality", (x) => constraint("global_cardinality", x, [3], [1], [2]), (v) => [1, 2].includes(times(v, 3))],
    ["bin_packing_capa", (x) => constraint("bin_packing_capa", [6, 4], x, [1, 2, 3, 4]), (v) => loadOf(v, 1) === 6 && loadOf(v, 2) === 4],
    ["circuit", (x) => constraint("circuit", fromOne(x)), isTour],
    ["circuit, as the solver has it", (x) => constraint("circuit", x, 0), isTour],
    ["inverse", ([a, b, c, d]) => constraint("inverse", [a, b], [c, d]), (v) => ["1,2,1,2", "2,1,2,1"].includes(`${v}`)],
    ["table", ([a, b]) => constraint("table", [a, b], [[0, 3], [2, 2]]), ([a, b]) => ["03", "22"].includes(`${a}${b}`)],
    ["regular", (x) => constraint("regular", x, 2, 4, evenTwos, 1, range(1, 1)), (v) => times(v, 1) + times(v, 2) === 4 && times(v, 2) % 2 === 0],
    ["cost_regular", ([a, ...x]) => constraint("cost_regular", x, 1, 3, [[1, 1, 1]], 1, range(1, 1), [[0, 1, 0]], a), ([a, ...v]) => !v.includes(0) && times(v, 2) === a],
    ["mdd", ([a, b]) => constraint("mdd", [a, b], ...diagram, [2, 3, 0, 0]), ([a, b]) => a < 2 && b === a + 2],
    ["cost_mdd", ([a, b, c]) => constraint("cost_mdd", [a, b], ...diagram, [1, 0, 2, 1], [2, 3, 0, 0], c), ([a, b, c]) => ["023", "131"].includes(`${a}${b}${c}`)],
    ["connected", (x) => constraint("connected", from, to, nodes, edges(x)), chosen("110", "101", "011", "111")],
    ["dag", (x) => constraint("dag", [1, 2, 3], [2, 3, 1], nodes, edges(x)), (v) => !chosen("111")(v)],
    ["dreachable", (x) => constraint("dreachable", from, to, 1, nodes, edges(x)), chosen("110", "101", "111")],
    ["dtree", (x) => constraint("dtree", 3, 3, from, to, 1, nodes, edges(x)), chosen("110", "101")],
    ["dpath", (x) => constraint("dpath", from, to, 1, 3, nodes, edges(x)), chosen("110")],
    ["bounded_path", (x) => constraint("bounded_path", 3, 3, from, to, weights, 2, 3, nodes, edges(x), x[3]), weighed("101")],
    ["steiner", (x) => constraint("steiner", 3, 3, from, to, weights, nodes, edges(x), x[3]), weighed("110", "101", "011")],
    ["dsteiner", (x) => constraint("dsteiner", 3, 3, from, to, weights, 1, nodes, edges(x), x[3]), weighed("110", "101")],
    ["weighted_spanning_tree", (x) => constraint("weighted_spanning_tree", 3, 3, from, to, weights, edges(x), x[3]), weighed("110", "101", "011")],
    ["d_weighted_spanning_tree", (x) => constraint("d_weighted_spanning_tree", 3, 3, from, to, weights, 1, edges(x), x[3]), weighed("110", "101")],
  ])("%s", check); // prettier-ignore

  it("knows each global of the manual", () => {
    const rows = readFileSync(new URL("../../docs/constraints.md", import.meta.url), "utf8").match(
      /^\| `.*\|.*\|.*\|.*\|$/gm,
    )!;
    const names = rows.flatMap((row) => row.split("|")[1].match(/\w+/g)!);
    expect(names.length).toBeGreaterThan(50);
    for (const name of names) expect(() => constraint(name)).toThrow(`${name} takes`);
  });

  it.each([
    ["all_diferent", "unknown constraint all_diferent; did you mean all_different?"],
    ["cumulatve", "did you mean cumulative?"],
    ["lexLess", "did you mean lex_less?"],
    ["xyzzy", /^unknown constraint xyzzy$/],
  ])("suggests the nearest name to %s", (name, message) => {
    expect(() => constraint(name)).toThrow(message);
  });

  it("names an argument by its position in the call", () => {
    expect(() => constraint("at_least", 1.5, [], 2)).toThrow(
      "argument 1 of at_least must be an integer, not 1.5",
    );
  });
});
