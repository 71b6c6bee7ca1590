import { Annotation, type Model, type Objective } from "../../model/model.js";
import { valueOf } from "../../model/values.js";
import type { SolverOptions } from "../options.js";
import { Extension, improvingOn } from "../ranges/extension.js";
import { ModelSolver } from "../solver.js";
import type { Solver } from "./index.js";

/**
 * `goal_hierarchy`: optimises one goal after another, each with the earlier ones held at their optimum. Every goal gets
 * a new engine, because the nogoods of the last rest on its objective being better than the optimum. Each solution is
 * lexicographically better than the one before. The objective that it reports is the first goal's.
 */
export class HierarchySolver implements Solver {
  readonly values: Float64Array;
  private readonly first: ModelSolver;
  private solver: ModelSolver;
  /** The model, with the goals so far held, and the current one as its objective. */
  private stage: Model;
  private readonly goals: Objective[];
  /** The effort of the stages that have ended. */
  private readonly spent = new Map<string, number>();

  constructor(
    model: Model,
    tieBreakers: readonly Objective[],
    private readonly options: SolverOptions,
  ) {
    this.values = new Float64Array(model.variables.length);
    this.stage = model;
    this.goals = [...tieBreakers];
    this.solver = this.first = new ModelSolver(model, options);
  }

  get objective(): number | undefined {
    return this.first.objective;
  }

  get bestKnown(): number | undefined {
    return this.first.bestKnown;
  }

  get isUnbounded(): boolean {
    return this.solver.isUnbounded;
  }

  get strategy(): string {
    return this.solver.strategy;
  }

  advance(milliseconds: number): "solution" | "paused" | "exhausted" {
    const outcome = this.solver.advance(milliseconds);
    if (outcome === "solution") this.values.set(this.solver.values.subarray(0, this.values.length));
    if (outcome !== "exhausted" || this.bestKnown === undefined || this.isUnbounded) return outcome;
    const goal = this.goals.shift();
    if (goal === undefined) return outcome;
    this.begin(goal);
    return "paused";
  }

  statistics(): Record<string, number | string> {
    const current = this.solver.statistics();
    const totals = EFFORT.map((name) => [name, (this.spent.get(name) ?? 0) + Number(current[name])]);
    return { ...this.first.statistics(), ...Object.fromEntries(totals) };
  }

  private begin(goal: Objective): void {
    const { values, options } = this;
    const statistics = this.statistics();
    for (const name of EFFORT) this.spent.set(name, Number(statistics[name]));
    const held = new Extension(this.stage);
    const { term } = this.stage.objective!;
    held.post("int_eq", term, valueOf(term, values));
    this.stage = { ...held.model, objective: goal };
    const { variables, search } = this.stage;
    const hinted = variables.filter(({ isIntroduced }) => !isIntroduced);
    const hint = new Annotation("warm_start", [hinted, hinted.map(({ index }) => values[index])]);
    this.solver = new ModelSolver(
      { ...improvingOn(this.stage, valueOf(goal.term, values)), search: [hint, ...search.filter(isNoHint)] },
      {
        ...options,
        // The hint must not count as a search of the model's own.
        freeSearch: options.freeSearch || !search.some(({ name }) => name.endsWith("_search")),
        record: undefined,
        warn: () => {},
      },
    );
  }
}

const EFFORT = ["nodes", "failures", "restarts", "backjumps", "nogoods", "propagations"];

function isNoHint({ name }: Annotation): boolean {
  return !name.startsWith("warm_start");
}
