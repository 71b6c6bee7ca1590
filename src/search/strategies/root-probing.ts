import type { IntVar } from "../../kernel/types.js";
import { Flag } from "../../kernel/variables.js";
import type { Brancher } from "../brancher.js";
import type { Pursuit, Steps } from "../pursuit.js";
import { Result } from "../search.js";

const NO_DECISIONS: Brancher = { choose: () => false };
/** The effort allowed at first, and more for each literal that fails. */
const FIRST_BUDGET = 100_000;
const BUDGET_PER_FAILURE = 5_000;
const GREATEST_BUDGET = 3_000_000;

/** Tries each value of each Boolean, as long as that pays. Conflict analysis turns each failure into a fact. */
export function* probeRoot(pursuit: Pursuit): Steps {
  const { search, store } = pursuit;
  const phases = store.lastValue.slice(0, store.handleCount);
  const [start, failures] = [pursuit.work, search.failures];
  for (let literal = 0; literal < phases.length && !pursuit.isOver; literal++) {
    const budget = Math.min(
      GREATEST_BUDGET,
      FIRST_BUDGET + BUDGET_PER_FAILURE * (search.failures - failures),
    );
    if (pursuit.work - start > budget) break;
    const flags = store.flags[literal];
    if (
      !(flags & Flag.Boolean) ||
      flags & (Flag.Local | Flag.Gap | Flag.Transient) ||
      store.truth[literal] !== 0
    )
      continue;
    search.path.assume(literal as IntVar, 0 - (literal & 1));
    while (search.run(NO_DECISIONS) === Result.Paused) yield "paused";
    search.reset();
    yield* pursuit.backToRoot();
    if (literal % 64 === 0 && performance.now() > search.deadline) yield "paused";
  }
  store.lastValue.set(phases);
}
