import { asVariable, type Lit, trueValueOf } from "../../kernel/types.js";
import type { Brancher } from "../brancher.js";
import type { SearchContext, Steps } from "../context.js";
import { PARAMETERS } from "../parameters.js";
import { Result } from "../search.js";

const NO_DECISIONS: Brancher = { choose: () => false };

/** Tries each value of each Boolean, as long as that pays. Conflict analysis turns each failure into a fact. */
export function* probeRoot(context: SearchContext): Steps {
  const { search, store } = context;
  const { firstBudget, budgetPerFailure, greatestBudget } = PARAMETERS.probing;
  const phases = store.lastValue.slice(0, store.handleCount);
  const [start, failures] = [context.work, search.failures];
  for (let literal = 0; literal < phases.length && !context.isOver; literal++) {
    const budget = Math.min(greatestBudget, firstBudget + budgetPerFailure * (search.failures - failures));
    if (context.work - start > budget) break;
    if (!store.isBoolean(literal) || !store.isOpen(literal as Lit)) continue;
    if (store.isLocal(literal) || store.isGap(literal) || store.isTransient(literal)) continue;
    search.path.assume(asVariable(literal as Lit), trueValueOf(literal as Lit) - 1);
    while (search.run(NO_DECISIONS) === Result.Paused) yield "paused";
    search.reset();
    yield* context.backToRoot();
    if (literal % 64 === 0 && performance.now() > search.deadline) yield "paused";
  }
  store.lastValue.set(phases);
}
