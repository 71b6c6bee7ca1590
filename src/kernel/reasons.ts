import type { Engine } from "./engine.js";

import { Cause } from "./trail.js";
import { FALSE, type IntVar, type Lit, minus } from "./types.js";
import { Flag } from "./variables.js";

/** Appends to `engine.why` the facts that made `event` lower its subject to `needed`, or made a Boolean false. */
export function explainEvent(engine: Engine, event: number, needed: number): void {
  const { store, why } = engine;
  const trail = store.trail;
  const subject = (why.subject = trail.subject[event]);
  why.time = event;
  why.needed =
    store.flags[subject] & Flag.Boolean ? 0 - (subject & 1) : Math.max(needed, trail.askedBound[event]);
  explainCause(engine, trail.cause[event], trail.payload[event]);
}

/** Starts `engine.why` afresh with facts that cannot hold together, from the change that was refused last. */
export function explainConflict(engine: Engine): void {
  const { store, why } = engine;
  const subject = store.refusedSubject as IntVar;
  const asked = store.refusedBound;
  const isLazy = store.refusedCause >= 0 && store.refusedPayload >= 0;
  why.begin();
  why.subject = subject;
  // A lazy reason need only get below the lower bound; any other has already settled on what it asked for.
  why.needed = isLazy && !store.refusedRemoval ? Math.max(asked, store.lb(subject) - 1) : asked;
  if (store.refusedRemoval) why.fixed(subject);
  else why.atLeast(subject, why.needed + 1);
  explainCause(engine, store.refusedCause, store.refusedPayload);
}

function explainCause(engine: Engine, cause: number, payload: number): void {
  const { store, why } = engine;
  const subject = why.subject;
  if (cause >= 0) {
    if (payload < 0) why.include(payload);
    else engine.propagators[cause].explain(payload, why);
    return;
  }
  switch (cause) {
    case Cause.Binary:
      why.isFalse(payload as Lit);
      break;
    case Cause.Clause:
      engine.clauses.explain(payload, why);
      break;
    case Cause.Passed:
      why.atMost(payload as IntVar, store.topOf(subject, payload) - 1);
      break;
    case Cause.Fixed: {
      const value = store.topOf(subject ^ 1, payload);
      why.atMost(payload as IntVar, value).atMost(minus(payload as IntVar), 0 - value);
      break;
    }
    case Cause.Hole: {
      // A value removed at the root has no literal of its own, and is the one just above the new bound.
      const top = payload === FALSE ? why.needed + 1 : store.topOf(payload, subject);
      why.isFalse(payload as Lit).atMost(subject as IntVar, top);
      break;
    }
  }
}
