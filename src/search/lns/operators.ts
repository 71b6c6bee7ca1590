import type { Random } from "../../kernel/random.js";
import { unsigned } from "../../kernel/types.js";
import { Bandit } from "../bandit.js";
import type { SearchContext, Steps } from "../context.js";
import type { ObjectiveSum, Replica } from "../goal.js";
import { GreedyBrancher } from "../greedy-brancher.js";
import { LookaheadBrancher } from "../lookahead-brancher.js";
import { PARAMETERS } from "../parameters.js";
import { ConstraintGraph } from "./constraint-graph.js";
import { atRandom, type Landscape, neighbourhoodsOf } from "./neighbourhoods.js";
import { type Family, Picker, rewardFor } from "./picker.js";
import { type Representation, representationsOf } from "./representations.js";
import type { Solution } from "./solution.js";
import { type Repair, Subproblem } from "./subproblem.js";

/** The ways to open a solution and to repair it, each drawn according to what it has gained for its work. */
export class Operators {
  private readonly picker: Picker;
  private readonly repairChoice: Bandit;

  private constructor(
    private readonly replica: Replica,
    private readonly subproblem: Subproblem,
    readonly families: readonly Family[],
    private readonly repairs: readonly Repair[],
    random: Random,
  ) {
    this.picker = new Picker(families, random);
    this.repairChoice = new Bandit(repairs.length, random);
  }

  static *of(
    context: SearchContext,
    replica: Replica,
    solution: Solution,
    isGreedy: boolean,
  ): Steps<Operators> {
    const { random } = context;
    const { goal, search } = replica;
    const { engine } = search;
    const sum = goal.objectiveSum();
    const subproblem = new Subproblem(replica, sum !== undefined, random, () => context.search.deadline);
    yield* subproblem.settleRoot();
    const shape = goal.shape();
    const grids = [...shape.grids, ...shape.decisions.map((variables) => ({ variables, columns: 1 }))];
    const graph = new ConstraintGraph(engine.store, shape.constraints);
    const landscape: Landscape = { store: engine.store, random, grids, graph, sum };
    const representations = yield* representationsOf(goal, shape, landscape, subproblem, solution);
    const families = representations.map((representation): Family => ({
      representation,
      neighbourhoods: [...neighbourhoodsOf(landscape, representation.decisions)],
    }));
    // A view may have been made after loading, and then means something else to the main engine.
    const annotated = (goal.plan.neighbourhood?.variables ?? [])
      .filter((x) => !engine.store.isFixed(x))
      .map((x) => unsigned(engine.store.baseOf(x)));
    if (annotated.length > 0) {
      const representation: Representation = {
        name: "the model's",
        decisions: annotated,
        fixed: (kept) => kept,
      };
      families.push({ representation, neighbourhoods: [["random", atRandom(annotated, random)]] });
    }
    const repairs = repairsOf(replica, isGreedy ? sum : undefined, random);
    return new Operators(replica, subproblem, families, repairs, random);
  }

  get isEmpty(): boolean {
    return this.families.length === 0;
  }

  /** Searches one neighbourhood of `from` for a solution that costs at most `limit`. `effort` scales the budget. */
  *apply(
    from: Solution,
    limit: number,
    effort: number,
    usualGain: number,
  ): Steps<{ name: string; solution: Solution | undefined }> {
    const { search } = this.replica;
    const { conflicts, effortExponent } = PARAMETERS.neighbourhoods;
    const r = this.repairChoice.pick();
    const pick = this.picker.pick(from, effort ** effortExponent);
    const { name, kept, decisions } = pick;
    const before = search.work;
    const move = { from, kept, limit, decisions, repair: this.repairs[r], conflicts: conflicts * effort };
    const { solution, isExhausted } = yield* this.subproblem.solve(move);
    const gain = from.cost - (solution ?? from).cost;
    const reward = rewardFor(gain, usualGain);
    const work = search.work - before + decisions.length;
    pick.record(isExhausted || gain > 0, reward, work);
    this.repairChoice.record(r, reward, work);
    return { name, solution };
  }
}

/** Activity search near the old values, lookahead, the model's own search, and greed on the terms of `sum`. */
function repairsOf({ goal, search }: Replica, sum: ObjectiveSum | undefined, random: Random): Repair[] {
  const lookahead = new LookaheadBrancher(search.engine, goal.objective!, random);
  const repairs: Repair[] = [{}, { brancher: lookahead, start: (decisions) => lookahead.startOn(decisions) }];
  for (const hints of goal.plan.warmStarts) hints.variables = [];
  if (goal.plan.brancher !== undefined) repairs.push({ brancher: goal.plan.brancher });
  if (sum !== undefined) {
    const greedy = new GreedyBrancher(search.engine, sum, random);
    repairs.push({ brancher: greedy, start: () => greedy.shuffle() });
  }
  return repairs;
}
