// One search, as its caller sees it: the solutions one by one, and the result. All three ways to solve end up here.
import type { Failure } from "../../solver/threads/failure.js";
import type { Solution as Found } from "../../solver/threads/messages.js";
import { backgroundTimer } from "../threads/spawn.js";
import type { Source } from "../threads/tasks.js";
import type { FlatZincOptions, Progress, Result, Search } from "../types/solving.js";
import { errorOf } from "./errors.js";
import { type Arrival, Run } from "./run.js";

/** A longer delay would overflow a timer. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** What differs between the ways to solve. */
export interface Problem<S, Diagnosis> {
  /** Undefined if `stop` aborted first. */
  load(stop: AbortSignal): Source | Promise<Source | undefined>;
  read(found: readonly Found[]): S[] | Promise<S[]>;
  /** The solver's objective is the user's times this. */
  readonly objectiveScale?: number;
  /** Says why there is no solution, as far as the options ask. */
  diagnose(stop: AbortSignal): Promise<Diagnosis>;
  errorOf?(failure: Failure): Error;
  /** No more solutions will be read. */
  close?(): void;
}

/** A search that was dropped half way would keep its worker for ever. */
const dropped = new FinalizationRegistry<() => void>((stop) => stop());

export function search<S, Diagnosis extends object>(
  problem: Problem<S, Diagnosis>,
  options: FlatZincOptions<S>,
): Search<S, Result<S, never> & Diagnosis> {
  const session = new Session(problem, { ...options });
  const solutions = session.solutions();
  let result: Promise<Result<S, never> & Diagnosis> | undefined;
  dropped.register(solutions, session.abandon.bind(session));
  return Object.assign(solutions, { result: () => (result ??= session.result(solutions)) });
}

class Session<S, Diagnosis extends object> {
  private readonly stopper = new AbortController();
  private run: Run | undefined;
  private startedAt: number | undefined;
  private count = 0;
  /** The latest solution that has been read. */
  private latest: { readonly found: Found; readonly solution: S } | undefined;
  private diagnosis: Diagnosis | undefined;
  private failure: { readonly error: unknown } | undefined;
  private reportedBound: number | undefined;
  private wantsOnlyResult = false;
  private hasPassedOnAll = false;
  private endedAt: number | undefined;

  constructor(
    private readonly problem: Problem<S, Diagnosis>,
    private readonly options: FlatZincOptions<S>,
  ) {}

  async *solutions(): AsyncGenerator<S, void, void> {
    const disarm = this.arm();
    try {
      yield* this.searching();
      if (this.run === undefined || this.run.ending === "stopped") this.throwIfAborted();
    } catch (error) {
      if (!this.options.signal?.aborted || error !== this.options.signal.reason) this.failure = { error };
      throw error;
    } finally {
      disarm();
      await this.finish();
    }
  }

  async result(solutions: AsyncGenerator<S, void, void>): Promise<Result<S, never> & Diagnosis> {
    this.wantsOnlyResult = true;
    while (!(await solutions.next()).done);
    if (this.failure !== undefined) throw this.failure.error;
    const progress = this.progress();
    const status = this.status();
    const isProved = status === "optimal" || status === "unsatisfiable" || status === "unbounded";
    const bound = isProved ? (status === "optimal" ? progress.objective : undefined) : progress.bound;
    return { status, ...progress, bound, ...this.diagnosis } as Result<S, never> & Diagnosis;
  }

  abandon(): void {
    this.stopper.abort();
    this.problem.close?.();
  }

  private async *searching(): AsyncGenerator<S, void, void> {
    const { problem, options } = this;
    const stop = this.stopper.signal;
    const source = stop.aborted ? undefined : await problem.load(stop);
    if (source === undefined || stop.aborted) return;
    const run = (this.run = new Run(source, options));
    stop.addEventListener("abort", () => run.stop());
    while (!run.isOver) {
      const batch = await run.news();
      if (this.wantsOnlyResult && options.onProgress === undefined) {
        this.count += batch.length;
        continue;
      }
      const reading = batch.length > 0 ? problem.read(batch) : [];
      const solutions = Array.isArray(reading) ? reading : await run.during(reading);
      for (const [i, solution] of solutions.entries()) {
        this.throwIfAborted();
        this.latest = { found: batch[i], solution };
        this.count++;
        if (options.onProgress !== undefined) this.report(this.progress(batch[i]));
        yield solution;
      }
      const progress = options.onProgress && batch.length === 0 ? this.progress() : undefined;
      if (progress !== undefined && progress.bound !== this.reportedBound) this.report(progress);
    }
    if (typeof run.ending === "object") throw this.errorOf(run, run.ending);
    this.hasPassedOnAll = true;
    if (this.status() === "unsatisfiable") this.diagnosis = await problem.diagnose(stop);
  }

  /** Starts the clock, and listens for the signal. Returns the way to stop doing so. */
  private arm(): () => void {
    const { signal, timeLimit = Infinity } = this.options;
    const stop = (): void => this.stopper.abort();
    this.startedAt = performance.now();
    const timer = timeLimit <= LONGEST_DELAY ? backgroundTimer(stop, timeLimit) : undefined;
    signal?.addEventListener("abort", stop);
    if (signal?.aborted) stop();
    return () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", stop);
    };
  }

  /** Stops search, and reads the best solution if that has not been done. */
  private async finish(): Promise<void> {
    this.stopper.abort();
    const found = this.run?.best;
    try {
      if (found !== undefined && found !== this.latest?.found && this.failure === undefined)
        this.latest = { found, solution: (await this.problem.read([found]))[0] };
    } finally {
      this.problem.close?.();
      this.endedAt = performance.now();
    }
  }

  private report(progress: Progress<S>): void {
    this.reportedBound = progress.bound;
    this.options.onProgress!(progress);
  }

  private throwIfAborted(): void {
    if (!this.wantsOnlyResult) this.options.signal?.throwIfAborted();
  }

  private errorOf({ thrown }: Run, failure: Failure): unknown {
    if (thrown !== undefined && failure.kind !== "input") return thrown.error;
    return (this.problem.errorOf ?? errorOf)(failure);
  }

  private status(): Result<unknown>["status"] {
    const { ending, best } = this.run ?? {};
    if (best === undefined) return ending === "complete" ? "unsatisfiable" : "unknown";
    if (ending === "unbounded") return ending;
    if (ending !== "complete") return "satisfied";
    if (best.goal !== "satisfy") return "optimal";
    return this.hasPassedOnAll ? "complete" : "satisfied";
  }

  /** Reading a solution may take a while, so its progress is that at its arrival. */
  private progress(arrival?: Arrival): Progress<S> {
    const { objectiveBound, ...figures } = this.run?.statistics(arrival) ?? {};
    const time = arrival?.time ?? this.endedAt ?? performance.now();
    // These count from the start of a thread, which may have served another search.
    delete figures.initTime;
    delete figures.solveTime;
    const scale = this.problem.objectiveScale ?? 1;
    const found = this.latest?.found;
    return {
      solution: this.latest?.solution,
      objective: found === undefined || found.goal === "satisfy" ? undefined : found.objective / scale,
      bound: typeof objectiveBound === "number" ? objectiveBound / scale : undefined,
      statistics: {
        milliseconds: time - (this.startedAt ?? time),
        solutions: this.count,
        workers: this.run?.workers ?? 0,
        ...figures,
      },
    };
  }
}
