import { minus } from "../../kernel/types.js";
import { ArrayBrancher } from "../array-brancher.js";
import { type Brancher, Sequence } from "../brancher.js";
import type { Relaxation } from "../goal.js";
import type { Pursuit, Steps } from "../pursuit.js";
import { luby, NO_RESTARTS, type RestartSchedule } from "../restarts.js";
import { Result } from "../search.js";
import { VALUE_CHOICES } from "../value-choices.js";

/** For relaxation in a model that names no restarts. */
const DEFAULT_RESTARTS: RestartSchedule = (run) => 100 * luby(run);
/** One run in this many fixes nothing, which keeps `relax_and_reconstruct` complete. */
const UNRELAXED_INTERVAL = 16;

/** The model's own search, then whatever it leaves open. */
export function annotatedBrancher({ goal, activity, engine, random }: Pursuit): Brancher {
  const branchers = goal.plan.brancher ? [goal.plan.brancher] : [];
  // Deciding the shown variables before any other spares enumeration from keeping a clause for each solution.
  if (goal.enumerated) {
    branchers.push(
      new ArrayBrancher(engine, goal.enumerated, undefined, VALUE_CHOICES.get("indomain_min")!, random),
    );
  }
  return new Sequence([...branchers, activity]);
}

/** Follows the search annotations exactly. */
export function* annotatedSearch(pursuit: Pursuit): Steps {
  const { plan, objective } = pursuit.goal;
  const brancher = annotatedBrancher(pursuit);
  const relaxation = objective !== undefined && pursuit.search.learns ? plan.relaxation : undefined;
  const restarts = plan.restarts ?? (relaxation ? DEFAULT_RESTARTS : NO_RESTARTS);
  yield* pursuit.backToRoot();
  for (let run = 0, round = 1; !pursuit.isOver; round++) {
    const isRelaxed =
      relaxation !== undefined && round % UNRELAXED_INTERVAL !== 0 && keepSome(pursuit, relaxation);
    const result = yield* pursuit.burst(
      isRelaxed ? "relaxation" : "annotation",
      brancher,
      Math.max(1, restarts(run)),
    );
    if (result === Result.Limit) run++;
    yield* pursuit.backToRoot();
  }
}

/** Assumes that each variable keeps its value, with the given chance. False if there are no values yet. */
function keepSome(pursuit: Pursuit, { variables, keptPercent, initial }: Relaxation): boolean {
  if (pursuit.best === undefined && initial === undefined) return false;
  variables.forEach((x, i) => {
    if (!pursuit.random.chance(keptPercent / 100)) return;
    const value = pursuit.best ? pursuit.bestValue(x) : initial![i];
    pursuit.search.path.assume(x, value);
    pursuit.search.path.assume(minus(x), 0 - value);
  });
  return true;
}
