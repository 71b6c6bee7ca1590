// MiniZinc's `on_restart`: before each run, the solver sets some variables, and the model's constraints on them make
// a neighbourhood. They are set by assumption, so that nogoods hold in every later run.
import type { IntVar } from "../../kernel/types.js";
import type { Model, Term } from "../../model/model.js";
import { ON_RESTART } from "../../model/steering.js";
import type { SearchContext, Steps } from "../../search/context.js";
import { Sequence } from "../../search/brancher.js";
import { HintBrancher } from "../../search/hint-brancher.js";
import { PARAMETERS } from "../../search/parameters.js";
import { assumeEqual, type Assumption } from "../../search/query.js";
import { luby } from "../../search/restarts.js";
import { Result, type SearchObserver } from "../../search/search.js";
import type { Bindings } from "../bindings.js";

/** MiniZinc's `STATUS`. A run ends at its first solution, so its fifth value, `OPT`, does not arise. */
const enum RestartStatus {
  Start = 1,
  Unknown,
  Unsatisfiable,
  Satisfied,
}

/** Before each run, `output` is set to the value that `input` last had, if it has had one. */
interface Memory {
  readonly input: IntVar;
  readonly output: IntVar;
  value?: number;
}

export class RestartSearch implements SearchObserver {
  private readonly statuses: IntVar[];
  private readonly uniforms: { low: number; high: number; output: IntVar }[];
  /** `sol`, which remembers solutions only, and `last_val`, which remembers any assignment. */
  private readonly solutions: Memory[];
  private readonly lastValues: Memory[];
  /** `complete`. */
  private readonly markers: IntVar[];
  private isComplete = false;

  constructor(
    model: Model,
    private readonly context: SearchContext,
    bindings: Bindings,
  ) {
    const calls = (kind: string): (readonly Term[])[] =>
      model.search.filter(({ name }) => name.startsWith(ON_RESTART + kind)).map(({ args }) => args as Term[]);
    const memories = (kind: string): Memory[] =>
      calls(kind).map(([input, output]) => ({ input: bindings.int(input), output: bindings.int(output) }));
    this.statuses = calls("status").map(([status]) => bindings.int(status));
    this.markers = calls("complete").map(([marker]) => bindings.int(marker));
    this.uniforms = calls("uniform").map(([low, high, output]) => ({
      low: low as number,
      high: high as number,
      output: bindings.int(output),
    }));
    this.solutions = memories("sol");
    this.lastValues = memories("last_val");
    context.search.observers.push(this);
  }

  *run(): Steps {
    const { context, markers } = this;
    const { plan, objective } = context.goal;
    const restarts = plan.restarts ?? ((run: number) => PARAMETERS.annotation.restartUnit * luby(run));
    // A marker is true only where the model forces it, never by the solver's choice.
    const unmarked = new HintBrancher(context.engine).suggest(
      markers,
      markers.map(() => 0),
    );
    const brancher = new Sequence(plan.brancher ? [plan.brancher, unmarked] : [unmarked]);
    yield* context.backToRoot();
    for (let run = 0, status = RestartStatus.Start; !context.isOver && !this.isComplete;) {
      const { result } = yield* context.solve({
        name: "on_restart",
        conflicts: Math.max(1, restarts(run)),
        assumptions: this.assumptions(status),
        brancher,
        phases: "saved",
        allowsWorse: objective === undefined,
        onEnd: (ending) => this.noteEnd(ending),
      });
      if (result === Result.Limit) run++;
      status = statusAfter(result);
      if (performance.now() > context.search.deadline) yield "paused";
    }
  }

  onDecision(): void {
    const { engine, search } = this.context;
    this.remember(this.lastValues);
    if (engine.level <= search.path.assumptions) this.readMarkers();
  }

  private noteEnd(result: Result): void {
    this.remember(this.lastValues);
    if (result === Result.Solution) this.remember(this.solutions);
    if (result !== Result.Limit) this.readMarkers();
  }

  private assumptions(status: RestartStatus): Assumption[] {
    const { random } = this.context;
    const recalled = ({ output, value }: Memory): Assumption[] =>
      value === undefined ? [] : assumeEqual(output, value);
    return [
      ...this.statuses.flatMap((x) => assumeEqual(x, status)),
      ...this.lastValues.flatMap(recalled),
      ...this.uniforms.flatMap(({ low, high, output }) => assumeEqual(output, random.between(low, high))),
      ...this.solutions.flatMap(recalled),
    ];
  }

  private remember(memories: readonly Memory[]): void {
    const { store } = this.context;
    for (const memory of memories) if (store.isFixed(memory.input)) memory.value = store.ub(memory.input);
  }

  private readMarkers(): void {
    this.isComplete ||= this.markers.some((marker) => this.context.store.lb(marker) === 1);
  }
}

function statusAfter(result: Result): RestartStatus {
  if (result === Result.Solution) return RestartStatus.Satisfied;
  return result === Result.Limit ? RestartStatus.Unknown : RestartStatus.Unsatisfiable;
}
