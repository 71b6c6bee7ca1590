import { indices } from "../../src/kernel/arrays.js";
import { Random } from "../../src/kernel/random.js";
import { flatZincOf } from "../support/flatzinc.js";

/** A job shop with a weighted sum of completion times, far too large to solve. */
export function jobShop(size = 15): string {
  const random = new Random(1);
  const horizon = 99 * size * size;
  const jobs = Array.from({ length: size }, (_, job) =>
    random
      .shuffle(indices(size))
      .map((machine) => ({ name: `s${job}_${machine}`, machine, length: random.between(1, 99) })),
  );
  const constraints = jobs.flatMap((tasks) =>
    tasks
      .slice(1)
      .map(({ name }, i) => `int_lin_le([1, -1], [${tasks[i].name}, ${name}], ${-tasks[i].length})`),
  );
  for (let machine = 0; machine < size; machine++) {
    const tasks = jobs.flat().filter((task) => task.machine === machine);
    constraints.push(
      `fzn_disjunctive([${tasks.map(({ name }) => name)}], [${tasks.map(({ length }) => length)}])`,
    );
  }
  const weights = jobs.map(() => random.between(1, 9));
  constraints.push(`int_lin_eq([${weights}, -1], [${jobs.map((tasks) => tasks.at(-1)!.name)}, cost], 0)`);
  const starts = jobs.flat().map(({ name }) => `var 0..${horizon}: ${name}`);
  return flatZincOf([...starts, "var int: cost :: output_var"], constraints, "minimize cost");
}

/** A knapsack with five limits and values that follow the weights. The relaxation is tight, and yet proves little. */
export function knapsack(size = 100): string {
  const random = new Random(1);
  const items = indices(size).map((i) => `x${i}`);
  const weights = indices(5).map(() => items.map(() => random.between(1, 1000)));
  const values = items.map((_, i) => weights.reduce((total, row) => total + row[i], random.below(50)));
  const limits = weights.map((row) => `int_lin_le([${row}], [${items}], ${250 * size})`);
  return flatZincOf(
    [...items.map((x) => `var 0..1: ${x}`), "var int: value :: output_var"],
    [...limits, `int_lin_eq([${values}, -1], [${items}, value], 0)`],
    "maximize value",
  );
}

/** Permutations of twelve under a weighted sum, which search has to fail on now and then. */
export function permutations(): string {
  const names = Array.from({ length: 12 }, (_, i) => `p${i}`);
  const weighted = `int_lin_le([${names.map((_, i) => i + 1)}], [${names}], 640)`;
  const declarations = names.map((name) => `var 1..12: ${name} :: output_var`);
  return flatZincOf(declarations, [`fzn_all_different_int([${names}])`, weighted], "satisfy");
}

/** A cycle through a power, which moves a bound by one each turn and so propagates for days. */
export function longPropagation(): string {
  const declarations = ["var 2..1000000000000: x", "var 1..2: y", "var 0..1000000000000: z"];
  return flatZincOf(declarations, ["int_pow(x, y, z)", "int_lt(z, x)"], "satisfy");
}
