import type { Pursuit, Steps } from "../pursuit.js";
import { luby } from "../restarts.js";
import { annotatedBrancher } from "./annotated.js";
import { CompleteSearch } from "./complete-search.js";
import { CoreSearch } from "./cores.js";
import type { Mix } from "./mixes.js";
import { NeighbourhoodSearch } from "./neighbourhood-search.js";
import { probeRoot } from "./root-probing.js";
import type { Tactic } from "./tactic.js";

/** A tactic that finds a solution gains this much share, which then fades. */
const SUCCESS_SHARE = 1;
/** The gain has halved when the total effort has grown by this fraction. */
const HALF_LIFE = 0.3;

/** Shares the effort among several tactics, and gives more to those that are finding solutions. */
export function* freeSearch(pursuit: Pursuit, mix: Mix, without: readonly string[]): Steps {
  yield* pursuit.backToRoot();
  if (!without.includes("probing")) yield* probeRoot(pursuit);
  const accounts = tacticsFor(pursuit, mix, without).map((tactic) => ({
    tactic,
    debt: 0,
    lastSuccess: -Infinity,
  }));
  let clock = 0;
  while (!pursuit.isOver) {
    const shares = accounts.map(({ tactic, lastSuccess }) => {
      const age = (pursuit.work - lastSuccess) / (HALF_LIFE * pursuit.work + 1);
      return tactic.share && tactic.share + SUCCESS_SHARE * 0.5 ** age;
    });
    let next = -1;
    accounts.forEach((account, i) => {
      // A tactic saves up no claim while it has nothing to do.
      if (shares[i] === 0) account.debt = clock;
      else if (next < 0 || account.debt < accounts[next].debt) next = i;
    });
    const account = accounts[next];
    const [work, cost] = [pursuit.work, pursuit.bestCost];
    clock = account.debt;
    yield* account.tactic.turn();
    account.debt += (pursuit.work - work + 100) / shares[next];
    if (pursuit.bestCost < cost) account.lastSuccess = pursuit.work;
    if (performance.now() > pursuit.search.deadline) yield "paused";
  }
}

function tacticsFor(pursuit: Pursuit, mix: Mix, without: readonly string[]): Tactic[] {
  const { goal } = pursuit;
  const uses = (technique: string): boolean => !without.includes(technique);
  const common = {
    restarts: (run: number) => mix.restartUnit * luby(run),
    isGuided: mix.isGuided && uses("guidance"),
    probesObjective: uses("objective-probing"),
  };
  const activity = new CompleteSearch(pursuit, {
    ...common,
    name: "activity",
    share: mix.activity,
    brancher: pursuit.activity,
  });
  const tactics: Tactic[] = [activity];
  if (goal.plan.brancher !== undefined && uses("alternation")) {
    const brancher = annotatedBrancher(pursuit);
    const settings = { ...common, name: "annotation", share: mix.annotation, rival: activity, brancher };
    // It has the first turn, whose conflicts give activity search something to go on.
    tactics.unshift(new CompleteSearch(pursuit, settings));
  }
  if (goal.objective === undefined) return tactics;
  if (uses("neighbourhoods")) tactics.push(new NeighbourhoodSearch(pursuit, mix.neighbourhoods));
  const sum = uses("cores") && mix.cores > 0 ? goal.objectiveSum() : undefined;
  if (sum !== undefined) tactics.push(new CoreSearch(pursuit, sum, mix.cores));
  return tactics;
}
