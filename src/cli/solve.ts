import type { Writable } from "node:stream";
import { relativeGap } from "../solver/gap.js";
import { DEFAULT_OPTIONS } from "../solver/options.js";
import { readFileSync } from "node:fs";
import { type Fault, faultIn, inModelTerms, namesIntroduced } from "../minizinc/origins.js";
import type { ModelSettings } from "./model-flags.js";
import { describeFailure, describeStop } from "./diagnostics.js";
import { type Failure, toFailure } from "../solver/threads/failure.js";
import { DEFAULT_TRACE_LIMIT, type Settings, splitNames, threadCount } from "./flags.js";
import { addToTrace, formatExplanation } from "./explanation-output.js";
import type { Inquiry, Refutation } from "../solver/explain/refutation.js";
import type { Input } from "./input.js";
import { ProgressLog } from "./progress-log.js";
import { formatCore, formatStatistics, STATUS_LINES } from "../flatzinc/protocol.js";
import { SolutionPrinter } from "./solution-printer.js";
import { whenAborted } from "./stopping.js";
import type { Job, Solution, Statistics } from "../solver/threads/messages.js";
import type { FlatZincInput } from "./threads/serve.js";
import { SolverThread } from "./threads/solver-thread.js";
import { mergeStatistics } from "../solver/threads/statistics.js";
import { type Client, type Ending, Team } from "../solver/threads/team.js";

/** What every kind of run is given. */
export interface RunContext {
  readonly settings: Settings & ModelSettings;
  /** Aborts on a signal, or at the time limit. */
  readonly stop: AbortSignal;
  readonly output: Writable;
  /** Whether standard error ends at a terminal. */
  readonly isWatched: boolean;
  /** Set when MiniZinc made the FlatZinc. It then takes the place of a message about that file. */
  readonly onFault?: (fault: Fault) => void;
  /** Another run has shown that there is no solution, and printed that. This one only says why. */
  readonly explainsOnly?: boolean;
}

/** Solves FlatZinc, writing the standard protocol. Resolves to the exit code. */
export function solveFlatZinc(input: Input, context: RunContext): Promise<number> {
  return new Promise((resolve) => new Run(input, context, resolve).start());
}

function solutionLimit({ allSolutions, numSolutions }: Settings): number {
  if (numSolutions === undefined) return allSolutions ? Infinity : 1;
  return numSolutions === 0 ? Infinity : numSolutions;
}

export function jobOptions(settings: Settings): Job["options"] {
  return {
    freeSearch: settings.freeSearch ?? DEFAULT_OPTIONS.freeSearch,
    seed: settings.randomSeed ?? DEFAULT_OPTIONS.seed,
    learning: settings.learning ?? DEFAULT_OPTIONS.learning,
    presolve: settings.presolve ?? DEFAULT_OPTIONS.presolve,
    disjunctions: settings.disjunctions ?? DEFAULT_OPTIONS.disjunctions,
    without: splitNames(settings.without ?? ""),
    floatTolerance: settings.floatTolerance,
    floatGap: settings.floatGap,
  };
}

function inquiryOf({ settings, explainsOnly }: RunContext): Inquiry {
  return explainsOnly ? "clash" : settings.explain ? "core and clash" : "core";
}

class Run implements Client {
  private readonly printer: SolutionPrinter;
  private readonly team: Team<FlatZincInput>;
  private readonly log: ProgressLog | undefined;
  private readonly warnings = new Set<string>();
  private source: FlatZincInput["source"] | undefined;
  /** Set once it is proved that there is no solution. */
  private refutation: Refutation | undefined;

  constructor(
    private readonly input: Input,
    private readonly context: RunContext,
    private readonly exit: (code: number) => void,
  ) {
    const { settings, output } = context;
    const printsIntermediate = Boolean(settings.allSolutions || settings.intermediate);
    this.printer = new SolutionPrinter(output, solutionLimit(settings), printsIntermediate);
    const wanted = threadCount(settings);
    const soloFlag = settings.trace ? "--trace" : settings.explain ? "--explain" : undefined;
    if (soloFlag && wanted > 1 && !context.explainsOnly) this.warn(`${soloFlag} searches with one thread`);
    const threads = Array.from({ length: soloFlag ? 1 : wanted }, () => new SolverThread());
    this.team = new Team(threads, this);
    output.on("drain", () => this.team.resume());
    this.log = settings.verbose ? new ProgressLog(() => this.statistics()) : undefined;
  }

  start(): void {
    const { settings, stop } = this.context;
    whenAborted(stop, () => this.team.end("stopped"));
    const trace =
      settings.trace && !this.context.explainsOnly
        ? { target: settings.trace, limit: settings.traceLimit ?? DEFAULT_TRACE_LIMIT }
        : undefined;
    const job = {
      options: jobOptions(settings),
      solutionLimit: solutionLimit(settings),
      inquiry: inquiryOf(this.context),
      reportsStatistics: Boolean(settings.statistics || settings.verbose || this.context.isWatched),
    };
    Promise.resolve(this.input.content)
      .then((source) => this.team.start({ ...job, input: { source: (this.source = source), trace } }))
      .catch((error) => this.team.end(toFailure(error)));
  }

  isFull(): boolean {
    return this.printer.isFull;
  }

  trace(text: string): void {
    process.stderr.write(text);
  }

  /** Several threads may each be shrinking a core. */
  refute(refutation: Refutation): void {
    if ((refutation.core?.length ?? 0) <= (this.refutation?.core?.length ?? Infinity))
      this.refutation = refutation;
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
    if (this.warnings.has(message)) return;
    this.warnings.add(message);
    const isForeign = this.context.onFault !== undefined && namesIntroduced(message);
    process.stderr.write(`Warning: ${isForeign ? inModelTerms(message, this.flatZinc()) : message}\n`);
  }

  end(ending: Ending): void {
    const { best } = this.printer;
    if (typeof ending === "object") {
      this.report(ending);
      void this.printer.finish(this.refutation ? this.refutationLines() : "").then(() => this.exit(1));
      return;
    }
    if (this.context.explainsOnly)
      return void this.printer.finish(this.refutationLines()).then(() => this.exit(0));
    // The proof stands even if the run was stopped while it looked for the reason.
    if (this.refutation) ending = "complete";
    const statistics = this.statistics();
    let status: keyof typeof STATUS_LINES | undefined;
    if (best === undefined) status = ending === "complete" ? "unsatisfiable" : "unknown";
    else if (ending === "complete" || ending === "unbounded") status = ending;
    if (status === "complete" && "objective" in statistics) statistics.objectiveBound = statistics.objective;
    const { objective, objectiveBound } = statistics;
    if (typeof objective === "number" && typeof objectiveBound === "number")
      statistics.gap = Number(relativeGap(objective, objectiveBound).toFixed(6));
    this.log?.finish(status ?? ending, statistics);
    const statusLines = this.refutation ? this.refutationLines() : status ? STATUS_LINES[status] : "";
    const statisticsLines = this.context.settings.statistics ? formatStatistics(statistics) : "";
    void this.printer.finish(statusLines + statisticsLines).then(() => {
      const { isWatched, settings } = this.context;
      if (ending === "stopped" && isWatched)
        process.stderr.write(describeStop(best?.goal, statistics, settings));
      this.exit(0);
    });
  }

  /** The core, the status line and the explanation, as far as this run is to print them. */
  private refutationLines(): string {
    const { context, refutation = {} } = this;
    const core = refutation.core ? formatCore(refutation.core) : "";
    const verdict = context.explainsOnly ? "" : core + STATUS_LINES.unsatisfiable;
    if (!context.settings.explain) return verdict;
    addToTrace(refutation, context);
    const rename = (text: string): string =>
      namesIntroduced(text) ? inModelTerms(text, this.flatZinc()) : text;
    return verdict + formatExplanation(refutation, context, rename);
  }

  private report(failure: Failure): void {
    const { onFault } = this.context;
    if (failure.kind !== "input") process.stderr.write(describeFailure(failure));
    else if (onFault) onFault(faultIn(this.flatZinc(), failure.message, failure.place));
    else process.stderr.write(describeFailure(failure, this.input.name));
  }

  /** Empty if it is too long for a string, or cannot be read again. */
  private flatZinc(): string {
    try {
      return new TextDecoder().decode(
        typeof this.source === "string" ? readFileSync(this.source) : this.source,
      );
    } catch {
      return "";
    }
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
