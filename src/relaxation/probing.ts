import { type Engine, Outcome } from "../kernel/engine.js";
import { asVariable, type IntVar, type Lit, minus, not, trueValueOf } from "../kernel/types.js";

/** What all the model's propagators, the globals among them, infer from one guard. */
export interface Consequences {
  /** The new upper bounds of signed integers, in the order in which they first moved. */
  readonly bounds: ReadonlyMap<IntVar, number>;
  /** The Booleans and equality literals that became true. Atoms are left to `bounds`. */
  readonly literals: readonly Lit[];
}

/** Assumes an open guard at a fixpoint of the root, and takes it back. Undefined if that fails. */
export function probe(engine: Engine, guard: Lit): Consequences | undefined {
  const { store } = engine;
  const { trail } = store;
  const isConsistent = engine.decide(minus(asVariable(guard)), 0 - trueValueOf(guard));
  // A propagation that pauses is cut short: what it has found by then holds all the same.
  const hasFailed = !isConsistent || engine.propagate() === Outcome.Conflict;
  const bounds = new Map<IntVar, number>();
  const literals: Lit[] = [];
  for (let event = 0; event < trail.size && !hasFailed; event++) {
    const subject = trail.subject[event];
    if (store.isLocal(subject)) continue;
    if (store.isBoolean(subject)) literals.push(not(subject as Lit));
    else bounds.set(subject as IntVar, store.ub(subject as IntVar));
  }
  engine.backtrack(0);
  return hasFailed ? undefined : { bounds, literals };
}
