// The global constraints on tasks.
import { checkLengths, toArrayOf, toRecord } from "../checks.js";
import type { Constraint, Numeric, Task } from "../types/modelling.js";
import * as nodes from "./nodes.js";
import { call, Comparison, Connective, toCondition, toWhole, weightedSum } from "./nodes.js";
import { ALWAYS } from "./variables.js";

interface CheckedTask {
  readonly start: nodes.Numeric;
  readonly duration: nodes.Numeric;
  readonly present: nodes.Condition;
}

function toTask(value: unknown, what: string): CheckedTask {
  const { start, duration, present } = toRecord(value, what);
  return {
    start: toWhole(start, `the start of ${what}`),
    duration: toWhole(duration, `the duration of ${what}`),
    present: toCondition(present, `present, in ${what},`),
  };
}

function shownTask({ start, duration, present }: CheckedTask): object {
  return present === ALWAYS ? { start, duration } : { start, duration, present };
}

/** A resource takes the presences of its tasks only if one is optional. */
function resource(
  name: string,
  tasks: readonly CheckedTask[],
  rest: readonly nodes.CallArgument[],
): Constraint {
  const args = [tasks.map(({ start }) => start), tasks.map(({ duration }) => duration), ...rest];
  const presences = tasks.map(({ present }) => present);
  const shown = [name, tasks.map(shownTask), ...rest] as const;
  if (presences.every((present) => present === ALWAYS)) return call(`fzn_${name}`, args, shown);
  return call(`cpg_${name}_opt`, [presences, ...args], shown);
}

/** No two tasks that are present overlap. */
export function disjunctive(tasks: readonly Task[]): Constraint {
  return resource("disjunctive", toArrayOf(tasks, "the tasks of disjunctive", toTask), []);
}

/** At no time do the demands of the running tasks add up to more than `capacity`. */
export function cumulative(
  tasks: readonly Task[],
  demands: readonly Numeric[],
  capacity: Numeric,
): Constraint {
  const list = toArrayOf(tasks, "the tasks of cumulative", toTask);
  const uses = toArrayOf(demands, "the demands of cumulative", toWhole);
  checkLengths("cumulative", { tasks: list, demands: uses });
  return resource("cumulative", list, [uses, toWhole(capacity, "the capacity of cumulative")]);
}

/** If `task` is present, exactly one of the options is, with the same start and duration. If not, none is. */
export function alternative(task: Task, options: readonly Task[]): Constraint {
  const whole = toTask(task, "the task of alternative");
  const ways = toArrayOf(options, "the options of alternative", toTask);
  const isZero = (coefficients: number[], items: nodes.Numeric[]): Comparison =>
    new Comparison(weightedSum(coefficients, items), "=", 0);
  const choice = isZero([-1, ...ways.map(() => 1)], [whole.present, ...ways.map(({ present }) => present)]);
  const links = ways.flatMap((way) =>
    (["start", "duration"] as const).map(
      (field) => new Connective("imply", [way.present, isZero([1, -1], [way[field], whole[field]])]),
    ),
  );
  return new Connective("and", [choice, ...links], {
    shown: ["alternative", shownTask(whole), ways.map(shownTask)],
  });
}
