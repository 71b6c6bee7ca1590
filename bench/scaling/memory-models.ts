import { Random } from "../../src/kernel/random.js";
import { flatZincOf } from "../support/flatzinc.js";

/** A FlatZinc model of one constraint, and a search that finds a solution with hardly a failure. */
export type Generator = (size: number) => string;

const TABLE_ARITY = 6;
const TABLE_VALUES = 50;

function model(count: number, domain: string, constraint: string, choice: string): string {
  const names = Array.from({ length: count }, (_, i) => `x${i}`);
  const declarations = [
    ...names.map((name) => `var ${domain}: ${name}`),
    `array [1..${count}] of var int: xs :: output_array([1..${count}]) = [${names}]`,
  ];
  return flatZincOf(
    declarations,
    [constraint],
    `:: int_search(xs, ${choice}, indomain_min, complete) satisfy`,
  );
}

function numbers(random: Random, count: number, high: number): number[] {
  return Array.from({ length: count }, () => random.between(1, high));
}

/** The horizon is far longer than the schedule, so a cost in proportion to it would show. */
export const cumulative: Generator = (tasks) => {
  const random = new Random(1);
  const [durations, demands] = [numbers(random, tasks, 1000), numbers(random, tasks, 10)];
  return model(tasks, "0..1000000000", `fzn_cumulative(xs, [${durations}], [${demands}], 40)`, "smallest");
};

export const table: Generator = (rows) => {
  const cells = numbers(new Random(1), rows * TABLE_ARITY, TABLE_VALUES);
  return model(TABLE_ARITY, `1..${TABLE_VALUES}`, `cpg_table_int(xs, [${cells}])`, "input_order");
};
