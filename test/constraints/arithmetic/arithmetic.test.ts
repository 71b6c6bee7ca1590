import { describe, expect, it } from "vitest";
import { IntSet } from "../../../src/kernel/int-set.js";
import { checkDefinition } from "../../support/harness.js";
import { call, type Draw, propagated, Ref } from "../../support/problem.js";

/** Either sign, one sign, or 0..1. */
function operand(draw: Draw, reach: number) {
  const [low, high] = draw.random.pick([
    [-reach, reach],
    [-reach, reach],
    [0, reach],
    [1, reach],
    [-reach, 0],
    [0, 1],
  ]);
  return draw.intVar(low, high);
}

describe.each(["times", "div", "mod", "pow", "min", "max"])("operation %s", (name) => {
  checkDefinition(`int_${name}`, (draw) => [operand(draw, 5), operand(draw, 4), operand(draw, 9)], {
    cases: 60,
  });
});
describe.each(["div", "mod"])("%s of many values by a constant", (name) => {
  checkDefinition(
    `int_${name}`,
    (draw) => [draw.fresh(IntSet.range(draw.int(-40, 0), 66)), draw.int(-9, 9), operand(draw, 5)],
    { cases: 9 },
  );
});
checkDefinition("int_pow_fixed", (draw) => [operand(draw, 4), draw.int(-3, 4), operand(draw, 30)]);
checkDefinition("int_abs", (draw) => [operand(draw, 6), operand(draw, 6)]);
describe.each(["maximum", "minimum"])("%s", (name) => {
  checkDefinition(`array_int_${name}`, (draw) => [draw.intVar(-2, 3), draw.intVars(draw.int(0, 5), -1, 2)]);
});

const WIDE = IntSet.range(-(2 ** 52), 2 ** 52);

/** The domain of the one open argument after propagation. */
function solveFor(name: string, args: (number | undefined)[]) {
  const calls = [
    call(
      name,
      args.map((arg) => arg ?? new Ref(0)),
    ),
  ];
  return propagated({ domains: [WIDE], calls })?.[0].toString();
}

it.each([
  ["int_div", -7, 2, -3],
  ["int_div", 7, -2, -3],
  ["int_div", -1, 2, 0],
  ["int_div", 2 ** 52, 3, 1501199875790165],
  ["int_div", 1, 0, undefined],
  ["int_mod", -7, 2, -1],
  ["int_mod", 7, -2, 1],
  ["int_mod", 0, 0, undefined],
  ["int_times", 67108865, 67108863, 2 ** 52 - 1],
  ["int_times", 2 ** 52, 2 ** 52, undefined],
  ["int_pow", 0, 0, 1],
  ["int_pow", 0, -1, undefined],
  ["int_pow", 2, -1, 0],
  ["int_pow", -1, -3, -1],
  ["int_pow", -1, 10 ** 12, 1],
  ["int_pow", -3, 31, -617673396283947],
  ["int_pow", 2, 52, 2 ** 52],
  ["int_pow", 2, 53, undefined],
])("%s(%d, %d) is %s", (name, x, y, z) => {
  expect(solveFor(name, [x, y, undefined])).toBe(z === undefined ? z : `{${z}}`);
  expect(call(name, [x, y, 0]).definition.holds([x, y, z ?? 0])).toBe(z !== undefined);
});

it("works backwards on the widest domains", () => {
  expect(solveFor("int_div", [10 ** 12, undefined, 1])).toBe("{500000000001..1000000000000}");
  expect(solveFor("int_div", [undefined, 10 ** 6, -5])).toBe("{-5999999..-5000000}");
  expect(solveFor("int_pow", [undefined, 3, -(10 ** 15)])).toBe("{-100000}");
  expect(solveFor("int_pow", [3, undefined, 3 ** 20])).toBe("{20}");
  expect(solveFor("int_times", [undefined, undefined, 10 ** 14 + 1])).toBeUndefined();
});
