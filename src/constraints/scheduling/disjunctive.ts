import type { Scope } from "../../groups/scope.js";
import type { Task } from "../../groups/structure.js";
import { forEachPair } from "../shared/pairs.js";
import { relaxEnergy } from "./energy-rows.js";
import { DetectablePrecedences, EdgeFinding } from "./machine-rules.js";
import { Sequencer } from "./sequencer.js";
import { hasExactEnergy, occupying } from "./tasks.js";
import { TimeTable } from "./time-table.js";

/** Up to this many tasks, each pair gets a Boolean for its order. */
export const MOST_ORDERED_TASKS = 200;

/** No two present tasks overlap. Unless `isStrict`, a task of no duration may lie inside another. Demands are 1. */
export function postDisjunctive(
  scope: Scope,
  tasks: readonly Task[],
  isStrict: boolean,
  mostOrdered = MOST_ORDERED_TASKS,
): void {
  const store = scope.store;
  for (const { duration } of tasks) scope.atLeast(duration, 0);
  const lasting = occupying(scope, tasks);
  scope.recordTasks(lasting);
  scope.relax((rows) => relaxEnergy(rows, store, tasks, scope.constant(1)));
  const sequencer = new Sequencer(scope);
  if (lasting.length <= mostOrdered) {
    forEachPair(isStrict ? tasks : lasting, (a, b) => sequencer.separate(a, b));
  } else {
    scope.add(new TimeTable(scope.engine, lasting, scope.constant(1)));
    const mayBeInstant = ({ duration }: Task): boolean => store.lb(duration) === 0;
    if (isStrict && tasks.some(mayBeInstant)) {
      forEachPair(tasks, (a, b) => (mayBeInstant(a) || mayBeInstant(b)) && sequencer.separate(a, b));
    }
  }
  postMachineRules(scope, lasting);
}

/** Redundant reasoning on sets of `occupying` tasks of which no two may overlap. */
export function postMachineRules(scope: Scope, tasks: readonly Task[]): void {
  if (tasks.length < 3 || !hasExactEnergy(scope.store, tasks, 1)) return;
  const one = scope.constant(1);
  const unit = tasks.map((task) => ({ ...task, demand: one }));
  scope.add(new DetectablePrecedences(scope.engine, unit, one));
  scope.add(new EdgeFinding(scope.engine, unit, one));
}
