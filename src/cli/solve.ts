import type { Writable } from "node:stream";
import { DEFAULT_OPTIONS } from "../solver/options.js";
import { describeFailure } from "./diagnostics.js";
import { toFailure } from "../solver/threads/failure.js";
import { DEFAULT_TRACE_LIMIT, type Settings, splitNames } from "./flags.js";
import type { Input } from "./input.js";
import { ProgressLog } from "./progress-log.js";
import { formatStatistics, STATUS_LINES } from "../flatzinc/protocol.js";
import { SolutionPrinter } from "./solution-printer.js";
import { whenAborted } from "./stopping.js";
import type { Job, Solution, Statistics } from "../solver/threads/messages.js";
import type { FlatZincInput } from "./threads/serve.js";
import { SolverThread } from "./threads/solver-thread.js";
import { mergeStatistics } from "../solver/threads/statistics.js";
import { type Client, type Ending, Team } from "../solver/threads/team.js";

/** What every kind of run is given. */
export interface RunContext {
  readonly settings: Settings;
  /** Aborts on a signal, or at the time limit. */
  readonly stop: AbortSignal;
}

/** Solves FlatZinc, writing the standard protocol to `output`. Resolves to the exit code. */
export function solveFlatZinc(input: Input, output: Writable, context: RunContext): Promise<number> {
  return new Promise((resolve) => new Run(input, output, context, resolve).start());
}

function solutionLimit({ allSolutions, numSolutions }: Settings): number {
  if (numSolutions === undefined) return allSolutions ? Infinity : 1;
  return numSolutions === 0 ? Infinity : numSolutions;
}

function jobOptions(settings: Settings): Job["options"] {
  return {
    freeSearch: settings.freeSearch ?? DEFAULT_OPTIONS.freeSearch,
    seed: settings.randomSeed ?? DEFAULT_OPTIONS.seed,
    learning: settings.learning ?? DEFAULT_OPTIONS.learning,
    presolve: settings.presolve ?? DEFAULT_OPTIONS.presolve,
    disjunctions: settings.disjunctions ?? DEFAULT_OPTIONS.disjunctions,
    without: splitNames(settings.without ?? ""),
  };
}

class Run implements Client {
  private readonly printer: SolutionPrinter;
  private readonly team: Team<FlatZincInput>;
  private readonly log: ProgressLog | undefined;
  private readonly warnings = new Set<string>();

  constructor(
    private readonly input: Input,
    private readonly output: Writable,
    private readonly context: RunContext,
    private readonly exit: (code: number) => void,
  ) {
    const { settings } = context;
    const printsIntermediate = Boolean(settings.allSolutions || settings.intermediate);
    this.printer = new SolutionPrinter(output, solutionLimit(settings), printsIntermediate);
    const wanted = settings.parallel ?? 1;
    if (settings.trace !== undefined && wanted > 1) this.warn("--trace searches with one thread");
    const threads = Array.from(
      { length: settings.trace === undefined ? wanted : 1 },
      () => new SolverThread(),
    );
    this.team = new Team(threads, this);
    output.on("drain", () => this.team.resume());
    this.log = settings.verbose ? new ProgressLog(() => this.statistics()) : undefined;
  }

  start(): void {
    const { settings, stop } = this.context;
    whenAborted(stop, () => this.team.end("stopped"));
    const trace = settings.trace
      ? { target: settings.trace, limit: settings.traceLimit ?? DEFAULT_TRACE_LIMIT }
      : undefined;
    const job = {
      options: jobOptions(settings),
      solutionLimit: solutionLimit(settings),
      reportsStatistics: Boolean(settings.statistics || settings.verbose),
    };
    Promise.resolve(this.input.content)
      .then((source) => this.team.start({ ...job, input: { source, trace } }))
      .catch((error) => this.team.end(toFailure(error)));
  }

  isFull(): boolean {
    return this.output.writableNeedDrain;
  }

  trace(text: string): void {
    process.stderr.write(text);
  }

  bestObjective(): number | undefined {
    return this.printer.best?.objective;
  }

  receive(solution: Solution): void {
    if (this.printer.offer(solution)) this.log?.noteSolution(solution);
  }

  update(): void {
    this.printer.flush();
    this.log?.update();
  }

  /** Every thread gives the same warnings about the model; one copy is enough. */
  warn(message: string): void {
    if (!this.warnings.has(message)) process.stderr.write(`Warning: ${message}\n`);
    this.warnings.add(message);
  }

  end(ending: Ending): void {
    const { best } = this.printer;
    if (typeof ending === "object") {
      process.stderr.write(describeFailure(ending, ending.kind === "input" ? this.input.name : undefined));
      void this.printer.finish("").then(() => this.exit(1));
      return;
    }
    const statistics = this.statistics();
    let status: keyof typeof STATUS_LINES | undefined;
    if (best === undefined) status = ending === "complete" ? "unsatisfiable" : "unknown";
    else if (ending === "complete" || ending === "unbounded") status = ending;
    if (status === "complete" && "objective" in statistics) statistics.objectiveBound = statistics.objective;
    this.log?.finish(status ?? ending, statistics);
    const statisticsLines = this.context.settings.statistics ? formatStatistics(statistics) : "";
    void this.printer.finish((status ? STATUS_LINES[status] : "") + statisticsLines).then(() => this.exit(0));
  }

  private statistics(): Statistics {
    const { best, count } = this.printer;
    return {
      initTime: performance.now() / 1000,
      solveTime: 0,
      nSolutions: count,
      ...(best && best.goal !== "satisfy" && { objective: best.objective }),
      ...mergeStatistics(this.team.statistics, best?.goal),
    };
  }
}
