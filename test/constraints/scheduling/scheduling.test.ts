import { expect, it } from "vitest";
import { define } from "../../../src/constraints/definition.js";
import { findDefinition } from "../../../src/constraints/registry.js";
import { postDisjunctive } from "../../../src/constraints/scheduling/disjunctive.js";
import { IntSet } from "../../../src/kernel/int-set.js";
import { Random } from "../../../src/kernel/random.js";
import { checkDefinition, checkProblem } from "../../support/harness.js";
import { call, Draw, propagated, Ref, type Spec } from "../../support/problem.js";

const CASES = Number(process.env.CASES ?? 1);
const FEW = { cases: 24 };

/** Mostly constants, as in real models. */
function sizes(draw: Draw, count: number, low: number, high: number, openChance = 0.3) {
  return draw.array(count, () =>
    draw.random.chance(openChance) ? draw.intVar(low, high) : draw.int(Math.max(low, 0), high),
  );
}

function smallTasks(draw: Draw, isOptional: boolean) {
  const count = draw.int(0, isOptional ? 3 : 4);
  const tasks: Spec[][] = [draw.intVars(count, -1, 2), sizes(draw, count, -1, 3)];
  return isOptional ? [draw.boolVars(count), ...tasks] : tasks;
}

for (const isOptional of [false, true]) {
  const nameOf = (name: string) => (isOptional ? `cpg_${name}_opt` : `fzn_${name}`);
  checkDefinition(
    nameOf("cumulative"),
    (draw) => {
      const tasks = smallTasks(draw, isOptional);
      return [...tasks, sizes(draw, tasks[0].length, -1, 3), sizes(draw, 1, -1, 4)[0]];
    },
    FEW,
  );
  checkDefinition(nameOf("disjunctive"), (draw) => smallTasks(draw, isOptional), FEW);
  checkDefinition(nameOf("disjunctive_strict"), (draw) => smallTasks(draw, isOptional), FEW);
}

for (const name of ["cpg_disjunctive_opt", "cpg_disjunctive_strict_opt"]) {
  const withoutPairs = define({
    name: `${name} as for many tasks`,
    signature: ["var bool[]", "var int[]", "var int[]"],
    holds: findDefinition(name, 3)!.holds,
    post(scope, [presences, starts, durations]) {
      const tasks = starts.map((start, i) => ({
        start,
        duration: durations[i],
        demand: scope.constant(1),
        present: presences[i],
      }));
      postDisjunctive(scope, tasks, name.includes("strict"), 0);
    },
  });
  checkDefinition(withoutPairs, (draw) => smallTasks(draw, true), FEW);
}

/** Starts within a horizon that the tasks nearly fill, so that there are many conflicts and few solutions. */
function tightTasks(draw: Draw, count: number, limit: number) {
  const lengths = draw.array(count, () => draw.int(1, 4));
  const heights = draw.array(count, () => draw.int(1, Math.min(limit, 3)));
  const horizon = Math.max(
    4,
    Math.ceil(lengths.reduce((energy, length, i) => energy + length * heights[i], 0) / limit),
  );
  const loosened = (value: number) =>
    draw.random.chance(0.1) ? draw.fresh(IntSet.range(value, value + 1)) : value;
  const starts = lengths.map((length) => {
    const low = draw.random.chance(0.5) ? 0 : draw.int(0, horizon - length);
    return draw.fresh(IntSet.range(low, Math.min(low + draw.int(3, 12), horizon - length)));
  });
  const presences = starts.map((_, i) =>
    i === 0 && draw.random.chance(0.4) ? draw.fresh(IntSet.BOOLEAN) : 1,
  );
  return {
    presences,
    starts,
    durations: lengths.map(loosened),
    demands: limit > 1 ? heights.map(loosened) : heights,
  };
}

/** The solutions by `holds` alone: a search that gives up on a prefix of the tasks that already breaks it. */
function schedules(draw: Draw, name: string, args: Spec[]) {
  const { holds } = findDefinition(name, args.length)!;
  const count = (args[0] as Spec[]).length;
  const values: number[] = [];
  const found: number[][] = [];
  const valueOf = (spec: Spec) => (spec instanceof Ref ? values[spec.index] : spec);
  const place = (task: number) => {
    if (task === count) return void found.push([...values]);
    const specs = args.map((arg) => (Array.isArray(arg) ? arg[task] : task === 0 && arg));
    const choose = (open: Ref[]) => {
      if (open.length > 0)
        for (values[open[0].index] of draw.domains[open[0].index].values()) choose(open.slice(1));
      else if (
        holds(
          args.map((arg) =>
            Array.isArray(arg) ? arg.slice(0, task + 1).map(valueOf) : valueOf(arg),
          ) as never,
        )
      )
        place(task + 1);
    };
    choose(specs.filter((spec) => spec instanceof Ref));
  };
  place(0);
  return found;
}

it.each(["cpg_cumulative_opt", "cpg_disjunctive_opt"])(
  "%s loses no schedule while it learns",
  (name) => {
    let solvable = 0;
    for (let seed = 1; seed <= 40 * CASES; seed++) {
      const draw = new Draw(new Random(seed));
      const limit = name === "cpg_cumulative_opt" ? draw.int(3, 5) : 1;
      const { presences, starts, durations, demands } = tightTasks(draw, draw.int(5, 7), limit);
      const args: Spec[] = [presences, starts, durations];
      if (limit > 1)
        args.push(demands, draw.random.chance(0.3) ? draw.fresh(IntSet.range(limit - 2, limit)) : limit);
      const expected = schedules(draw, name, args);
      if (expected.length > 400) continue;
      checkProblem({ domains: draw.domains, calls: [call(name, args)] }, draw.random, expected);
      if (expected.length > 0) solvable++;
    }
    expect(solvable).toBeGreaterThan(10);
  },
  30_000 * CASES,
);

/** The bounds of each variable after propagation. `range` makes a variable. */
function boundsAfter(name: string, build: (range: (low: number, high: number) => Ref) => Spec[]) {
  const draw = new Draw(new Random(1));
  const args = build((low, high) => draw.fresh(IntSet.range(low, high)));
  return propagated({ domains: draw.domains, calls: [call(name, args)] })?.map(({ min, max }) => [min, max]);
}

it("crosses a long segment in one step, up to the largest times", () => {
  const far = 2 ** 51;
  const bounds = boundsAfter("fzn_cumulative", (range) => [
    [0, 0, range(0, 2 * far), range(-5, far - 1)],
    [far, far, 1, 1],
    [1, 1, 1, 1],
    2,
  ]);
  expect(bounds).toEqual([
    [far, 2 * far],
    [-5, -1],
  ]);
});

it("adds demands exactly", () => {
  const most = 2 ** 52;
  const fits = (last: number) =>
    boundsAfter("fzn_cumulative", () => [[0, 0, 0], [1, 1, 1], [most - 2, 1, last], most]) !== undefined;
  expect([fits(1), fits(2), fits(most)]).toEqual([true, false, false]);
});

it("prunes durations, demands, presence and the capacity", () => {
  const bounds = boundsAfter("cpg_cumulative_opt", (range) => [
    [1, 1, 1, 1, range(0, 1)],
    [4, 4, 0, 5, range(4, 5)],
    [3, 3, range(1, 9), 1, 2],
    [2, 2, 2, range(1, 3), 2],
    range(0, 5),
  ]);
  expect(bounds).toEqual([
    [0, 0],
    [4, 5],
    [1, 4],
    [1, 1],
    [5, 5],
  ]);
});

it("reasons on energy where no task has a compulsory part", () => {
  const startsWith = (last: number) =>
    boundsAfter("fzn_cumulative", (range) => [
      [range(0, 2), range(0, 2), range(0, 2), range(0, 2), range(0, last)],
      [2, 2, 2, 2, 2],
      [1, 1, 1, 1, 1],
      2,
    ]);
  expect(startsWith(9)?.[4]).toEqual([4, 9]);
  expect(startsWith(2)).toBeUndefined();
});

it("finds edges and detectable precedences", () => {
  expect(
    boundsAfter("fzn_disjunctive", (range) => [
      [range(1, 7), range(1, 7), range(1, 7), range(0, 20)],
      [3, 3, 3, 2],
    ])?.[3],
  ).toEqual([10, 20]);
  expect(
    boundsAfter("fzn_disjunctive", (range) => [
      [range(0, 14), range(1, 17), range(14, 30)],
      [11, 10, 5],
    ])?.[2],
  ).toEqual([21, 30]);
});

it("lets a task of no duration lie inside another unless strict", () => {
  const inside = (name: string) =>
    boundsAfter(name, (range) => [
      [0, range(1, 4)],
      [4, 0],
    ]);
  expect(inside("fzn_disjunctive")).toEqual([[1, 4]]);
  expect(inside("fzn_disjunctive_strict")).toEqual([[4, 4]]);
});
