import { describe, expect, it } from "vitest";
import { IntSet } from "../../../src/kernel/int-set.js";
import { checkDefinition } from "../../support/harness.js";
import { bruteForce, call, propagated, Ref } from "../../support/problem.js";

const FEW = { cases: 18 };

describe.each(["eq", "ne", "not", "xor", "le", "lt", "ge", "gt"])("relation %s", (relation) => {
  checkDefinition(`bool_${relation}`, (draw) => draw.boolVars(2), FEW);
});
describe.each(["and", "or", "xor", "and_imp", "or_imp", "xor_imp"])("operator %s", (operator) => {
  checkDefinition(`bool_${operator}`, (draw) => draw.boolVars(3), FEW);
});
describe.each(["and", "or", "and_imp", "or_imp"])("junction %s", (operator) => {
  checkDefinition(`array_bool_${operator}`, (draw) => [draw.boolVars(draw.int(0, 4)), draw.boolVar()], FEW);
});
checkDefinition("array_bool_xor", (draw) => [draw.boolVars(draw.int(0, 7))]);
checkDefinition("bool_clause", (draw) => [draw.boolVars(draw.int(0, 3)), draw.boolVars(draw.int(0, 3))]);
checkDefinition("bool2int", (draw) => [draw.boolVar(), draw.intVar(-1, 2)]);
checkDefinition("set_in", (draw) => [draw.intVar(-4, 4), draw.set(-5, 5)]);
describe("on a domain too large for value literals", () => {
  const set = IntSet.ofRanges([
    [-5, 3],
    [5, 9],
    [40, 41],
    [250, 255],
  ]);
  checkDefinition("set_in", (draw) => [draw.fresh(IntSet.range(draw.int(-9, 2), 270)), set], { cases: 3 });
});

it.each([
  ["bool_lt", 2, "01"],
  ["bool_ge", 2, "00 10 11"],
  ["bool_not", 2, "01 10"],
  ["bool_xor", 3, "000 011 101 110"],
  ["bool_and", 3, "000 010 100 111"],
  ["bool_or_imp", 3, "000 010 011 100 101 110 111"],
  ["bool_xor_imp", 3, "000 010 011 100 101 110"],
])("%s has its truth table", (name, arity, rows) => {
  const domains = Array.from({ length: arity }, () => IntSet.BOOLEAN);
  const calls = [
    call(
      name,
      domains.map((_, i) => new Ref(i)),
    ),
  ];
  expect(
    bruteForce({ domains, calls })
      .map((row) => row.join(""))
      .join(" "),
  ).toBe(rows);
});

it("decides a membership from the holes of a domain", () => {
  const [x, b] = [new Ref(0), new Ref(1)];
  const calls = [call("set_in_reif", [x, IntSet.of([2, 4]), b]), call("set_in", [x, IntSet.of([1, 3, 5])])];
  expect(propagated({ domains: [IntSet.range(1, 5), IntSet.BOOLEAN], calls })![1].values()).toEqual([0]);
});
