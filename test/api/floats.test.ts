import { expect, it } from "vitest";
import * as api from "../../src/index.js";
import type { Conditions, Expression } from "../../src/index.js";

const { boolVar, dot, element, floatVar, floatVars, ifThenElse, intVar, max, min, not, or, solve, sum } = api;

const [x, y] = floatVars(2, -2, 3.5, "v");
const [n, b] = [intVar(-1, 3), boolVar()];

it.each<[string, Conditions, Expression, number]>([
  ["a linear program", [dot([2, 1], [x, y]).le(4), dot([1, 3], [x, y]).le(6)], x.plus(y), 2.8],
  ["integers and Booleans in a sum", [x.le(n.times(0.25).plus(b))], x, 1.75],
  ["a disjunction", [or([x.le(0.5), x.ge(4)])], x, 0.5],
  ["a negation", [not(x.gt(1.25))], x, 1.25],
  ["conditions that are counted", [x.plus(y).le(3)], sum([x.ge(2), y.ge(2), y.le(-1)]), 2],
  ["a product", [x.plus(y).eq(3)], x.times(y), 2.25],
  ["a product with a scaled integer", [], n.times(0.5).times(x), 5.25],
  ["a power", [x.pow(3).le(8)], x, 2],
  ["extremes", [max([x, n.times(0.5)]).le(1.2)], min([x, y.plus(1)]), 1.2],
  ["an absolute value", [x.le(1)], x.abs(), 2],
  ["an element", [x.le(1)], element([x, 0.5, Math.SQRT2], n), Math.SQRT2],
  ["an element of a matrix", [y.le(3)], element([[x.neg(), 1], [y, 0]], n, b), 3],
  ["a choice", [], ifThenElse(n.gt(0), x.minus(n), 0.1), 2.5],
])("maximises over floats with %s", async (_, conditions, objective, expected) => {
  const { status, solution, objective: found } = await solve(conditions, { maximize: objective }).result();
  expect(status).toBe("optimal");
  expect(found).toBeCloseTo(expected, 4);
  expect(solution!.get(objective)).toBeCloseTo(expected, 4);
  expect(solution!.get(api.and(conditions))).toBe(true);
}); // prettier-ignore

it("tells unbounded from unsatisfiable", async () => {
  const free = floatVar(0, Infinity);
  expect((await solve([free.ge(x)], { maximize: free }).result()).status).toBe("unbounded");
  const rules = [free.le(x.minus(4)), n.ge(0)];
  const { status, explanation } = await solve(rules, { explain: true }).result();
  expect([status, explanation]).toEqual(["unsatisfiable", { clash: rules, isMinimal: false }]);
});

it.each<[string, () => unknown]>([
  ["floatVar needs at least one value", () => floatVar(1, 0)],
  ["must be an integer, but v[0] may have decimals", () => api.allDifferent([x])],
  ["count takes integers and short decimals, but no floats", () => api.count([x], 1)],
  ["not a float variable", () => api.propagator({ variables: [x as never], holds: () => true })],
])("says that %s", (message, action) => expect(action).toThrow(message));
