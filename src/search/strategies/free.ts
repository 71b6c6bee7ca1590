import type { Pursuit, Steps } from "../pursuit.js";
import { luby } from "../restarts.js";
import { annotatedBrancher } from "./annotated.js";
import { CompleteSearch } from "./complete-search.js";
import { CoreSearch } from "./cores.js";
import { NeighbourhoodSearch } from "./neighbourhood-search.js";
import { probeRoot } from "./root-probing.js";
import type { Tactic } from "./tactic.js";

const K = (globalThis as unknown as { K?: Record<string, number> }).K ?? {};

/** A tactic that finds a solution gains this much share, which then fades. */
const SUCCESS_SHARE = 1;
/** The gain has halved when the total effort has grown by this fraction. */
const HALF_LIFE = 0.3;

/** Shares the effort among several tactics, and gives more to those that are finding solutions. */
export function* freeSearch(pursuit: Pursuit, without: readonly string[]): Steps {
  yield* pursuit.backToRoot();
  if (!without.includes("probing")) yield* probeRoot(pursuit);
  const accounts = tacticsFor(pursuit, without).map((tactic) => ({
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

function tacticsFor(pursuit: Pursuit, without: readonly string[]): Tactic[] {
  const { goal } = pursuit;
  const uses = (technique: string): boolean => !without.includes(technique);
  const common = {
    restarts: (run: number) => (K.luby ?? 100) * luby(run),
    isGuided: uses("guidance"),
    probesObjective: uses("objective-probing"),
  };
  const tactics: Tactic[] = [];
  if (goal.plan.brancher !== undefined && uses("alternation")) {
    tactics.push(
      new CompleteSearch(pursuit, {
        ...common,
        name: "annotation",
        share: K.ann ?? 0.5,
        brancher: annotatedBrancher(pursuit),
      }),
    );
  }
  tactics.push(
    new CompleteSearch(pursuit, { ...common, name: "activity", share: 1, brancher: pursuit.activity }),
  );
  if (goal.objective === undefined) return tactics;
  if (uses("neighbourhoods")) tactics.push(new NeighbourhoodSearch(pursuit, K.lns ?? 0.2));
  const sum = uses("cores") ? goal.objectiveSum() : undefined;
  if (sum !== undefined) tactics.push(new CoreSearch(pursuit, sum, K.core ?? 0.5));
  return tactics;
}
