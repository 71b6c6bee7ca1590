import { GreedyBrancher } from "../greedy-brancher.js";
import type { Pursuit, Steps } from "../pursuit.js";
import { luby } from "../restarts.js";
import { annotatedBrancher } from "./annotated.js";
import { CompleteSearch } from "./complete-search.js";
import { CoreSearch } from "./cores.js";
import { GreedyDive } from "./greedy-dive.js";
import type { Mix } from "./mixes.js";
import { NeighbourhoodSearch } from "./neighbourhood-search.js";
import { probeRoot } from "./root-probing.js";
import { Rota } from "./rota.js";
import type { Tactic } from "./tactic.js";

/** Shares the effort among several tactics, and gives more to those that are improving the solution. */
export function* freeSearch(pursuit: Pursuit, mix: Mix, without: readonly string[]): Steps {
  yield* pursuit.backToRoot();
  if (!without.includes("probing")) yield* probeRoot(pursuit);
  const rota = new Rota(tacticsFor(pursuit, mix, without));
  while (!pursuit.isOver) {
    const { work, bestCost } = pursuit;
    yield* rota.next().turn();
    rota.record(pursuit.work - work, bestCost < Infinity ? bestCost - pursuit.bestCost : 0);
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
  const sum = uses("greed") || uses("cores") ? goal.objectiveSum() : undefined;
  const greedy = sum && uses("greed") ? new GreedyBrancher(pursuit.engine, sum, pursuit.random) : undefined;
  if (greedy !== undefined) tactics.push(new GreedyDive(pursuit, greedy));
  if (uses("neighbourhoods")) tactics.push(new NeighbourhoodSearch(pursuit, mix.neighbourhoods, greedy));
  if (sum !== undefined && uses("cores")) tactics.push(new CoreSearch(pursuit, sum, mix.cores));
  return tactics;
}
