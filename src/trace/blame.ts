import type { Engine } from "../kernel/engine.js";
import { explainConflict, explainEvent } from "../kernel/reasons.js";
import { Cause } from "../kernel/trail.js";
import type { IntVar } from "../kernel/types.js";

export interface Blame {
  /** Facts about global variables that cannot hold together, each as `subject <= bound`. */
  readonly facts: readonly (readonly [subject: IntVar, bound: number])[];
  /** What failed, then what led to that on the current level: propagators, or Cause.Clause for any nogood. */
  readonly causes: readonly number[];
}

/** Follows the standing conflict back to the latest decision. */
export function blameConflict(engine: Engine): Blame {
  const { store, why } = engine;
  const { trail } = store;
  const causes = new Set<number>();
  const explained = new Set<number>();
  const note = (cause: number, payload: number): void => {
    // An equality literal moves its variable's bounds under the name of a binary clause.
    const isChannel = cause === Cause.Binary && store.isEquality(payload);
    if (cause >= 0) causes.add(cause);
    else if (cause === Cause.Clause || (cause === Cause.Binary && !isChannel)) causes.add(Cause.Clause);
  };
  // Explaining appends to `why`, so each loop also visits what it brings in.
  const explainAll = (isWanted: (event: number) => boolean): void => {
    for (let i = 0; i < why.size; i++) {
      const event = why.events[i];
      if (!isWanted(event) || explained.has(event)) continue;
      explained.add(event);
      note(trail.cause[event], trail.payload[event]);
      explainEvent(engine, event, why.bounds[i]);
    }
  };
  const isLocal = (event: number): boolean => store.isLocal(trail.subject[event]);

  note(store.refusedCause, store.refusedPayload);
  explainConflict(engine);
  explainAll(isLocal);
  const facts: [IntVar, number][] = [];
  for (let i = 0; i < why.size; i++) {
    if (!isLocal(why.events[i])) facts.push([trail.subject[why.events[i]] as IntVar, why.bounds[i]]);
  }
  explainAll((event) => trail.levelOf[event] === trail.level);
  why.begin();
  return { facts, causes: [...causes] };
}
