import type { Explainer, PropagatorContext } from "../kernel/access.js";
import type { IntVar, Lit, Reason } from "../kernel/types.js";

/** The bits of a transfer's lazy reason: what was passed, and in which of the caller's two directions. */
export const enum Step {
  Ub = 0,
  Lb = 1,
  Hole = 2,
  // eslint-disable-next-line @typescript-eslint/no-duplicate-enum-values -- the zero of another field
  Forward = 0,
  Back = 4,
}

/** Holes longer than this are passed on as one range. */
export const LONG_HOLE = 32;

/**
 * Removes from `to` what `from` does not have, given that `condition` is true.
 * The running propagator explains the lazy reasons with `condition` and `explainTransfer`.
 */
export function transferDomain(
  engine: PropagatorContext,
  from: IntVar,
  to: IntVar,
  condition: Lit,
  direction: Step,
): boolean {
  const store = engine.store;
  if (!store.setUb(to, store.ub(from), direction | Step.Ub)) return false;
  if (!store.setLb(to, store.lb(from), direction | Step.Lb)) return false;
  for (let hole = store.nextHole(from, store.lb(to)); hole <= store.ub(to);) {
    const after = store.next(from, hole);
    let v = store.next(to, hole - 1);
    if (v < after && after - hole > LONG_HOLE) {
      const reason = engine.why
        .begin()
        .isTrue(condition)
        .withoutRange(from, hole, after - 1)
        .save();
      if (!store.removeRange(to, hole, after - 1, reason)) return false;
    } else {
      for (; v < after; v = store.next(to, v)) if (!store.remove(to, v, direction | Step.Hole)) return false;
    }
    hole = store.nextHole(from, after);
  }
  return true;
}

export function explainTransfer(why: Explainer, from: IntVar, to: IntVar, step: Reason): void {
  if (step & Step.Hole) why.without(from, why.removedValue(to));
  else if (step & Step.Lb) why.atLeast(from, why.neededLb(to));
  else why.atMost(from, why.neededUb(to));
}
