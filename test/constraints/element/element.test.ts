import { describe, expect, it } from "vitest";
import { IntSet } from "../../../src/kernel/int-set.js";
import { Random } from "../../../src/kernel/random.js";
import { checkDefinition, checkProblem } from "../../support/harness.js";
import { call, type Draw, propagated, Ref } from "../../support/problem.js";

checkDefinition("array_int_element", (draw) => [
  draw.intVar(-1, 7),
  draw.array(draw.int(0, 6), () => draw.int(-3, 3)),
  draw.intVar(-3, 3),
]);
it("steps over the gaps between values that are far apart", () => {
  const domains = [IntSet.range(1, 4), IntSet.range(1, 10 ** 12)];
  const calls = [call("array_int_element", [new Ref(0), [0, 10 ** 9, 500, 7], new Ref(1)])];
  const expected = [
    [2, 10 ** 9],
    [3, 500],
    [4, 7],
  ];
  expect(checkProblem({ domains, calls }, new Random(1), expected)).toHaveLength(3);
});
checkDefinition("array_bool_element", (draw) => [
  draw.intVar(0, 6),
  draw.array(draw.int(0, 6), () => draw.int(0, 1)),
  draw.boolVar(),
]);
describe.each(["element", "element_nonshifted"])("variable %s", (name) => {
  checkDefinition(`array_var_int_${name}`, (draw) => [
    draw.intVar(0, 4),
    draw.array(draw.int(0, 4), () => draw.intVar(draw.int(-1, 1), draw.int(1, 3))),
    draw.intVar(-1, 3),
  ]);
  checkDefinition(`array_var_bool_${name}`, (draw) => [
    draw.intVar(0, 5),
    draw.boolVars(draw.int(0, 5)),
    draw.boolVar(),
  ]);
});

const [x0, x1, x2, x3, x4] = [0, 1, 2, 3, 4].map((i) => new Ref(i));

it("is domain consistent on constants", () => {
  const domains = [IntSet.range(0, 9), IntSet.of([1, 3, 4, 9])];
  const calls = [call("array_int_element", [x0, [9, 2, 3, 7, 9], x1])];
  expect(propagated({ domains, calls })!.map(String)).toEqual(["{1, 3, 5}", "{3, 9}"]);
});

it("keeps the result within the items that can equal it", () => {
  const domains = [
    [0, 9],
    [0, 2],
    [5, 6],
    [8, 10 ** 9],
    [3, 10 ** 12],
  ].map(([low, high]) => IntSet.range(low, high));
  const pruned = propagated({ domains, calls: [call("array_var_int_element", [x0, [x1, x2, x3], x4])] })!;
  expect([pruned[0], pruned[4]].map(String)).toEqual(["{2..3}", "{5..1000000000}"]);
});

describe.each(["int", "bool"])("choosing among %s", (kind) => {
  const item = (draw: Draw) => (kind === "int" ? draw.intVar(draw.int(0, 1), 2) : draw.boolVar());
  checkDefinition(
    `cpg_${kind}_element2d`,
    (draw) => {
      const [rows, columns] = [draw.int(0, 3), draw.int(1, 3)];
      const items = draw.array(rows * columns, () => (draw.random.chance(0.3) ? item(draw) : draw.int(0, 1)));
      return [
        draw.intVar(-1, 2),
        draw.int(-1, 1),
        draw.intVar(0, 3),
        draw.int(0, 1),
        columns,
        items,
        item(draw),
      ];
    },
    { cases: 24 },
  );
  checkDefinition(
    `fzn_if_then_else_var_${kind}`,
    (draw) => {
      const n = draw.int(0, 3);
      const conditions = draw.array(n, (i) => (i === n - 1 && draw.random.chance(0.7) ? 1 : draw.boolVar()));
      return [conditions, draw.array(n, () => item(draw)), item(draw)];
    },
    { cases: 24 },
  );
});
