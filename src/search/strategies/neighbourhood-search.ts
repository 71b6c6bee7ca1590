import type { IntVar } from "../../kernel/types.js";
import type { Brancher, Decision } from "../brancher.js";
import type { GreedyBrancher } from "../greedy-brancher.js";
import { HintBrancher } from "../hint-brancher.js";
import type { Pursuit, Steps } from "../pursuit.js";
import { Result } from "../search.js";
import { Bandit } from "./bandit.js";
import { decisionsOf, type Neighbourhood, neighbourhoodsOf } from "./neighbourhoods.js";
import { Orders } from "./orders.js";
import type { Tactic } from "./tactic.js";

/** A way to use any neighbourhood. */
interface Manner {
  /** Keep orders rather than times. */
  readonly orders: Orders | undefined;
  /** Fill the open part cheapest first, rather than as near as may be to the best solution. */
  readonly greedy: GreedyBrancher | undefined;
  /** For each neighbourhood; steered so that about half of the turns exhaust it. */
  readonly freedoms: number[];
}

interface Repertoire {
  readonly neighbourhoods: readonly (readonly [name: string, keep: Neighbourhood])[];
  readonly manners: readonly Manner[];
  readonly neighbourhoodChoice: Bandit;
  readonly mannerChoice: Bandit;
}

const FIRST_FREEDOM = 0.2;
const FREEDOM_STEP = 1.1;
const FIRST_FAILURES = 50;
/** How far each gain moves the usual gain, against which the next is rewarded. */
const GAIN_SMOOTHING = 0.2;

/**
 * Large-neighbourhood search on the learning engine. The kept values are decisions rather than constraints, so all
 * that it learns holds for the whole problem, and a value that the better objective rules out is just passed over.
 */
export class NeighbourhoodSearch implements Tactic, Brancher {
  private repertoire: Repertoire | undefined;
  private readonly kept: HintBrancher;
  /** The open orders come before any greed, which then only closes the schedule up. */
  private readonly preferred: HintBrancher;
  private isKeeping = false;
  private manner: Manner | undefined;
  /** Turns since the last success. Neighbourhoods get more failures, and so grow, as it rises. */
  private stalls = 0;
  private usualGain = 0;

  constructor(
    private readonly pursuit: Pursuit,
    private readonly fullShare: number,
    private readonly greedy: GreedyBrancher | undefined,
  ) {
    this.kept = new HintBrancher(pursuit.engine);
    this.preferred = new HintBrancher(pursuit.engine);
  }

  get share(): number {
    return this.pursuit.best === undefined || this.repertoire?.neighbourhoods.length === 0
      ? 0
      : this.fullShare;
  }

  *turn(): Steps {
    const { pursuit } = this;
    const { neighbourhoods, manners, neighbourhoodChoice, mannerChoice } = (this.repertoire ??= repertoireOf(
      pursuit,
      this.greedy,
    ));
    if (neighbourhoods.length === 0) return;
    const { work, bestCost } = pursuit;
    const [n, m] = [neighbourhoodChoice.pick(), mannerChoice.pick()];
    const [name, keep] = neighbourhoods[n];
    const { orders, greedy, freedoms } = (this.manner = manners[m]);
    const values = keep(freedoms[n]);
    const { kept, open } = orders?.loosen(values) ?? { kept: values, open: [] };
    this.suggestBest(this.kept, kept);
    this.suggestBest(this.preferred, greedy ? open : []);
    this.isKeeping = true;
    const result = yield* this.improve(`neighbourhood (${name})`);
    const gain = bestCost - pursuit.bestCost;
    // Failing over and over while the values are still being kept means that too many are.
    if (result === Result.Exhausted || this.isKeeping)
      freedoms[n] = Math.min(0.95, freedoms[n] * FREEDOM_STEP);
    else if (gain === 0) freedoms[n] /= FREEDOM_STEP;
    this.stalls = gain > 0 ? this.stalls >> 1 : Math.min(2000, this.stalls + 1);
    const [reward, effort] = [this.rewardFor(gain), pursuit.work - work + kept.length + 1];
    neighbourhoodChoice.record(n, reward, effort);
    mannerChoice.record(m, reward, effort);
    yield* pursuit.backToRoot();
  }

  /** Once the kept values are in place they become assumptions, and the rest is searched. */
  choose(decision: Decision): boolean {
    const { search, activity, engine } = this.pursuit;
    const greedy = this.manner!.greedy;
    if (this.isKeeping) {
      if (this.kept.choose(decision)) return true;
      this.isKeeping = false;
      search.path.assumeFirst(engine.level);
      greedy?.shuffle();
    }
    return this.preferred.choose(decision) || greedy?.choose(decision) || activity.choose(decision);
  }

  private suggestBest(hints: HintBrancher, variables: IntVar[]): void {
    const { pursuit } = this;
    hints.suggest(
      pursuit.random.shuffle(variables),
      variables.map((x) => pursuit.bestValue(x)),
    );
  }

  /** Stays in the neighbourhood after a solution, since coming back to it would cost more than searching it. */
  private *improve(strategy: string): Steps<Result> {
    const { pursuit } = this;
    const limit = pursuit.search.failures + FIRST_FAILURES + this.stalls / 2;
    let result: Result;
    do {
      pursuit.activity.guide = pursuit.best;
      result = yield* pursuit.burst(strategy, this, limit - pursuit.search.failures);
    } while (result === Result.Solution);
    return result;
  }

  private rewardFor(gain: number): number {
    if (gain === 0) return 0;
    this.usualGain += (this.usualGain === 0 ? 1 : GAIN_SMOOTHING) * (gain - this.usualGain);
    return gain / this.usualGain;
  }
}

function repertoireOf(pursuit: Pursuit, greed: GreedyBrancher | undefined): Repertoire {
  const { goal, random } = pursuit;
  const shape = goal.shape();
  const decisions = decisionsOf(pursuit, shape);
  const neighbourhoods = [...neighbourhoodsOf(pursuit, shape, decisions)];
  const found = new Orders(pursuit, decisions);
  const manners = (found.timed.size > 2 ? [found, undefined] : [undefined]).flatMap((orders) =>
    (greed ? [greed, undefined] : [undefined]).map((greedy) => ({
      orders,
      greedy,
      freedoms: neighbourhoods.map(() => FIRST_FREEDOM),
    })),
  );
  return {
    neighbourhoods,
    manners,
    neighbourhoodChoice: new Bandit(neighbourhoods.length, random),
    mannerChoice: new Bandit(manners.length, random),
  };
}
