import type { Scope } from "../../groups/scope.js";
import type { Task } from "../../groups/structure.js";
import { sum } from "../../kernel/integers.js";
import type { IntVar } from "../../kernel/types.js";
import { postRelation } from "../linear/post.js";
import { forEachPair } from "../shared/pairs.js";
import { MOST_ORDERED_TASKS, postMachineRules } from "./disjunctive.js";
import { relaxEnergy } from "./energy-rows.js";
import { EnergyRule } from "./energy.js";
import { Sequencer } from "./sequencer.js";
import { hasExactEnergy, leastPositive, occupying } from "./tasks.js";
import { TimeTable } from "./time-table.js";

/** The energy rule takes quadratic time. */
const MOST_ENERGY_TASKS = 2000;

/** Most pairs of optional tasks never meet, so the orders of more than this many cost more than they teach. */
const MOST_ORDERED_OPTIONS = 40;

/** The present tasks never take more than `capacity` together. */
export function postCumulative(scope: Scope, allTasks: readonly Task[], capacity: IntVar): void {
  const store = scope.store;
  if (allTasks.length === 0) return;
  scope.atLeast(capacity, 0);
  for (const { duration, demand } of allTasks) {
    scope.atLeast(duration, 0);
    scope.atLeast(demand, 0);
  }
  const tasks = occupying(scope, allTasks);
  for (const { demand, present } of tasks) postRelation(scope, demand, "<=", capacity, 0, present);
  scope.recordTasks(tasks);
  scope.relax((rows) => relaxEnergy(rows, store, allTasks, capacity));
  postLoadRules(scope, tasks, capacity);
  postClashes(scope, tasks, store.ub(capacity));
}

/** The propagators for `occupying` tasks, each of which fits under `capacity` by itself. */
export function postLoadRules(scope: Scope, tasks: readonly Task[], capacity: IntVar): void {
  const { store, engine } = scope;
  if (tasks.length < 2 || sum(tasks.map(({ demand }) => store.ub(demand))) <= store.lb(capacity)) return;
  scope.add(new TimeTable(engine, tasks, capacity));
  if (tasks.length <= MOST_ENERGY_TASKS && hasExactEnergy(store, tasks, store.ub(capacity))) {
    scope.add(new EnergyRule(engine, tasks, capacity));
  }
}

/** Tasks too high to run together are ordered in pairs, and the highest of them share a machine. */
function postClashes(scope: Scope, tasks: readonly Task[], limit: number): void {
  const height = ({ demand }: Task): number => leastPositive(scope.store, demand);
  const clash = (a: Task, b: Task): boolean => height(a) + height(b) > limit;
  const byHeight = [...tasks].sort((a, b) => height(b) - height(a));
  const clashing = byHeight.filter((task) => clash(task, byHeight[0]));
  const optionalCount = clashing.filter(({ present }) => !scope.store.isTrue(present)).length;
  if (clashing.length <= MOST_ORDERED_TASKS && optionalCount <= MOST_ORDERED_OPTIONS) {
    const sequencer = new Sequencer(scope);
    forEachPair(clashing, (a, b) => clash(a, b) && sequencer.separate(a, b));
  }
  postMachineRules(
    scope,
    clashing.filter((task, k) => k === 0 || clash(task, clashing[k - 1])),
  );
}
