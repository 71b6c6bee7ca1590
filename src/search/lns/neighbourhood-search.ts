import type { IntVar } from "../../kernel/types.js";
import { Bandit } from "../bandit.js";
import { Sequence } from "../brancher.js";
import type { SearchContext, Steps } from "../context.js";
import type { GreedyBrancher } from "../greedy-brancher.js";
import { HintBrancher } from "../hint-brancher.js";
import { PARAMETERS } from "../parameters.js";
import type { Hints } from "../query.js";
import { Result } from "../search.js";
import type { Tactic } from "../tactic.js";
import { decisionsOf, type Neighbourhood, neighbourhoodsOf } from "./neighbourhoods.js";
import { Orders } from "./orders.js";

/** A way to use any neighbourhood. */
interface RepairMethod {
  /** Keep orders rather than times. */
  readonly orders: Orders | undefined;
  /** Fill the open part cheapest first, rather than as near as may be to the best solution. */
  readonly greedy: GreedyBrancher | undefined;
  /** For each neighbourhood; steered so that about half of the turns exhaust it. */
  readonly freedoms: number[];
}

interface Operators {
  readonly neighbourhoods: readonly (readonly [name: string, keep: Neighbourhood])[];
  readonly methods: readonly RepairMethod[];
  readonly neighbourhoodChoice: Bandit;
  readonly methodChoice: Bandit;
}

/**
 * Large-neighbourhood search on the learning engine. The kept values are decisions rather than constraints, so all
 * that it learns holds for the whole problem, and a value that the better objective rules out is just passed over.
 */
export class NeighbourhoodSearch implements Tactic {
  private operators: Operators | undefined;
  /** The open orders come before any greed, which then only closes the schedule up. */
  private readonly preferred: HintBrancher;
  /** Turns since the last success. Neighbourhoods get more failures, and so grow, as it rises. */
  private stalls = 0;
  private usualGain = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly fullShare: number,
    private readonly greedy: GreedyBrancher | undefined,
  ) {
    this.preferred = new HintBrancher(context.engine);
  }

  get share(): number {
    return this.context.incumbent === undefined || this.operators?.neighbourhoods.length === 0
      ? 0
      : this.fullShare;
  }

  *turn(): Steps {
    const { context } = this;
    const { neighbourhoods, methods, neighbourhoodChoice, methodChoice } = (this.operators ??= operatorsOf(
      context,
      this.greedy,
    ));
    if (neighbourhoods.length === 0) return;
    const { conflicts, freedomStep } = PARAMETERS.neighbourhoods;
    const [n, m] = [neighbourhoodChoice.pick(), methodChoice.pick()];
    const [name, keep] = neighbourhoods[n];
    const { orders, greedy, freedoms } = methods[m];
    const values = keep(freedoms[n]);
    const { kept, open } = orders?.loosen(values) ?? { kept: values, open: [] };
    const softAssumptions = this.incumbentValues(kept);
    const preferred = this.incumbentValues(greedy ? open : []);
    this.preferred.suggest(preferred.variables, preferred.values);
    const { result, work, gain, wasAssumed } = yield* context.solve({
      name: `neighbourhood (${name})`,
      conflicts: conflicts + this.stalls / 2,
      softAssumptions,
      onAssumed: () => greedy?.shuffle(),
      brancher: greedy && new Sequence([this.preferred, greedy]),
      // Coming back to the neighbourhood would cost more than searching on in it.
      keepsImproving: true,
    });
    // Failing over and over while the values are still being kept means that too many are.
    if (result === Result.Exhausted || !wasAssumed) freedoms[n] = Math.min(0.95, freedoms[n] * freedomStep);
    else if (gain === 0) freedoms[n] /= freedomStep;
    this.stalls = gain > 0 ? this.stalls >> 1 : Math.min(2000, this.stalls + 1);
    const [reward, effort] = [this.rewardFor(gain), work + kept.length + 1];
    neighbourhoodChoice.record(n, reward, effort);
    methodChoice.record(m, reward, effort);
  }

  private incumbentValues(variables: IntVar[]): Hints {
    const { context } = this;
    context.random.shuffle(variables);
    return { variables, values: variables.map((x) => context.incumbentValue(x)) };
  }

  private rewardFor(gain: number): number {
    if (gain === 0) return 0;
    this.usualGain +=
      (this.usualGain === 0 ? 1 : PARAMETERS.neighbourhoods.gainSmoothing) * (gain - this.usualGain);
    return gain / this.usualGain;
  }
}

function operatorsOf(context: SearchContext, greed: GreedyBrancher | undefined): Operators {
  const { goal, random } = context;
  const shape = goal.shape();
  const decisions = decisionsOf(context, shape);
  const neighbourhoods = [...neighbourhoodsOf(context, shape, decisions)];
  const found = new Orders(context, decisions);
  const methods = (found.timed.size > 2 ? [found, undefined] : [undefined]).flatMap((orders) =>
    (greed ? [greed, undefined] : [undefined]).map((greedy) => ({
      orders,
      greedy,
      freedoms: neighbourhoods.map(() => PARAMETERS.neighbourhoods.firstFreedom),
    })),
  );
  return {
    neighbourhoods,
    methods,
    neighbourhoodChoice: new Bandit(neighbourhoods.length, random),
    methodChoice: new Bandit(methods.length, random),
  };
}
