import { NO_FACTS } from "../../kernel/explanation.js";
import { type IntVar, minus } from "../../kernel/types.js";
import type { Model } from "../../model/model.js";
import type { SearchContext, Steps } from "../../search/context.js";
import { luby } from "../../search/restarts.js";
import { Result } from "../../search/search.js";
import { DEFAULT_OPTIONS, type SolverOptions } from "../options.js";
import { ModelSolver } from "../solver.js";
import { asQuestion, guardParts, type Part, withoutParts } from "./guards.js";

/** The options that bear on an explanation. */
export type ExplainOptions = Partial<Pick<SolverOptions, "seed" | "presolve" | "disjunctions" | "without">>;

/** Work that yields "paused" every few hundredths of a second, so that its caller can stop it or do other things. */
export type Work<Progress, Outcome> = Generator<Progress | "paused", Outcome, void>;

/** A core is a subset of the parts asked for that has no solution either. */
export type Verdict = "solvable" | "undecided" | { readonly core: number[] };

export const SLICE_MILLISECONDS = 30;
const RESTART_UNIT = 100;
/** A plain solver starts from nothing, but its conflicts are cheaper, so it gets this many times the budget. */
const PLAIN_FACTOR = 4;

/**
 * Decides which subsets of a model's parts have a solution. One engine serves them all, and keeps its nogoods. Guards
 * hide constraints from presolve and the linear relaxation, so a subset that it cannot decide goes to a plain solver.
 */
export class SubsetSolver {
  private readonly solver: ModelSolver;
  private context!: SearchContext;
  private guards: readonly IntVar[] = [];
  /** What the engine is to do next. */
  private task: Steps | undefined;
  private readonly kept: number[] = [];

  constructor(
    private readonly model: Model,
    private readonly parts: readonly Part[],
    private readonly options: ExplainOptions,
  ) {
    const guarded = guardParts(model, parts);
    this.solver = new ModelSolver(guarded.model, {
      ...DEFAULT_OPTIONS,
      ...options,
      strategy: (context, bindings) => {
        this.context = context;
        this.guards = guarded.guards.map((guard) => bindings.int(guard));
        return this.serve();
      },
    });
  }

  /** Looks for a solution of these parts and the kept ones, with a budget of conflicts. */
  *check(parts: readonly number[], conflicts: number): Work<never, Verdict> {
    let verdict: Verdict | undefined;
    this.task = this.search(parts, conflicts, (found) => (verdict = found));
    while (verdict === undefined) {
      this.solver.advance(SLICE_MILLISECONDS);
      yield "paused";
    }
    return verdict === "undecided" ? yield* this.checkPlainly(parts, PLAIN_FACTOR * conflicts) : verdict;
  }

  /** Makes a part hold in every later check. That is cheaper than assuming it. */
  keep(part: number): void {
    this.kept.push(part);
    this.require(minus(this.guards[part]), -1);
  }

  /** Leaves a part out of every later check. */
  drop(part: number): void {
    this.require(this.guards[part], 0);
  }

  /** This finds no smaller core. */
  private *checkPlainly(parts: readonly number[], conflicts: number): Work<never, Verdict> {
    const wanted = new Set([...this.kept, ...parts]);
    const subset = withoutParts(
      this.model,
      this.parts.filter((_, part) => !wanted.has(part)),
    );
    const solver = new ModelSolver(asQuestion(subset), {
      ...DEFAULT_OPTIONS,
      ...this.options,
      freeSearch: true,
    });
    while (Number(solver.statistics().failures) < conflicts) {
      const outcome = solver.advance(SLICE_MILLISECONDS);
      if (outcome !== "paused") return outcome === "solution" ? "solvable" : { core: [...parts] };
      yield outcome;
    }
    return "undecided";
  }

  private require(x: IntVar, bound: number): void {
    const { engine, store } = this.context;
    if (!engine.isInfeasible && !store.setUb(x, bound, NO_FACTS)) engine.isInfeasible = true;
  }

  private *serve(): Steps {
    for (;;) {
      const { task } = this;
      this.task = undefined;
      if (task !== undefined) yield* task;
      yield "paused";
    }
  }

  private *search(parts: readonly number[], conflicts: number, report: (verdict: Verdict) => void): Steps {
    const { context } = this;
    const limit = context.search.failures + conflicts;
    yield* context.backToRoot();
    for (let run = 0; !context.isOver; run++) {
      if (context.search.failures >= limit) return report("undecided");
      const { result, core } = yield* context.solve({
        name: "explanation",
        conflicts: RESTART_UNIT * luby(run >> 1),
        assumptions: parts.map((part) => ({ x: minus(this.guards[part]), bound: -1 })),
        // The model's own search and activity search take turns.
        brancher: run % 2 === 1 ? context.goal.plan.brancher : undefined,
        wantsCore: true,
        allowsWorse: true,
      });
      if (result === Result.Solution) return report("solvable");
      if (result === Result.Exhausted) return report({ core: core.map((position) => parts[position]) });
    }
    report({ core: [] });
  }
}
