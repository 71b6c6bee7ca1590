// Linear and mixed models must agree with HiGHS. Non-linear ones must not be contradicted by sampling or by Gecode.
import { execa } from "execa";
import loadHighs from "highs";
import { COMPARISONS } from "../../src/constraints/linear/post.js";
import { Random } from "../../src/kernel/random.js";
import type { Trial } from "./flatzinc-trials.js";
import {
  type Call,
  type Column,
  dot,
  drawLinearModel,
  drawSum,
  drawWeights,
  type FloatModel,
  rescaled,
  solveFloats,
  type Sum,
  toFlatZinc,
} from "./float-models.js";

const highs = await loadHighs();
const TOLERANCE = 1e-6;
/** The gap, and what the tolerances of two solvers can add to it. */
const AGREEMENT = 1e-5;
const SAMPLES = 2000;

const FUNCTIONS: Record<string, (x: number, y: number) => number> = {
  ...Object.fromEntries(
    "abs sqrt exp log2 log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh min max pow"
      .split(" ")
      .map((name) => [name, Math[name as "max"]]),
  ),
  ln: Math.log,
  times: (x, y) => x * y,
  div: (x, y) => x / y,
};
const BINARY = ["times", "times", "times", "times", "div", "pow", "min", "max"];
const KNOWN_TO_GECODE = ["times", "div", "abs", "min", "max", "sqrt"];

function evaluate({ name, args, constant }: Call, point: readonly number[]) {
  const operands = [...args.map((j) => point[j]), ...(constant === undefined ? [] : [constant])];
  return FUNCTIONS[name](...(operands as [number, number]));
}

function isSolution({ columns, choices, calls }: FloatModel, point: readonly number[], tolerance: number) {
  const slack = (...sizes: number[]) => tolerance * Math.max(1, ...sizes.map(Math.abs));
  const holds = ({ weights, relation, side }: Sum) => {
    const excess = dot(weights, point) - side;
    const off = relation === "le" ? excess : relation === "ge" ? -excess : Math.abs(excess);
    return off <= slack(...weights.map((weight, j) => weight * point[j]));
  };
  return (
    columns.every(
      ({ isInteger, low, high }, j) =>
        point[j] >= low && point[j] <= high && (!isInteger || Number.isInteger(point[j])),
    ) &&
    choices.every((sums) => sums.some(holds)) &&
    calls.every((call) => Math.abs(evaluate(call, point) - point[call.result]) <= slack(point[call.result]))
  );
}

/** Solves under a drawn configuration. Costs are to be minimised. */
function run(model: FloatModel, random: Random) {
  const options = {
    learning: random.chance(0.85),
    presolve: random.chance(0.7),
    disjunctions: random.pick(["auto", "all", "off"] as const),
    seed: random.below(3),
  };
  const text = toFlatZinc(model);
  const { status, values, solutions } = solveFloats(text, options, 5000);
  const point = model.columns.map((_, j) => values[`x${j}`]);
  const costOf = (at: readonly number[]) => signOf(model) * dot(model.cost, at);
  return {
    status,
    costOf,
    cost: solutions.length > 0 ? costOf(point) : Infinity,
    isValid: solutions.length === 0 || isSolution(model, point, TOLERANCE),
    report: (fault: string) =>
      `% ${fault}; ${status} with ${JSON.stringify({ ...options, ...values })}\n${text}`,
  };
}

const signOf = ({ goal }: FloatModel) => (goal === "minimize" ? 1 : goal === "maximize" ? -1 : 0);
const isBelow = (a: number, b: number) =>
  a < b && !(b - a <= AGREEMENT * Math.max(1, Math.min(Math.abs(a), Math.abs(b))));

/** The least cost: Infinity if there is no solution, and -Infinity if there is no least. */
function costByHighs(columns: readonly Column[], sums: readonly Sum[], cost: readonly number[]): number {
  const terms = (weights: readonly number[]) =>
    weights.map((w, j) => `${w < 0 ? "-" : "+"} ${Math.abs(w)} x${j}`).join(" ");
  const text = [
    ...["Minimize", terms(cost), "Subject To"],
    ...sums.map(
      ({ weights, relation, side }) =>
        `${terms(weights)} ${{ le: "<=", ge: ">=", eq: "=" }[relation]} ${side}`,
    ),
    ...["Bounds", ...columns.map(({ low, high }, j) => `${low} <= x${j} <= ${high}`)],
    ...["General", ...columns.flatMap(({ isInteger }, j) => (isInteger ? [`x${j}`] : [])), "End"],
  ];
  const options = {
    presolve: "off",
    mip_rel_gap: 0,
    mip_abs_gap: 0,
    mip_feasibility_tolerance: 1e-8,
  } as const;
  const { Status, ObjectiveValue } = highs.solve(text.join("\n"), options);
  if (Status === "Optimal" || Status === "Infeasible")
    return Status === "Optimal" ? ObjectiveValue : Infinity;
  if (cost.every((weight) => weight === 0)) throw new Error(`HiGHS ended with ${Status}`);
  return costByHighs(
    columns,
    sums,
    cost.map(() => 0),
  ) === Infinity
    ? Infinity
    : -Infinity;
}

export const linearFloatTrial: Trial = async (seed, tally) => {
  const random = new Random(seed);
  const model = drawLinearModel(random);
  const ways = model.choices.reduce<Sum[][]>(
    (so, sums) => so.flatMap((way) => sums.map((sum) => [...way, sum])),
    [[]],
  );
  const cost = model.cost.map((weight) => signOf(model) * weight + 0);
  const expected = Math.min(...ways.map((sums) => costByHighs(model.columns, sums, cost)));
  const ours = run(random.chance(0.3) ? rescaled(model, random) : model, random);
  tally.add(`linear floats ${ours.status}`);
  if (!ours.isValid) return ours.report("the solution is wrong");
  const found = ours.status === "unbounded" ? -Infinity : ours.cost;
  const differs = ours.status === "undecided" || isBelow(found, expected) || isBelow(expected, found);
  return differs ? ours.report(`HiGHS has the cost ${expected}`) : undefined;
};

/** Decimals over small integers must have exactly the solutions that whole-number arithmetic finds. */
export const scaledFloatTrial: Trial = async (seed, tally) => {
  const random = new Random(seed);
  const lines = [0, 1].flatMap((i) => [
    `var 1..4: n${i} :: output_var;`,
    `var float: x${i};`,
    `constraint int2float(n${i}, x${i});`,
  ]);
  /** For each float, its value in units of 1e-8 for given integers, and how many decimals it can have. */
  const floats = [0, 1].map((i) => ({ at: (n: number[]) => n[i] * 1e8, decimals: 0 }));
  const pick = (decimals: number) =>
    random.pick([...floats.keys()].filter((j) => floats[j].decimals <= decimals));
  for (let k = 2; k < 6; k++) {
    const [i, j, a, b] = [pick(4), pick(4), random.between(-20, 20), random.between(-20, 20)];
    const [x, y, decimals] = [floats[i].at, floats[j].at, Math.max(floats[i].decimals, floats[j].decimals)];
    const [call, at, places] = random.pick<[string, (n: number[]) => number, number]>([
      // `0.1 * a` has the error that the compiler would leave.
      [
        `float_lin_eq([${0.1 * a}, ${b / 10}, -1.0], [x${i}, x${j}, x${k}], 0.0)`,
        (n) => (a * x(n) + b * y(n)) / 10,
        decimals + 1,
      ],
      [
        `float_times(x${i}, x${j}, x${k})`,
        (n) => (x(n) / 1e4) * (y(n) / 1e4),
        floats[i].decimals + floats[j].decimals,
      ],
      [`float_max(x${i}, x${j}, x${k})`, (n) => Math.max(x(n), y(n)), decimals],
      [`float_min(x${i}, ${a / 10}, x${k})`, (n) => Math.min(x(n), a * 1e7), decimals + 1],
      [`float_abs(x${i}, x${k})`, (n) => Math.abs(x(n)), decimals],
      [
        `array_var_float_element(n0, [x${i}, ${a / 4}, x${j}, 0.0], x${k})`,
        (n) => [x(n), a * 25e6, y(n), 0][n[0] - 1],
        decimals + 2,
      ],
    ]);
    lines.push(`var -1e5..1e5: x${k};`, `constraint ${call};`);
    floats.push({ at, decimals: places });
  }
  const [relation, compare] = random.pick(Object.entries({ le: "<=", lt: "<", eq: "=", ne: "!=" } as const));
  const last = floats[5].at;
  const side = last([random.between(1, 4), random.between(1, 4)]) + random.pick([0, 0, 0, 1e5]);
  lines.push(
    "var bool: b :: output_var;",
    `constraint float_${relation}_reif(x5, ${side / 1e8}, b);`,
    "solve satisfy;",
  );
  const points = Array.from({ length: 16 }, (_, i) => [1 + (i >> 2), 1 + (i & 3)]);
  const expected = points
    .filter((n) => floats.every(({ at }) => Math.abs(at(n)) <= 1e13))
    .map((n) => `n0 = ${n[0]};\nn1 = ${n[1]};\nb = ${COMPARISONS[compare](last(n), side)};\n`);
  const { solutions, statistics } = solveFloats(lines.join("\n"), {
    enumerate: true,
    presolve: random.chance(0.5),
  });
  tally.add(`scaled floats ${"relaxationSolves" in statistics ? "continuous" : "exact"}`);
  return solutions.sort().join() === expected.join()
    ? undefined
    : `% expected ${expected}\n${lines.join("\n")}`;
};

/** Each result is a function of earlier columns, so a point is given by its first few. */
function drawCurvedModel(random: Random, names: readonly string[]): FloatModel {
  const columns = Array.from({ length: random.between(1, 3) }, (): Column => {
    const low = random.pick([-3, -1, 0, 0, 1]);
    return { isInteger: random.chance(0.25), low, high: low + random.pick([1, 2, 6]) };
  });
  const calls = Array.from({ length: random.between(1, 4) }, (): Call => {
    const name = random.pick(random.chance(0.4) ? BINARY.filter((name) => names.includes(name)) : names);
    const constant =
      name === "pow" && random.chance(0.6) ? random.pick([-2, -1, 0, 0.5, 1.5, 3, 4]) : undefined;
    const arity = BINARY.includes(name) && constant === undefined ? 2 : 1;
    const args = Array.from({ length: arity }, () => random.below(columns.length));
    return { name, args, constant, result: columns.push({ isInteger: false, low: -1000, high: 1000 }) - 1 };
  });
  const goal = random.pick(["minimize", "maximize", "minimize", "satisfy"] as const);
  const model = { columns, calls, choices: [], cost: drawWeights(random, columns.length), goal };
  const near = sample(model, random).map((value) => (Math.abs(value) < 100 ? value : 0));
  const choices = Array.from({ length: random.below(4) }, () =>
    Array.from({ length: random.pick([1, 1, 2]) }, () =>
      drawSum(random, near, ["le", "ge", "le", "ge", "eq"]),
    ),
  );
  return { ...model, choices };
}

function sample({ columns, calls }: FloatModel, random: Random) {
  const point = columns.map(({ isInteger, low, high }) =>
    isInteger || random.chance(0.2) ? random.between(low, high) : low + random.fraction() * (high - low),
  );
  // A divisor must differ from zero by the tolerance.
  for (const call of calls)
    point[call.result] =
      call.name === "div" && Math.abs(point[call.args[1]]) < TOLERANCE ? NaN : evaluate(call, point);
  return point;
}

export const curvedFloatTrial: Trial = async (seed, tally) => {
  const random = new Random(seed);
  const model = drawCurvedModel(random, Object.keys(FUNCTIONS));
  const ours = run(model, random);
  tally.add(`curved floats ${ours.status}`);
  if (!ours.isValid) return ours.report("the solution is wrong");
  if (ours.status === "unbounded") return ours.report("every variable is bounded");
  for (let i = 0; i < SAMPLES && ours.status !== "undecided"; i++) {
    const point = sample(model, random);
    if (isSolution(model, point, 0) && isBelow(ours.costOf(point), ours.cost))
      return ours.report(`it missed ${point}`);
  }
  return undefined;
};

/** Gecode has no transcendental functions as packaged. Its solution counts only if it is one. */
export const gecodeFloatTrial: Trial = async (seed, tally) => {
  const random = new Random(seed);
  const drawn = drawCurvedModel(random, KNOWN_TO_GECODE);
  const model = { ...drawn, choices: drawn.choices.map(([sum]) => [{ ...sum, ...flipped(sum) }]) };
  const ours = run(model, random);
  if (!ours.isValid) return ours.report("the solution is wrong");
  // Gecode refuses a sum of unbounded floats.
  const input = toFlatZinc(model).replaceAll("var float", "var -1e6..1e6");
  // Its bounds can creep for ever, and then no limit of its own takes effect.
  const flags = ["-a", "-node", "3000", "-step", "0.001", "-"];
  const { stdout, stderr, exitCode } = await execa("fzn-gecode", flags, {
    input,
    timeout: 1000,
    reject: false,
  });
  // A run that is killed, or that aborts, has no exit code. Its solutions so far still count.
  if (exitCode) return ours.report(`Gecode refused the model: ${stderr}`);
  const solutions = stdout.split("----------").slice(0, -1);
  const points = solutions
    .map((text) => model.columns.map((_, j) => Number(new RegExp(`x${j} = (.*);`).exec(text)![1])))
    .filter((point) => isSolution(model, point, 1e-12))
    .filter((point) =>
      model.calls.every(({ name, args }) => name !== "div" || Math.abs(point[args[1]]) >= TOLERANCE),
    );
  tally.add(`Gecode floats ${points.length > 0 ? "solved" : "unsolved"}`);
  const better = points.find((point) => isBelow(ours.costOf(point), ours.cost));
  return better && ours.status !== "undecided" ? ours.report(`Gecode found ${better}`) : undefined;
};

/** FlatZinc has no standard `float_lin_ge`. */
function flipped({ weights, relation, side }: Sum): Partial<Sum> {
  return relation === "ge"
    ? { weights: weights.map((weight) => 0 - weight), relation: "le", side: 0 - side }
    : {};
}
