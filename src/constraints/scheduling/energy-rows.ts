// What a resource adds to the linear relaxation: the energy of its tasks must fit into the time that they have.
import type { Formulator } from "../../groups/row-writer.js";
import type { DomainReader } from "../../kernel/access.js";
import type { IntVar } from "../../kernel/types.js";
import type { Task } from "./tasks.js";

/** Windows start at this many of the tasks' earliest starts at most, and end at as many of their latest ends. */
const MOST_WINDOW_ENDS = 6;

/** Durations and demands must not be negative. */
export function relaxEnergy(
  rows: Formulator,
  store: DomainReader,
  allTasks: readonly Task[],
  capacity: IntVar,
): void {
  const tasks = allTasks.filter(({ present }) => !store.isFalse(present));
  const earliest = ({ start }: Task): number => store.lb(start);
  const latest = ({ start, duration }: Task): number => store.ub(start) + store.ub(duration);
  /** The task ends at least this long before the objective. */
  const tail = ({ start, duration }: Task): number => rows.tailOf(start) - store.ub(duration);
  const height = store.ub(capacity);
  for (const from of spread(tasks.map(earliest))) {
    const later = tasks.filter((task) => earliest(task) >= from);
    for (const to of spread(later.map(latest))) {
      for (const task of later) if (latest(task) <= to) addEnergy(rows, store, task);
      rows.add(from - to, capacity).atMost(0);
    }
    for (const gap of spread(later.map(tail).filter(Number.isFinite))) {
      const inside = later.filter((task) => tail(task) >= gap);
      // Without a task that is sure to run, the window before the objective could have a negative length.
      if (!inside.some(({ present }) => store.isTrue(present)) && from + gap > store.lb(rows.objective))
        continue;
      for (const task of inside) addEnergy(rows, store, task);
      rows.add(-height, rows.objective).atMost(-height * (from + gap));
    }
  }
}

/** Adds a lower bound on the task's duration times its demand, or 0 if it is absent. */
function addEnergy(rows: Formulator, store: DomainReader, { duration, demand, present }: Task): void {
  const [leastDuration, leastDemand] = [store.lb(duration), store.lb(demand)];
  if (!store.isTrue(present)) rows.addLiteral(leastDuration * leastDemand, present);
  else
    rows
      .add(leastDemand, duration)
      .add(leastDuration, demand)
      .addLiteral(-leastDuration * leastDemand, present);
}

/** A few of the distinct values, evenly spaced by rank, with the least and the greatest. */
function spread(values: readonly number[]): number[] {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  if (distinct.length <= MOST_WINDOW_ENDS) return distinct;
  const step = (distinct.length - 1) / (MOST_WINDOW_ENDS - 1);
  return Array.from({ length: MOST_WINDOW_ENDS }, (_, k) => distinct[Math.round(k * step)]);
}
