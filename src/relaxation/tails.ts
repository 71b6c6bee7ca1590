import type { Structure } from "../groups/structure.js";
import { appendTo } from "../kernel/arrays.js";
import type { Store } from "../kernel/store.js";
import { type IntVar, minus } from "../kernel/types.js";

/** Longer rows are no precedences between tasks. */
const LONGEST_PRECEDENCE = 3;
/** The search for longest paths stops after this many steps for each arc. What it has by then still holds. */
const STEPS_PER_ARC = 20;

/**
 * For the integers that precedences keep below the objective, as starts are below a makespan: the greatest known `t`
 * with `x + t <= objective`. Only at the root.
 */
export function findTails(store: Store, structure: Structure, objective: IntVar): Map<IntVar, number> {
  /** For each variable, those that end at least `gap` before it. */
  const earlier = new Map<IntVar, { x: IntVar; gap: number }[]>();
  let arcs = 0;
  structure.forEachRow(({ guard, variables, weights, limit }, scopeGuards) => {
    if (scopeGuards.length > 0 || !store.isTrue(guard) || variables.length > LONGEST_PRECEDENCE) return;
    if (typeof limit === "bigint" || weights?.some((weight) => weight !== 1)) return;
    variables.forEach((first, i) =>
      variables.forEach((second, k) => {
        if (i === k) return;
        const rest = variables.reduce((total, y, at) => total + (at === i || at === k ? 0 : store.lb(y)), 0);
        const gap = rest + store.offsetOf(first) + store.offsetOf(second) - limit;
        if (Math.abs(gap) > 2 ** 32) return;
        appendTo(earlier, minus(store.baseOf(second)), { x: store.baseOf(first), gap });
        arcs++;
      }),
    );
  });
  const tails = new Map([[store.baseOf(objective), store.offsetOf(objective)]]);
  const pending = new Set(tails.keys());
  let steps = STEPS_PER_ARC * arcs;
  // The loop also visits what it adds.
  for (const later of pending) {
    pending.delete(later);
    for (const { x, gap } of earlier.get(later) ?? []) {
      const tail = tails.get(later)! + gap;
      if (steps-- < 0 || tail <= (tails.get(x) ?? -Infinity) || Math.abs(tail) > 2 ** 50) continue;
      tails.set(x, tail);
      pending.add(x);
    }
  }
  return tails;
}
