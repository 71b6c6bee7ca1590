import type { SearchContext, Steps } from "../context.js";
import { GreedyBrancher } from "../greedy-brancher.js";
import { NeighbourhoodSearch } from "../lns/neighbourhood-search.js";
import { SoftNeighbourhoodSearch } from "../lns/soft-search.js";
import { PARAMETERS } from "../parameters.js";
import { RelaxationSearch } from "../relaxed/relaxation-search.js";
import { luby } from "../restarts.js";
import { ScheduleBrancher } from "../schedule-brancher.js";
import type { Tactic } from "../tactic.js";
import { annotatedBrancher } from "./annotated.js";
import { CompleteSearch } from "./complete-search.js";
import { CoreSearch } from "./cores.js";
import { GreedyDive } from "./greedy-dive.js";
import type { ThreadProfile } from "./portfolio.js";
import { probeRoot } from "./root-probing.js";
import { Scheduler } from "./scheduler.js";
import { Vivification } from "./vivification.js";

/** Shares the effort among several tactics, and gives more to those that are improving the solution. */
export function* freeSearch(
  context: SearchContext,
  profile: ThreadProfile,
  without: readonly string[],
): Steps {
  yield* context.backToRoot();
  let isProbingDue = !without.includes("probing");
  const vivification = without.includes("vivification") ? undefined : new Vivification(context);
  const scheduler = new Scheduler(tacticsFor(context, profile, without));
  while (!context.isOver) {
    const { work, incumbentCost } = context;
    yield* scheduler.next().turn();
    scheduler.record(
      context.work - work,
      incumbentCost < Infinity ? incumbentCost - context.incumbentCost : 0,
    );
    if (isProbingDue && context.work > PARAMETERS.probing.delay) {
      isProbingDue = false;
      yield* probeRoot(context);
    }
    if (vivification?.isDue) yield* vivification.round();
    if (performance.now() > context.search.deadline) yield "paused";
  }
}

/** The tactics that suit the goal. To add one, implement `Tactic` and list it here. */
function tacticsFor(context: SearchContext, profile: ThreadProfile, without: readonly string[]): Tactic[] {
  const { goal } = context;
  const uses = (technique: string): boolean => !without.includes(technique);
  const common = {
    restarts: (run: number) => profile.restartUnit * luby(run),
    isGuided: profile.isGuided && uses("guidance"),
    probesObjective: uses("objective-probing"),
  };
  const activity = new CompleteSearch(context, {
    ...common,
    name: "activity",
    share: profile.activity,
  });
  const tactics: Tactic[] = [activity];
  if (goal.plan.brancher !== undefined && uses("alternation")) {
    const brancher = annotatedBrancher(context);
    const settings = { ...common, name: "annotation", share: profile.annotation, rival: activity, brancher };
    // It has the first turn, whose conflicts give activity search something to go on.
    tactics.unshift(new CompleteSearch(context, settings));
  }
  if (context.relaxation)
    tactics.unshift(new RelaxationSearch(context, context.relaxation, profile.relaxation));
  const tasks = uses("list-scheduling") ? goal.structure.resources.flat() : [];
  if (tasks.length > 0)
    tactics.unshift(
      new GreedyDive(context, new ScheduleBrancher(context.engine, tasks, context.random), "list scheduling"),
    );
  if (goal.objective === undefined) return tactics;
  const sum = uses("greed") || uses("cores") ? goal.objectiveSum() : undefined;
  const greedy = sum && uses("greed") ? new GreedyBrancher(context.engine, sum, context.random) : undefined;
  if (greedy !== undefined) tactics.push(new GreedyDive(context, greedy, "greed"));
  if (uses("neighbourhoods")) {
    const onReplica = new NeighbourhoodSearch(context, profile.neighbourhoods, uses("greed"));
    tactics.push(onReplica);
    if (uses("soft-neighbourhoods")) tactics.push(new SoftNeighbourhoodSearch(context, onReplica));
  }
  if (sum !== undefined && uses("cores")) tactics.push(new CoreSearch(context, sum, profile.cores));
  return tactics;
}
