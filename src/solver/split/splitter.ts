import { InputError } from "../../kernel/errors.js";
import { type IntVar, unsigned } from "../../kernel/types.js";
import type { Model, Variable } from "../../model/model.js";
import { isSteered } from "../../model/steering.js";
import { outputVariables } from "../../model/values.js";
import type { SearchContext, Steps } from "../../search/context.js";
import type { SolverOptions } from "../options.js";
import { ModelSolver } from "../solver.js";
import type { Cube } from "./cube.js";
import { Cutter } from "./cutter.js";
import { LookAhead } from "./look-ahead.js";

/** The least budget of a probe. After a long search the probes get more, and cost about half as much as it did. */
const PROBE_CONFLICTS = 30;

/** Searches a model for as long as its caller likes, and then cuts it into cubes. */
export class Splitter {
  /** Its `values` hold the latest solution. */
  readonly solver: ModelSolver;
  private cutter: Cutter | undefined;
  private hasFinished = false;
  private isCut = false;

  constructor(
    private readonly model: Model,
    private readonly options: SolverOptions,
  ) {
    if (model.floats) throw new InputError("a model with floats cannot be split");
    if (isSteered(model)) throw new InputError("a model with goal_hierarchy or on_restart cannot be split");
    this.solver = new ModelSolver(model, options);
  }

  /** Disjoint, and between them the whole space. None if there is nothing left to search. */
  get cubes(): Cube[] {
    return this.hasFinished ? [] : (this.cutter?.cubes ?? [[]]);
  }

  get isDone(): boolean {
    return this.hasFinished || this.isCut;
  }

  /** Searches, or cuts, for about this long. An enumeration reports no solution: its parts would find it again. */
  advance(milliseconds: number): "solution" | "paused" | "done" {
    if (this.isDone) return "done";
    const outcome = this.solver.advance(milliseconds);
    if (outcome === "exhausted") {
      if (this.options.enumerate) this.isCut = true;
      else this.hasFinished = true;
      return "done";
    }
    if (outcome === "paused" || this.options.enumerate) return "paused";
    this.hasFinished = this.model.objective === undefined;
    return "solution";
  }

  /** From now on, `advance` cuts the model into at most `count` cubes. */
  beginCutting(count: number, leastConflicts = PROBE_CONFLICTS): void {
    this.solver.switchTo((context, handleOf) => this.cut(context, handleOf, count, leastConflicts));
  }

  private *cut(
    context: SearchContext,
    handleOf: (variable: Variable) => IntVar,
    count: number,
    leastConflicts: number,
  ): Steps {
    const { search, store } = context;
    search.reset();
    yield* context.backToRoot();
    // Parts that differed only in a hidden variable would list the same solution twice.
    const variables = this.options.enumerate ? outputVariables(this.model) : this.model.variables;
    const objective = unsigned(store.baseOf(context.objective));
    const handles = new Map<number, IntVar>();
    for (const variable of context.isOver ? [] : variables) {
      const x = handleOf(variable);
      if (unsigned(store.baseOf(x)) !== objective) handles.set(variable.index, x);
    }
    const conflicts = Math.max(leastConflicts, Math.floor(search.failures / (4 * count)));
    this.cutter = new Cutter(new LookAhead(context, handles), conflicts);
    yield* this.cutter.grow(count);
    this.isCut = true;
    // To return would tell the solver that the search is exhausted.
    yield "paused";
  }
}
