import { describe, expect, it } from "vitest";
import { postChain } from "../../../src/constraints/order/chain.js";
import { postOrderStatistics } from "../../../src/constraints/order/sort.js";
import { Scope } from "../../../src/groups/scope.js";
import { indices } from "../../../src/kernel/arrays.js";
import { Engine } from "../../../src/kernel/engine.js";
import { IntSet } from "../../../src/kernel/int-set.js";
import { Random } from "../../../src/kernel/random.js";
import { checkDefinition, checkEngine, checkProblem } from "../../support/harness.js";
import { call, type Draw, propagated, Ref, type Spec } from "../../support/problem.js";

const FEW = { cases: 24 };

describe.each(["int", "bool"])("on %s", (kind) => {
  const items = (draw: Draw, most: number) =>
    kind === "int" ? draw.intVars(draw.int(0, most), -1, 1) : draw.boolVars(draw.int(0, most + 1));
  checkDefinition(`fzn_lex_less_${kind}`, (draw) => [items(draw, 3), items(draw, 3)], FEW);
  checkDefinition(`fzn_lex_lesseq_${kind}`, (draw) => [items(draw, 3), items(draw, 3)], FEW);
  checkDefinition(`fzn_increasing_${kind}`, (draw) => [items(draw, 4)], FEW);
  checkDefinition(
    `cpg_arg_max_${kind}`,
    (draw) => [items(draw, 4), draw.int(-1, 1), draw.intVar(-1, 3)],
    FEW,
  );
  checkDefinition(
    `cpg_arg_min_${kind}`,
    (draw) => [items(draw, 4), draw.int(-1, 1), draw.intVar(-1, 3)],
    FEW,
  );
});
checkDefinition("fzn_strictly_increasing_int", (draw) => [draw.intVars(draw.int(0, 3), -2, 3)], FEW);
checkDefinition("fzn_all_equal_int", (draw) => [draw.intVars(draw.int(0, 4), -1, 2)], FEW);
checkDefinition(
  "fzn_value_precede_int",
  (draw) => [draw.int(0, 3), draw.int(0, 3), draw.intVars(draw.int(0, 4), 0, 2)],
  FEW,
);
checkDefinition("fzn_value_precede_chain_int", (draw) => [
  draw.array(draw.int(0, 4), () => draw.int(0, 4)),
  draw.intVars(draw.int(0, 4), 0, 3),
]);
checkDefinition(
  "fzn_seq_precede_chain_int",
  (draw) => [draw.intVars(draw.int(0, 4), draw.int(-1, 1), 4)],
  FEW,
);
checkDefinition(
  "fzn_sort",
  (draw) => {
    const n = draw.int(0, 3);
    return [draw.intVars(n, -1, 1), draw.intVars(n, -1, 2)];
  },
  FEW,
);

it.each<[string, Spec[], boolean]>([
  [
    "fzn_lex_less_int",
    [
      [1, 2],
      [1, 2, 0],
    ],
    true,
  ],
  [
    "fzn_lex_lesseq_int",
    [
      [1, 2, 0],
      [1, 2],
    ],
    false,
  ],
  ["fzn_lex_less_int", [[], []], false],
  ["fzn_value_precede_int", [4, 4, [4]], false],
  [
    "fzn_value_precede_chain_int",
    [
      [5, 3, 4],
      [9, 5, 3, 5, 4],
    ],
    true,
  ],
  [
    "fzn_value_precede_chain_int",
    [
      [5, 3, 4],
      [5, 4, 3],
    ],
    false,
  ],
  ["fzn_seq_precede_chain_int", [[-3, 1, 0, 2]], true],
  ["fzn_seq_precede_chain_int", [[1, 3, 2]], false],
  ["cpg_arg_max_int", [[1, 7, 7], 0, 1], true],
  ["cpg_arg_min_int", [[7, 1, 1], 0, 2], false],
  [
    "fzn_sort",
    [
      [10, 9, 10],
      [9, 10, 10],
    ],
    true,
  ],
])("%s%j is %s", (name, args, truth) => {
  expect(call(name, args).definition.holds(args as never)).toBe(truth);
});

it("makes a position strict when the rest cannot be in order", () => {
  const domains = [IntSet.range(1, 3), IntSet.range(1, 3)];
  const calls = [
    call("fzn_lex_lesseq_int", [
      [new Ref(0), 4, 5],
      [new Ref(1), 4, 2],
    ]),
  ];
  expect(propagated({ domains, calls })!.map(String)).toEqual(["{1..2}", "{2..3}"]);
});

it.each([2, 3, 5, 6])("sorts %d items of wide domains, whichever of them are high", (n) => {
  const refs = (from: number) => Array.from({ length: n }, (_, i) => new Ref(from + i));
  const domains = Array.from({ length: 2 * n }, () => IntSet.range(0, 10 ** 12));
  const levels = IntSet.of([5, 10 ** 9]);
  const calls = [call("fzn_sort", [refs(0), refs(n)]), ...refs(0).map((x) => call("set_in", [x, levels]))];
  expect(checkProblem({ domains, calls }, new Random(n))).toHaveLength(2 ** n);
});

checkDefinition(
  "fzn_value_precede_chain_int",
  (draw) => [[1, 2, 3].slice(0, draw.int(0, 3)), draw.intVars(draw.int(0, 4), 0, 3)],
  FEW,
);

describe("a sequence chain beside the maximum of its items", () => {
  const xs = [0, 1, 2, 3].map((i) => new Ref(i));
  const calls = [call("fzn_seq_precede_chain_int", [xs]), call("array_int_maximum", [new Ref(4), xs])];

  it.each([-2, 0, 1])("has the right solutions on values from %d", (low) => {
    const domains = Array.from({ length: 5 }, () => IntSet.range(low, low + 3));
    for (const ordered of [calls, calls.toReversed()])
      checkProblem({ domains, calls: ordered }, new Random(1));
  });

  it("lets a high maximum pull the items up", () => {
    const domains = [...xs.map(() => IntSet.range(1, 4)), IntSet.range(3, 9)];
    domains[3] = IntSet.range(1, 1);
    expect(propagated({ domains, calls })!.map(String)).toEqual(["{1}", "{2}", "{3}", "{1}", "{3}"]);
  });
});

it.each([1, 2, 3, 4, 5, 6])("order statistics sort an array, with seed %i", (seed) => {
  const random = new Random(seed);
  const scope = Scope.root(new Engine());
  const ranges = indices(4).map(() => IntSet.range(random.between(0, 1), random.between(2, 3)));
  const xs = ranges.map((range) => scope.newIntIn(range));
  const ys = xs.map(() => scope.newInt(0, 4));
  postOrderStatistics(scope, xs, ys);
  const inputs = ranges.reduce<number[][]>(
    (rows, range) => rows.flatMap((row) => range.values().map((value) => [...row, value])),
    [[]],
  );
  const expected = inputs.map((row) => [...row, ...row.toSorted()]);
  checkEngine(scope.engine, [...xs, ...ys], random, () => expected, "order statistics");
});

it("a long strict chain settles in linear time", () => {
  const scope = Scope.root(new Engine());
  const xs = indices(500).map(() => scope.newInt(1, 1000));
  postChain(scope, xs, "<");
  scope.engine.propagateFully();
  expect([scope.store.ub(xs[0]), scope.store.lb(xs[499])]).toEqual([501, 500]);
  expect(scope.engine.propagations).toBeLessThan(2000);
});
