import type { Nogood } from "../../learning/nogoods.js";
import type { Brancher } from "../brancher.js";
import type { SearchContext, Steps } from "../context.js";
import { PARAMETERS } from "../parameters.js";
import type { Phases } from "../query.js";
import type { RestartSchedule } from "../restarts.js";
import { Result, type SearchObserver } from "../search.js";
import type { Tactic } from "../tactic.js";
import { TrackRecord } from "../track-record.js";

export interface CompleteSearchSettings {
  readonly name: string;
  readonly share: number;
  /** This search gets more time while its nogoods have a lower LBD than those of the rival. */
  readonly rival?: CompleteSearch;
  readonly brancher?: Brancher;
  readonly restarts: RestartSchedule;
  /** Steer activity search towards the best solution. */
  readonly isGuided: boolean;
  /** After each success, ask for a greater step in the objective. */
  readonly probesObjective: boolean;
}

/** One run, from restart to restart, over the whole problem. */
export class CompleteSearch implements Tactic, SearchObserver {
  private run = 0;
  /** How much better than necessary the next solution is assumed to be. */
  private objectiveStep = 0;
  /** The worth of its recent nogoods, for the work that they took. */
  private readonly record = new TrackRecord(PARAMETERS.annotation.memory);
  /** The worth of those learnt since its last turn began. */
  private worth = 0;
  /** Where conflicts are very costly, a turn ends early, so that it does not keep the other tactics waiting. */
  private workLimit = Infinity;

  constructor(
    private readonly context: SearchContext,
    private readonly settings: CompleteSearchSettings,
  ) {
    context.search.observers.push(this);
  }

  get share(): number {
    const { share, rival } = this.settings;
    if (rival === undefined) return share;
    const { firstScaling, greatestScaling } = PARAMETERS.annotation;
    const advantage = this.record.rate(1) / rival.record.rate(1);
    const least = this.context.incumbent === undefined ? firstScaling : 1 / greatestScaling;
    return share * Math.max(least, Math.min(greatestScaling, advantage ** 2));
  }

  /** A nogood over few levels cuts off much of the tree. */
  onNogood({ glue }: Nogood): void {
    this.worth += 1 / (glue * glue);
    if (this.context.work > this.workLimit) this.context.search.isRestartDue = true;
  }

  *turn(): Steps {
    const { context, settings } = this;
    const { store, objective } = context;
    const step = Math.min(this.objectiveStep, Math.floor((store.ub(objective) - store.lb(objective)) / 2));
    this.worth = 0;
    if (context.incumbent !== undefined) this.workLimit = 2 * context.work + PARAMETERS.scheduler.longTurn;
    const { result, work, gain } = yield* context.solve({
      name: settings.name,
      conflicts: settings.restarts(this.run),
      assumptions: step > 0 ? [{ x: objective, bound: store.ub(objective) - step }] : [],
      brancher: settings.brancher,
      phases: this.nextPhases(),
    });
    this.workLimit = Infinity;
    this.record.add(this.worth, work);
    if (result === Result.Limit) this.run++;
    if (result !== Result.Solution) this.objectiveStep = Math.floor(step / 8);
    else if (settings.probesObjective && gain > 0) this.objectiveStep = 2 * gain - 1;
  }

  /** Until there is a solution, activity search takes ever longer spells of saved and of target phases in turn. */
  private nextPhases(): Phases {
    const { context, settings } = this;
    if (context.incumbent !== undefined) return settings.isGuided ? "incumbent" : "saved";
    if (settings.brancher !== undefined) return "saved";
    if (Math.floor(Math.sqrt(this.run / PARAMETERS.phases.firstSpell)) % 2 === 1) return "target";
    context.target.forgetLength();
    return "saved";
  }
}
