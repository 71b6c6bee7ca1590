import { expect, it } from "vitest";
import { luby } from "../../src/search/restarts.js";
import { solveAll } from "../support/solve.js";

const numbersIn = (solution: string) => [...solution.matchAll(/= (-?\d+)/g)].map((match) => Number(match[1]));

function valueOrder(choice: string, domain = "{1,2,3,7,20}", seed = 0) {
  const model = `var ${domain}: x :: output_var; solve :: int_search([x], input_order, ${choice}, complete) satisfy;`;
  return solveAll(model, { seed }).solutions.flatMap(numbersIn);
}

it.each([
  ["indomain", [1, 2, 3, 7, 20]],
  ["indomain_min", [1, 2, 3, 7, 20]],
  ["indomain_max", [20, 7, 3, 2, 1]],
  ["indomain_median", [3, 2, 7, 1, 20]],
  ["indomain_middle", [7, 3, 2, 1, 20]],
  ["indomain_split", [1, 2, 3, 7, 20]],
  ["indomain_reverse_split", [20, 7, 3, 2, 1]],
  ["indomain_interval", [1, 2, 3, 7, 20]],
  ["outdomain_min", [20, 7, 3, 2, 1]],
  ["outdomain_max", [1, 2, 3, 7, 20]],
  ["outdomain_median", [20, 1, 7, 2, 3]],
])("%s tries values in its order", (choice, order) => {
  expect(valueOrder(choice)).toEqual(order);
});

it.each(["indomain_random", "outdomain_random", "indomain_split_random"])("%s follows the seed", (choice) => {
  const [first, again, other] = [1, 1, 2].map((seed) => valueOrder(choice, "1..12", seed));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
  expect(new Set(first).size).toBe(12);
});

/** The variable decided first is the last to change. */
function firstDecided(selection: string) {
  const { solutions } = solveAll(
    `var 3..5: a :: output_var; var 4..5: b :: output_var; var 2..6: c :: output_var;
     var 0..2: d :: output_var; var {4,5,9}: e :: output_var; var {1,5,6}: f :: output_var;
     var 50..99: far; var 50..99: other;
     constraint int_lin_ne([1,1,1], [e,far,other], 120); constraint int_lin_ne([1,1,1], [e,far,other], 121);
     solve :: int_search([a,b,c,d,e,f], ${selection}, indomain_min, complete) satisfy;`,
    { presolve: false },
  );
  const rows = solutions.map(numbersIn);
  const firstChange = rows[0].map((value, i) => rows.findIndex((row) => row[i] !== value));
  return "abcdef"[firstChange.indexOf(Math.max(...firstChange))];
}

it.each([
  ["input_order", "a"],
  ["first_fail", "b"],
  ["most_constrained", "b"],
  ["anti_first_fail", "c"],
  ["smallest", "d"],
  ["largest", "e"],
  ["max_regret", "f"],
  ["occurrence", "e"],
  ["dom_w_deg", "e"],
  ["impact", "a"],
])("%s decides %s first", (selection, expected) => {
  expect(firstDecided(selection)).toBe(expected);
});

it("runs seq_search in order, and gives values to variables that it does not name", () => {
  const { solutions } =
    solveAll(`var 1..2: x :: output_var; var 1..2: y :: output_var; var 1..2: z :: output_var;
    solve :: seq_search([int_search([y], input_order, indomain_max, complete),
                         int_search([x], input_order, indomain_min, complete)]) satisfy;`);
  expect(solutions.map((s) => numbersIn(s).join(""))).toEqual([
    "121",
    "122",
    "221",
    "222",
    "111",
    "112",
    "211",
    "212",
  ]);
});

it.each([
  ["indomain_min", /1\.\.2|\{1, ?2\}/],
  ["indomain_max", /3\.\.4|\{3, ?4\}/],
  ["outdomain_min", /3\.\.4|\{3, ?4\}/],
])("follows set_search with %s", (choice, expected) => {
  const { solutions } = solveAll(`var set of 1..4: s :: output_var; constraint set_card(s, 2);
    solve :: set_search([s], input_order, ${choice}, complete) satisfy;`);
  expect(solutions[0]).toMatch(expected);
  expect(solutions).toHaveLength(6);
});

it("starts from a warm start, passing over values that cannot be", () => {
  const { solutions } =
    solveAll(`var 1..9: x :: output_var; var 1..9: y :: output_var; constraint int_lt(x, y);
    solve :: int_search([x,y], input_order, indomain_min, complete) :: warm_start([x,y], [5,2]) satisfy;`);
  expect(numbersIn(solutions[0])).toEqual([5, 6]);
  expect(new Set(solutions).size).toBe(36);
});

it("warns once of each unknown annotation, and still solves", () => {
  const { solutions, warnings } = solveAll(`var 1..2: x :: output_var;
    solve :: seq_search([magic(x), magic(x), int_search([x], cleverest, indomain_max, complete)]) satisfy;`);
  expect(warnings.map((warning) => warning.split(" ").at(-1))).toEqual(["magic", "cleverest"]);
  expect(solutions.flatMap(numbersIn)).toEqual([2, 1]);
});

it("shows each assignment of the output once, even when search decides hidden variables first", () => {
  for (const learning of [true, false]) {
    const { solutions } = solveAll(
      `var 1..4: x :: output_var; var 1..4: hidden; constraint int_le(hidden, x);
       solve :: int_search([hidden, x], input_order, indomain_max, complete) satisfy;`,
      { learning },
    );
    expect(solutions.flatMap(numbersIn)).toEqual([4, 3, 2, 1]);
  }
});

function pigeons(annotation: string) {
  const names = [..."abcdef"];
  const apart = names.flatMap((x, i) => names.slice(0, i).map((y) => `constraint int_ne(${x}, ${y});`));
  return solveAll(
    `${names.map((x) => `var 1..5: ${x};`).join("")} ${apart.join("")}
    solve :: int_search([${names}], input_order, indomain_min, complete) :: ${annotation} satisfy;`,
    { presolve: false },
  );
}

it.each(["restart_constant(3)", "restart_linear(2)", "restart_luby(2)", "restart_geometric(1.5, 2)"])(
  "%s restarts, and search stays complete",
  (annotation) => {
    const { solutions, statistics } = pigeons(annotation);
    expect(solutions).toEqual([]);
    expect(statistics.restarts).toBeGreaterThan(1);
  },
);

it("does not restart under restart_none", () => {
  expect(pigeons("restart_none").statistics.restarts).toBe(0);
});

it("counts the Luby sequence", () => {
  expect(Array.from({ length: 15 }, (_, run) => luby(run))).toEqual([
    1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8,
  ]);
});
