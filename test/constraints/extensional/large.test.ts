// The forms that only large tables and diagrams take.
import { expect, it } from "vitest";
import { define } from "../../../src/constraints/definition.js";
import { Automaton } from "../../../src/constraints/extensional/automaton.js";
import { CompactTable } from "../../../src/constraints/extensional/compact-table.js";
import { postNoPath } from "../../../src/constraints/extensional/diagram-clauses.js";
import { IntSet } from "../../../src/kernel/int-set.js";
import { Random } from "../../../src/kernel/random.js";
import { checkDefinition, checkProblem } from "../../support/harness.js";
import { call, Draw, post } from "../../support/problem.js";

it("finds the rows of a table of many words that meet a sum", () => {
  const draw = new Draw(new Random(1));
  // The last column has symbols in few rows, and the others in many.
  const highs = [9, 9, 9, 299];
  const xs = highs.map((high) => draw.fresh(IntSet.range(0, high)));
  const rows = draw.array(5100, () => highs.map((high) => draw.int(0, high)));
  const calls = [call("cpg_table_int", [xs, rows.flat()]), call("int_lin_eq", [[9, 11, 13, -1], xs, 0])];
  const problem = { domains: draw.domains, calls };
  const wanted = rows.filter(([a, b, c, d]) => 9 * a + 11 * b + 13 * c === d);
  expect(post(problem).engine.propagators[0]).toBeInstanceOf(CompactTable);
  expect(checkProblem(problem, draw.random, wanted).length).toBeGreaterThan(5);
});

it("reads the wide labels of a diagram in pieces", () => {
  const draw = new Draw(new Random(1));
  const [x, y] = draw.array(2, () => draw.fresh(IntSet.range(0, 2000)));
  const labels = [
    IntSet.range(0, 900),
    IntSet.range(800, 1500),
    IntSet.range(0, 600),
    IntSet.range(1400, 2000),
  ];
  const calls = [
    call("cpg_mdd", [[x, y], [1, 2, 2], [1, 1, 2, 3], labels, [2, 3, 0, 0]]),
    call("int_lin_eq", [[1, 100], [x, y], 60_850]),
  ];
  expect(checkProblem({ domains: draw.domains, calls }, draw.random, [[850, 600]])).toHaveLength(1);
});

checkDefinition(
  define({
    name: "an automaton forbidden without its complement",
    signature: ["var int[]", "int", "set", "set[]", "int", "set"],
    holds: ([word, ...parts]) => new Automaton(...parts).costOf(word) === undefined,
    post: (scope, [word, ...parts]) => postNoPath(scope, new Automaton(...parts).diagram(scope.store, word)),
  }),
  (draw) => [
    draw.intVars(draw.int(0, 4), 0, 2),
    3,
    IntSet.range(1, 2),
    draw.array(6, () => draw.set(1, 3)),
    1,
    draw.set(1, 3),
  ],
  { cases: 18 },
);
