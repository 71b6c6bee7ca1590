// Tiny satisfiable models on very wide domains. Search must not take time in proportion to a domain's width.
import { flatZincOf } from "../../bench/support/flatzinc.js";
import { readModel } from "../../src/flatzinc/read/index.js";
import { indices } from "../../src/kernel/arrays.js";
import { sum } from "../../src/kernel/integers.js";
import { Random } from "../../src/kernel/random.js";
import { DEFAULT_OPTIONS } from "../../src/solver/options.js";
import { ModelSolver } from "../../src/solver/solver.js";
import type { Trial } from "./flatzinc-trials.js";

/** A walk through the narrowest domain drawn would take twenty times as many. */
const CONFLICT_BUDGET = 5000;
/** Stops a propagation that creeps. */
const PROPAGATION_BUDGET = 30_000_000;

/** Every constraint holds at a planted point, some of them only just. */
export function wideDomainModel(random: Random): string {
  const width = 10 ** random.between(5, 12);
  const low = random.pick([0, 0, -width]);
  const planted = indices(random.between(2, 4)).map(() => random.between(low, width));
  if (random.chance(0.3)) planted[1] = Math.min(width, planted[0] + random.below(3));
  const declarations = planted.map((_, i) => `var ${low}..${width}: x${i} :: output_var`);
  const free = planted.length;
  const slack = () => random.pick([0, 1, 5, random.below(width)]);
  const some = (count: number) => random.shuffle(indices(planted.length)).slice(0, count);
  const define = (value: number) => {
    declarations.push(`var ${-2 * width}..${2 * width}: x${planted.length}`);
    return `x${planted.push(value) - 1}`;
  };
  const linear = (miss = 0) => {
    const terms = some(random.between(2, 3));
    const weights = terms.map(() => random.pick([1, 1, 1, 2, 3]) * random.pick([1, -1]));
    return `[${weights}], [${terms.map((i) => `x${i}`)}], ${sum(terms.map((i, k) => weights[k] * planted[i])) + miss}`;
  };
  const kinds = [
    () => [`int_lin_le(${linear(slack())})`],
    () => [`int_lin_le(${linear(slack())})`],
    () => [`int_lin_eq(${linear()})`],
    () => [`int_lin_ne(${linear(random.pick([1, -1]))})`],
    ([a, b] = some(2)) => [`int_max(x${a}, x${b}, ${define(Math.max(planted[a], planted[b]))})`],
    ([a, b] = some(2)) => [`int_min(x${a}, x${b}, ${define(Math.min(planted[a], planted[b]))})`],
    ([a, b] = random.shuffle(indices(free))) => {
      const difference = define(planted[a] - planted[b]);
      const distance = Math.abs(planted[a] - planted[b]);
      const result = define(distance);
      return [
        `int_lin_eq([1,-1,-1], [x${a},x${b},${difference}], 0)`,
        `int_abs(${difference}, ${result})`,
        `int_le(${result}, ${distance + slack()})`,
      ];
    },
    () => {
      const [first, second] = [0, 1].map(
        () => `b${declarations.push(`var bool: b${declarations.length}`) - 1}`,
      );
      return [
        `int_lin_le_reif(${linear(slack())}, ${first})`,
        `int_lin_le_reif(${linear(-1 - slack())}, ${second})`,
        `bool_clause([${random.shuffle([first, second])}], [])`,
      ];
    },
  ];
  const constraints = indices(random.between(2, 4)).flatMap(() => random.pick(kinds)());
  return flatZincOf(
    declarations,
    constraints,
    random.pick(["satisfy", "satisfy", "minimize x0", "maximize x1"]),
  );
}

/** What is wrong with the search for a solution, and for the best if there is an objective. */
export function faultWithinBudget(text: string, seed = 0): string | undefined {
  const solver = new ModelSolver(readModel(Buffer.from(text)), { ...DEFAULT_OPTIONS, seed });
  for (let solutions = 0; ;) {
    const step = solver.advance(-1);
    if (step === "exhausted") return solutions > 0 ? undefined : "there is a solution";
    if (step === "solution" && solver.objective === undefined) return undefined;
    if (step === "solution") solutions++;
    const { failures, propagations } = solver.statistics() as Record<string, number>;
    if (failures + solutions > CONFLICT_BUDGET)
      return `no end after ${failures} conflicts and ${solutions} solutions`;
    if (propagations > PROPAGATION_BUDGET)
      return `no end after ${propagations} propagations and ${failures} conflicts`;
  }
}

export const wideDomainTrial: Trial = async (seed, tally) => {
  const text = wideDomainModel(new Random(seed));
  tally.add("models on wide domains");
  const fault = faultWithinBudget(text, seed % 2 === 0 ? 0 : seed);
  return fault && `${fault}\n${text}`;
};
