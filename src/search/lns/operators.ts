import type { Random } from "../../kernel/random.js";
import { Bandit } from "../bandit.js";
import type { SearchContext, Steps } from "../context.js";
import type { ObjectiveSum, Replica } from "../goal.js";
import { GreedyBrancher } from "../greedy-brancher.js";
import { LookaheadBrancher } from "../lookahead-brancher.js";
import { PARAMETERS } from "../parameters.js";
import { ConstraintGraph } from "./constraint-graph.js";
import { atRandom, type Landscape, type Neighbourhood, neighbourhoodsOf } from "./neighbourhoods.js";
import { type Representation, representationsOf } from "./representations.js";
import type { Solution } from "./solution.js";
import { type Repair, Subproblem } from "./subproblem.js";

/** The fraction of a solution to open, steered so that about half of the searches improve or end within their budget. */
class Freedom {
  private uses = 0;

  constructor(public fraction: number) {}

  /** The steps shrink with use, so that a poor first guess costs few moves. */
  adapt(wasEasy: boolean): void {
    const { firstFreedomStep, leastFreedomStep, leastFreedom, mostFreedom } = PARAMETERS.neighbourhoods;
    const step = 1 + Math.max(leastFreedomStep, firstFreedomStep / Math.sqrt(++this.uses));
    const odds = (this.fraction / (1 - this.fraction)) * (wasEasy ? step : 1 / step);
    this.fraction = Math.min(mostFreedom, Math.max(leastFreedom, odds / (1 + odds)));
  }
}

/** The neighbourhoods of one representation. */
interface Family {
  readonly representation: Representation;
  readonly neighbourhoods: readonly (readonly [name: string, keep: Neighbourhood])[];
  readonly choice: Bandit;
  /** A neighbourhood that has not been used starts from the freedom of the one that was used last. */
  readonly freedoms: (Freedom | undefined)[];
  latestFraction: number;
}

/** The ways to open a solution and to repair it, each drawn according to what it has gained for its work. */
export class Operators {
  private readonly familyChoice: Bandit;
  private readonly repairChoice: Bandit;

  private constructor(
    private readonly replica: Replica,
    private readonly subproblem: Subproblem,
    private readonly families: readonly Family[],
    private readonly repairs: readonly Repair[],
    random: Random,
  ) {
    this.familyChoice = new Bandit(families.length, random);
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
    const families = representations.map((each) =>
      familyOf(each, neighbourhoodsOf(landscape, each.decisions), random),
    );
    const annotated = goal.plan.neighbourhood?.variables.filter((x) => !engine.store.isFixed(x)) ?? [];
    if (annotated.length > 0) {
      const representation: Representation = {
        name: "the model's",
        decisions: annotated,
        fixed: (kept) => kept,
      };
      families.push(familyOf(representation, new Map([["random", atRandom(annotated, random)]]), random));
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
    const f = this.familyChoice.pick();
    const r = this.repairChoice.pick();
    const family = this.families[f];
    const { representation } = family;
    const n = family.choice.pick();
    const [name, keep] = family.neighbourhoods[n];
    const freedom = (family.freedoms[n] ??= new Freedom(family.latestFraction));
    const { conflicts, effortExponent, mostFreedom, mostReward } = PARAMETERS.neighbourhoods;
    const fraction = Math.min(mostFreedom, freedom.fraction * effort ** effortExponent);
    const kept = representation.fixed(keep(fraction, from), from);
    const before = search.work;
    const { decisions } = representation;
    const { solution, isExhausted } = yield* this.subproblem.solve({
      from,
      kept,
      limit,
      decisions,
      repair: this.repairs[r],
      conflicts: conflicts * effort,
    });
    const gain = from.cost - (solution ?? from).cost;
    freedom.adapt(isExhausted || gain > 0);
    family.latestFraction = freedom.fraction;
    // The square root keeps one lucky gain from settling the choice for long.
    const reward = gain > 0 ? Math.min(mostReward, Math.sqrt(gain / usualGain)) : 0;
    const work = search.work - before + decisions.length;
    this.familyChoice.record(f, reward, work);
    family.choice.record(n, reward, work);
    this.repairChoice.record(r, reward, work);
    return { name: `${representation.name}, ${name}`, solution };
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

function familyOf(
  representation: Representation,
  neighbourhoods: Map<string, Neighbourhood>,
  random: Random,
): Family {
  const { firstFreedom, firstOpen } = PARAMETERS.neighbourhoods;
  return {
    representation,
    neighbourhoods: [...neighbourhoods],
    choice: new Bandit(neighbourhoods.size, random),
    freedoms: [],
    latestFraction: Math.min(firstFreedom, firstOpen / representation.decisions.length),
  };
}
