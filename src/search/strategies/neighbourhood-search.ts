import type { Brancher, Decision } from "../brancher.js";
import { HintBrancher } from "../hint-brancher.js";
import type { Pursuit, Steps } from "../pursuit.js";
import { Result } from "../search.js";
import { type Neighbourhood, neighbourhoodsOf } from "./neighbourhoods.js";
import type { Tactic } from "./tactic.js";

interface Arm {
  readonly name: string;
  readonly keep: Neighbourhood;
  /** Steered so that about half of the turns exhaust their neighbourhood. */
  freedom: number;
  /** Recent successes, and the effort spent on this arm in the same time. */
  reward: number;
  effort: number;
}

const FIRST_FREEDOM = 0.2;
const FREEDOM_STEP = 1.1;
const FIRST_FAILURES = 50;
const MEMORY = 0.97;

/**
 * Large-neighbourhood search on the learning engine. The kept values are decisions rather than constraints, so all
 * that it learns holds for the whole problem, and a value that the better objective rules out is just passed over.
 */
export class NeighbourhoodSearch implements Tactic, Brancher {
  private arms: Arm[] | undefined;
  private readonly kept: HintBrancher;
  private isKeeping = false;
  /** Turns since the last success. Neighbourhoods get more failures, and so grow, as it rises. */
  private stalls = 0;

  constructor(
    private readonly pursuit: Pursuit,
    private readonly fullShare: number,
  ) {
    this.kept = new HintBrancher(pursuit.engine);
  }

  get share(): number {
    return this.pursuit.best === undefined || this.arms?.length === 0 ? 0 : this.fullShare;
  }

  *turn(): Steps {
    const { pursuit } = this;
    this.arms ??= this.makeArms();
    if (this.arms.length === 0) return;
    const arm = this.pickArm(this.arms);
    const start = pursuit.work;
    const variables = pursuit.random.shuffle(arm.keep(arm.freedom));
    this.kept.suggest(
      variables,
      variables.map((x) => pursuit.bestValue(x)),
    );
    this.isKeeping = true;
    pursuit.activity.guide = pursuit.best;
    const result = yield* pursuit.burst(
      `neighbourhood (${arm.name})`,
      this,
      FIRST_FAILURES + this.stalls / 2,
    );
    // Failing over and over while the values are still being kept means that too many are.
    if (result === Result.Exhausted || this.isKeeping)
      arm.freedom = Math.min(0.95, arm.freedom * FREEDOM_STEP);
    else if (result === Result.Limit) arm.freedom /= FREEDOM_STEP;
    this.stalls = result === Result.Solution ? this.stalls >> 1 : Math.min(2000, this.stalls + 1);
    arm.reward = MEMORY * arm.reward + Number(result === Result.Solution);
    arm.effort = MEMORY * arm.effort + (pursuit.work - start) + variables.length;
    yield* pursuit.backToRoot();
  }

  /** Once the kept values are in place they become assumptions, and the rest is searched as usual. */
  choose(decision: Decision): boolean {
    const { search, activity, engine } = this.pursuit;
    if (this.isKeeping) {
      if (this.kept.choose(decision)) return true;
      this.isKeeping = false;
      search.path.assumeFirst(engine.level);
    }
    return activity.choose(decision);
  }

  private makeArms(): Arm[] {
    const { pursuit } = this;
    const neighbourhoods = neighbourhoodsOf(pursuit, pursuit.goal.structure());
    const relaxation = pursuit.goal.plan.relaxation;
    if (relaxation !== undefined) {
      const open = relaxation.variables.filter((x) => !pursuit.store.isFixed(x));
      neighbourhoods.set("the model's", (freedom) => open.filter(() => !pursuit.random.chance(freedom)));
    }
    return [...neighbourhoods].map(([name, keep]) => ({
      name,
      keep,
      freedom: FIRST_FREEDOM,
      reward: 0,
      effort: 0,
    }));
  }

  /** At random, in proportion to success for effort, with a little credit to those that have had none. */
  private pickArm(arms: readonly Arm[]): Arm {
    const untried = arms.find((arm) => arm.effort === 0);
    if (untried !== undefined) return untried;
    const worth = (arm: Arm): number => (arm.reward + 0.5) / arm.effort;
    let ticket = this.pursuit.random.fraction() * arms.reduce((total, arm) => total + worth(arm), 0);
    return arms.find((arm) => (ticket -= worth(arm)) <= 0) ?? arms[0];
  }
}
