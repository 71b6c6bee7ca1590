import type { Brancher } from "../brancher.js";
import type { Pursuit, Steps } from "../pursuit.js";
import type { RestartSchedule } from "../restarts.js";
import { Result } from "../search.js";
import type { Tactic } from "./tactic.js";

export interface CompleteSearchSettings {
  readonly name: string;
  readonly share: number;
  readonly brancher: Brancher;
  readonly restarts: RestartSchedule;
  /** Steer activity search towards the best solution. */
  readonly isGuided: boolean;
  /** After each success, ask for a greater step in the objective. */
  readonly probesObjective: boolean;
}

/** One run, from restart to restart, over the whole problem. */
export class CompleteSearch implements Tactic {
  readonly share: number;
  private run = 0;
  /** How much better than necessary the next solution is assumed to be. */
  private leap = 0;

  constructor(
    private readonly pursuit: Pursuit,
    private readonly settings: CompleteSearchSettings,
  ) {
    this.share = settings.share;
  }

  *turn(): Steps {
    const { pursuit, settings } = this;
    const { store, objective } = pursuit;
    const costBefore = pursuit.bestCost;
    const leap = Math.min(this.leap, Math.floor((store.ub(objective) - store.lb(objective)) / 2));
    if (leap > 0) pursuit.search.path.assume(objective, store.ub(objective) - leap);
    pursuit.activity.guide = settings.isGuided ? pursuit.best : undefined;
    const result = yield* pursuit.burst(settings.name, settings.brancher, settings.restarts(this.run));
    if (result === Result.Limit) this.run++;
    if (result !== Result.Solution) this.leap = Math.floor(leap / 8);
    else if (settings.probesObjective && costBefore < Infinity)
      this.leap = 2 * (costBefore - pursuit.bestCost) - 1;
    yield* pursuit.backToRoot();
  }
}
