import type { Nogood } from "../../learning/nogoods.js";
import type { Brancher } from "../brancher.js";
import type { Pursuit, Steps } from "../pursuit.js";
import type { RestartSchedule } from "../restarts.js";
import { Result, type SearchObserver } from "../search.js";
import type { Tactic } from "./tactic.js";
import { TrackRecord } from "./track-record.js";

export interface CompleteSearchSettings {
  readonly name: string;
  readonly share: number;
  /** Scales the share by how good the nogoods of this search are beside those of another. */
  readonly rival?: CompleteSearch;
  readonly brancher: Brancher;
  readonly restarts: RestartSchedule;
  /** Steer activity search towards the best solution. */
  readonly isGuided: boolean;
  /** After each success, ask for a greater step in the objective. */
  readonly probesObjective: boolean;
}

/** A rival scales a share by at most this factor, either way. */
const GREATEST_SCALING = 4;
/** The least scaling until there is a solution: a model's own search is often written to find one. */
const FIRST_SCALING = 2;
/** What is left of the record after each turn. */
const MEMORY = 0.97;

/** One run, from restart to restart, over the whole problem. */
export class CompleteSearch implements Tactic, SearchObserver {
  private run = 0;
  /** How much better than necessary the next solution is assumed to be. */
  private leap = 0;
  /** Of the worth of its nogoods. */
  private readonly record = new TrackRecord(MEMORY);
  /** The worth of those learnt since its last turn began. */
  private worth = 0;

  constructor(
    private readonly pursuit: Pursuit,
    private readonly settings: CompleteSearchSettings,
  ) {
    pursuit.search.observers.push(this);
  }

  get share(): number {
    const { share, rival } = this.settings;
    if (rival === undefined) return share;
    const advantage = this.record.rate(1) / rival.record.rate(1);
    const least = this.pursuit.best === undefined ? FIRST_SCALING : 1 / GREATEST_SCALING;
    return share * Math.max(least, Math.min(GREATEST_SCALING, advantage ** 2));
  }

  /** A nogood over few levels cuts off much of the tree. */
  onNogood({ glue }: Nogood): void {
    this.worth += 1 / (glue * glue);
  }

  *turn(): Steps {
    const { pursuit, settings } = this;
    const { store, objective, work, bestCost: costBefore } = pursuit;
    const leap = Math.min(this.leap, Math.floor((store.ub(objective) - store.lb(objective)) / 2));
    if (leap > 0) pursuit.search.path.assume(objective, store.ub(objective) - leap);
    pursuit.activity.guide = settings.isGuided ? pursuit.best : undefined;
    this.worth = 0;
    const result = yield* pursuit.burst(settings.name, settings.brancher, settings.restarts(this.run));
    this.record.add(this.worth, pursuit.work - work);
    if (result === Result.Limit) this.run++;
    if (result !== Result.Solution) this.leap = Math.floor(leap / 8);
    else if (settings.probesObjective && costBefore < Infinity)
      this.leap = 2 * (costBefore - pursuit.bestCost) - 1;
    yield* pursuit.backToRoot();
  }
}
