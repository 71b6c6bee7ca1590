import { ArrayBrancher } from "../array-brancher.js";
import { Bisector } from "../bisector.js";
import { type Brancher, Sequence } from "../brancher.js";
import type { SearchContext, Steps } from "../context.js";
import type { AnnotatedNeighbourhood } from "../goal.js";
import { PARAMETERS } from "../parameters.js";
import { assumeEqual, type Assumption } from "../query.js";
import { BoundedSearch } from "../relaxed/bounded-search.js";
import { luby, NO_RESTARTS } from "../restarts.js";
import { Result } from "../search.js";

/** The model's own search. */
export function annotatedBrancher({ goal, search, engine, random }: SearchContext): Brancher {
  const branchers = goal.plan.brancher ? [goal.plan.brancher] : [];
  // Deciding the shown variables before any other spares enumeration from keeping a clause for each solution.
  if (goal.enumerated)
    branchers.push(new Bisector(search, ArrayBrancher.inOrder(engine, goal.enumerated, random), random));
  return new Sequence(branchers);
}

/** Follows the search annotations exactly. */
export function* annotatedSearch(context: SearchContext): Steps {
  const { plan, objective } = context.goal;
  const { restartUnit, completeInterval } = PARAMETERS.annotation;
  const brancher = annotatedBrancher(context);
  const neighbourhood = objective !== undefined && context.search.learns ? plan.neighbourhood : undefined;
  const restarts = plan.restarts ?? (neighbourhood ? (run) => restartUnit * luby(run) : NO_RESTARTS);
  const solver = context.relaxation ? new BoundedSearch(context, context.relaxation) : context;
  yield* context.backToRoot();
  for (let run = 0, round = 1; !context.isOver; round++) {
    const assumptions =
      neighbourhood && round % completeInterval !== 0 ? keepSome(context, neighbourhood) : undefined;
    const { result } = yield* solver.solve({
      name: assumptions ? "relax_and_reconstruct" : "annotation",
      conflicts: Math.max(1, restarts(run)),
      assumptions,
      brancher,
      phases: "saved",
    });
    if (result === Result.Limit) run++;
  }
}

/** Each variable keeps its value with the given chance. Undefined if there are no values yet. */
function keepSome(
  context: SearchContext,
  { variables, keptPercent, initial }: AnnotatedNeighbourhood,
): Assumption[] | undefined {
  if (context.incumbent === undefined && initial === undefined) return undefined;
  return variables.flatMap((x, i) => {
    if (!context.random.chance(keptPercent / 100)) return [];
    const value = context.incumbent ? context.incumbentValue(x) : initial![i];
    return assumeEqual(x, value);
  });
}
