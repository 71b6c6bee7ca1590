import type { Scope } from "../../groups/scope.js";
import type { Task } from "../../groups/structure.js";
import type { DomainReader } from "../../kernel/access.js";
import type { IntVar } from "../../kernel/types.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";
import { allOf } from "../boolean/clauses.js";

/** No task has this position. */
export const NO_TASK = -1;

/**
 * The tasks that may take up room, each now present only if it does. The propagators are given these, so they treat
 * a duration or demand that may be zero as one more way of being absent.
 */
export function occupying(scope: Scope, tasks: readonly Task[]): Task[] {
  const store = scope.store;
  return tasks
    .map((task) => ({
      ...task,
      present: allOf(scope, [task.present, store.ge(task.duration, 1), store.ge(task.demand, 1)]),
    }))
    .filter(({ present }) => !store.isFalse(present));
}

/** The least duration or demand with which a task takes up room. */
export function leastPositive(store: DomainReader, size: IntVar): number {
  return store.ub(size) > 0 ? store.next(size, 0) : 1;
}

/** Whether sums of times and durations, times `height`, stay exact. Redundant rules are left out otherwise. */
export function hasExactEnergy(store: DomainReader, tasks: readonly Task[], height: number): boolean {
  let farthest = 0;
  let work = 0;
  for (const { start, duration } of tasks) {
    farthest = Math.max(farthest, store.ub(start), -store.lb(start));
    work += store.ub(duration);
  }
  return 2 * (farthest + work) * height <= LARGEST_BOUND;
}
