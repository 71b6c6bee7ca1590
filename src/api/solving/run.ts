import { DEFAULT_OPTIONS } from "../../solver/options.js";
import {
  improvesOn,
  type Report,
  type Solution,
  type Statistics,
  type Thread,
} from "../../solver/threads/messages.js";
import { mergeStatistics } from "../../solver/threads/statistics.js";
import { canShareMemory, type Client, type Ending, Team } from "../../solver/threads/team.js";
import { keepingAlive } from "../threads/spawn.js";
import { TaskThread } from "../threads/task-thread.js";
import type { Source } from "../threads/tasks.js";
import type { FlatZincOptions } from "../types/solving.js";

export type RunOptions = Pick<FlatZincOptions, "all" | "seed" | "threads" | "freeSearch" | "onWarning">;

/** While solutions are being prepared for the reader, search goes on until this many more are waiting. */
const MOST_UNREAD = 4096;

/** A solution, and how things stood when it arrived. */
export interface Arrival extends Solution {
  readonly time: number;
  readonly threadStatistics: readonly Statistics[];
}

/** A team of threads at work on one model, for a reader who asks for its news. */
export class Run implements Client {
  ending: Ending | undefined;
  best: Arrival | undefined;
  private readonly threads: TaskThread[] = [];
  private readonly team: Team<Source>;
  private readonly unread: Arrival[] = [];
  private readonly warnings = new Set<string>();
  private warningsRead = 0;
  private hasNews = false;
  private runsAhead = false;
  private wake: (() => void) | undefined;

  constructor(
    source: Source,
    private readonly options: RunOptions,
  ) {
    const { all, seed = 0, threads = 1, freeSearch = false } = options;
    const mayBeMany = canShareMemory() && (source.packed ?? source.flatZinc) !== undefined;
    this.team = new Team(
      Array.from({ length: mayBeMany ? threads : 1 }, () => this.newThread()),
      this,
    );
    const { learning, presolve, disjunctions, without } = DEFAULT_OPTIONS;
    this.team.start({
      input: source,
      options: { learning, presolve, disjunctions, without, freeSearch, seed: seed >>> 0 },
      solutionLimit: all ? Infinity : 1,
      reportsStatistics: true,
    });
  }

  get workers(): number {
    return this.threads.filter(({ isWorker }) => isWorker).length;
  }

  get thrown(): TaskThread["thrown"] {
    return this.threads[0].thrown;
  }

  /** Whether it has ended, and all its news has been read. */
  get isOver(): boolean {
    return this.ending !== undefined && !this.hasNews;
  }

  /** Now, or at an arrival. */
  statistics(arrival?: Arrival): Statistics {
    return mergeStatistics(arrival?.threadStatistics ?? this.team.statistics, this.best?.goal);
  }

  /** Lets search go on until something happens. Resolves to the new solutions, of which there may be none. */
  async news(): Promise<Arrival[]> {
    if (!this.hasNews) this.resume();
    if (!this.hasNews) await keepingAlive(new Promise<void>((resolve) => (this.wake = resolve)));
    this.hasNews = false;
    for (const warning of [...this.warnings].slice(this.warningsRead)) this.options.onWarning?.(warning);
    this.warningsRead = this.warnings.size;
    return this.unread.splice(0);
  }

  /** Lets search go on until `work` is done, rather than wait for the reader. */
  async during<T>(work: Promise<T>): Promise<T> {
    this.runsAhead = true;
    this.resume();
    try {
      return await work;
    } finally {
      this.runsAhead = false;
    }
  }

  stop(): void {
    this.team.end("stopped");
  }

  /** Each thread paces itself. */
  isFull(): boolean {
    return false;
  }

  bestObjective(): number | undefined {
    return this.best?.objective;
  }

  receive(solution: Solution): void {
    const { best } = this;
    const isWanted = !best || (solution.goal === "satisfy" ? this.options.all : improvesOn(solution, best));
    if (!isWanted) return;
    this.best = { ...solution, time: performance.now(), threadStatistics: [...this.team.statistics] };
    this.unread.push(this.best);
  }

  update(): void {
    this.hasNews = true;
    this.wake?.();
  }

  warn(message: string): void {
    this.warnings.add(message);
  }

  end(ending: Ending): void {
    this.ending = ending;
    // A loop over the solutions has no status to tell it so.
    if (ending === "unbounded")
      this.warn("the objective is unbounded, so the last solution is not an optimum");
    this.update();
  }

  private resume(): void {
    for (const thread of this.threads) thread.resume();
  }

  private onWaiting(): void {
    this.update();
    if (this.runsAhead && this.unread.length < MOST_UNREAD) queueMicrotask(() => this.resume());
  }

  private newThread(): Thread<Source> {
    let thread: TaskThread | undefined;
    return {
      start: ({ input: source, ...job }, report) => {
        // A pipe could not make a thread wait until its solution has been asked for.
        thread = new TaskThread({ type: "search", source, job: { ...job, pipe: undefined } }, (message) =>
          message.type === "waiting" ? this.onWaiting() : report(message as Report),
        );
        this.threads.push(thread);
      },
      stop: () => thread?.stop(),
    };
  }
}
