// Random models with floats, in a form that can be written as FlatZinc, given to HiGHS, and evaluated at a point.
import { formatSolution } from "../../src/flatzinc/output.js";
import { readModel } from "../../src/flatzinc/read/index.js";
import type { Random } from "../../src/kernel/random.js";
import { DEFAULT_OPTIONS, type SolverOptions } from "../../src/solver/options.js";
import { createSolver } from "../../src/solver/steering/index.js";

export interface Column {
  readonly isInteger: boolean;
  readonly low: number;
  readonly high: number;
}

export interface Sum {
  /** One for each column. */
  readonly weights: readonly number[];
  readonly relation: "le" | "ge" | "eq";
  readonly side: number;
}

/** `x<result> = name(x<args>)`. */
export interface Call {
  readonly name: string;
  readonly args: readonly number[];
  readonly result: number;
  /** A constant last argument. */
  readonly constant?: number;
}

export interface FloatModel {
  readonly columns: Column[];
  /** Some sum of each list holds. */
  readonly choices: Sum[][];
  readonly calls: Call[];
  readonly cost: readonly number[];
  readonly goal: "minimize" | "maximize" | "satisfy";
}

const float = (value: number) =>
  Number.isInteger(value) ? value.toFixed(1) : `${value}`.replace("Infinity", "infinity");

/** Column `j` is the float `x<j>`, and the objective is `z`. */
export function toFlatZinc({ columns, choices, calls, cost, goal }: FloatModel) {
  const [declarations, constraints]: string[][] = [["var float: z :: output_var;"], []];
  columns.forEach(({ isInteger, low, high }, j) => {
    const isFree = low === -Infinity && high === Infinity;
    declarations.push(
      `var ${isFree || isInteger ? "float" : `${float(low)}..${float(high)}`}: x${j} :: output_var;`,
    );
    if (!isInteger) return;
    declarations.push(`var ${`${low}..${high}`.replaceAll("Infinity", "infinity")}: n${j};`);
    constraints.push(`int2float(n${j}, x${j})`);
  });
  const terms = (weights: readonly number[], last: string) => {
    const used = [...weights.keys()].filter((j) => weights[j] !== 0);
    return `[${used.map((j) => float(weights[j]))}], [${used.map((j) => (j < columns.length ? `x${j}` : last))}]`;
  };
  choices.forEach((sums, i) => {
    const [form, guards] = [
      sums.length === 1 ? "" : i % 2 === 0 ? "_reif" : "_imp",
      sums.map((_, k) => `b${i}_${k}`),
    ];
    sums.forEach(({ weights, relation, side }, k) =>
      constraints.push(
        `float_lin_${relation}${form}(${terms(weights, "")}, ${float(side)}${form && `, ${guards[k]}`})`,
      ),
    );
    if (form === "") return;
    // Both directions of a printed guard are posted. A sample could lie in the margin between them.
    const isPrinted = calls.length === 0 && columns.length % 2 === 0;
    declarations.push(...guards.map((guard) => `var bool: ${guard}${isPrinted ? " :: output_var" : ""};`));
    constraints.push(`bool_clause([${guards}], [])`);
  });
  for (const { name, args, constant, result } of calls) {
    const operands = [...args.map((j) => `x${j}`), ...(constant === undefined ? [] : [float(constant)])];
    constraints.push(`float_${name}(${operands}, x${result})`);
  }
  constraints.push(`float_lin_eq(${terms([...cost, -1], "z")}, 0.0)`);
  const solve = goal === "satisfy" ? "solve satisfy;" : `solve ${goal} z;`;
  return [...declarations, ...constraints.map((text) => `constraint ${text};`), solve].join("\n");
}

export const dot = (weights: readonly number[], point: readonly number[]) =>
  weights.reduce((total, weight, j) => total + weight * point[j], 0);

export function drawWeights(random: Random, count: number) {
  const scale = random.pick([1, 1, 10, 10, 100]);
  return Array.from({ length: count }, () =>
    random.chance(0.6) ? random.between(-9 * scale, 9 * scale) / scale : 0,
  );
}

/** A sum whose side is near its value at `point`, and mostly allows it. */
export function drawSum(
  random: Random,
  point: readonly number[],
  relations: readonly Sum["relation"][],
): Sum {
  const [weights, relation] = [drawWeights(random, point.length), random.pick(relations)];
  const slack = relation === "eq" ? 0 : random.pick([0, 0, 0.5, 3, 10, -2]) * (relation === "le" ? 1 : -1);
  return { weights, relation, side: Number((dot(weights, point) + slack).toFixed(4)) };
}

/** The same model in other units, which differ by up to a factor of a million. */
export function rescaled(model: FloatModel, random: Random): FloatModel {
  const units = model.columns.map(({ isInteger }) => (isInteger ? 1 : 10 ** random.between(-2, 4)));
  const times = (value: number, factor: number) => Number((value * factor).toPrecision(12));
  const converted = (weights: readonly number[], factor: number) =>
    weights.map((w, j) => times(w, factor / units[j]));
  const convert = ({ weights, relation, side }: Sum, factor: number) => ({
    weights: converted(weights, factor),
    relation,
    side: times(side, factor),
  });
  return {
    ...model,
    columns: model.columns.map(({ isInteger, low, high }, j) => ({
      isInteger,
      low: times(low, units[j]),
      high: times(high, units[j]),
    })),
    choices: model.choices.map((sums) => sums.map((sum) => convert(sum, 10 ** random.between(0, 4)))),
    cost: converted(model.cost, 1),
  };
}

export function drawLinearModel(random: Random): FloatModel {
  const [integerChance, openChance] = [random.pick([0, 0.3, 0.6, 1]), random.pick([0, 0, 0.5])];
  const size = random.pick([3, 6, 6, 12]);
  const columns = Array.from({ length: random.between(1, size) }, (): Column => {
    const isInteger = random.chance(integerChance);
    const low = random.pick([0, 0, -3, 2]);
    const high = low + (isInteger ? random.pick([1, 1, 4, 9]) : random.pick([1, 7.5, 100, 20_000]));
    const isOpen = () => !isInteger && random.chance(openChance);
    return { isInteger, low: isOpen() ? -Infinity : low, high: isOpen() ? Infinity : high };
  });
  const point = columns.map(({ isInteger, low, high }) => {
    const [first, last] = [Math.max(low, -5), Math.min(high, 20)];
    return isInteger ? random.between(first, last) : random.between(4 * first, 4 * last) / 4;
  });
  // HiGHS is asked once for each way of choosing.
  const choices = Array.from({ length: random.between(1, size) }, (_, i) =>
    Array.from({ length: i < 2 && random.chance(0.3) ? 2 : 1 }, () =>
      drawSum(random, point, ["le", "le", "ge", "ge", "eq"]),
    ),
  );
  const goal = random.pick(["minimize", "minimize", "maximize", "maximize", "satisfy"] as const);
  return { columns, choices, calls: [], cost: drawWeights(random, columns.length), goal };
}

export type Status = "optimal" | "satisfied" | "unsatisfiable" | "unbounded" | "undecided";

/** Solves as the command does, but gives up after this many slices of a few steps, so that no clock is involved. */
export function solveFloats(flatZinc: string, options: Partial<SolverOptions> = {}, mostSlices = 50_000) {
  const model = readModel(new TextEncoder().encode(flatZinc));
  const warnings: string[] = [];
  const solver = createSolver(model, { ...DEFAULT_OPTIONS, warn: (text) => warnings.push(text), ...options });
  const solutions: string[] = [];
  let status: Status = "undecided";
  for (let slices = 0; slices < mostSlices && status === "undecided"; slices++) {
    const outcome = solver.advance(-1);
    if (outcome === "solution") solutions.push(formatSolution(model, solver.values));
    if (outcome === "solution" && !model.objective && !options.enumerate) status = "satisfied";
    if (outcome !== "exhausted") continue;
    if (solver.isInconclusive) break;
    status = solver.isUnbounded ? "unbounded" : solutions.length > 0 ? "optimal" : "unsatisfiable";
  }
  const lines = [...(solutions.at(-1) ?? "").matchAll(/^(\w+) = (.*);$/gm)];
  const values = Object.fromEntries(lines.map(([, name, value]) => [name, Number(value)]));
  return {
    status,
    solutions,
    values,
    warnings,
    objective: solver.objective,
    statistics: solver.statistics(),
  };
}
