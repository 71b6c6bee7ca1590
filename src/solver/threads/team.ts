import { createExchangeMemory } from "../../search/exchange.js";
import type { Refutation } from "../explain/refutation.js";
import type { Failure } from "./failure.js";
import type { Job, Report, Solution, Statistics, Thread } from "./messages.js";
import { createPipeMemory, SolutionReader } from "./solution-pipe.js";

/** How a search ended. */
export type Ending = "complete" | "unbounded" | "satisfied" | "stopped" | Failure;

/** Whom a team works for. */
export interface Client {
  /** While this holds, solutions wait in their pipes and the threads wait for room. `Team.resume` ends the wait. */
  isFull(): boolean;
  bestObjective(): number | undefined;
  /** For a client that learns of solutions from elsewhere too: whether it has one that is at least this good. */
  matches?(objective: number): boolean;
  receive(solution: Solution): void;
  /** Follows each batch of solutions, and each change in the statistics. */
  update(): void;
  warn(message: string): void;
  trace?(text: string): void;
  refute?(refutation: Refutation): void;
  /** Called once, after the last solution. */
  end(ending: Ending): void;
}

/** A browser shares memory only on a page that is isolated. Elsewhere a team should have one thread. */
export function canShareMemory(): boolean {
  return typeof SharedArrayBuffer === "function" && globalThis.crossOriginIsolated !== false;
}

/** The threads of one run, seen from the main thread. */
export class Team<Input = unknown> {
  readonly statistics: Statistics[];
  private readonly readers: SolutionReader[] = [];
  private readonly running: Set<number>;
  /** Set once a thread has shown that nothing beats `bestKnown`. */
  private proof: Extract<Report, { type: "exhausted" }> | undefined;
  private failure: Failure | undefined;
  private hasEnded = false;

  constructor(
    private readonly threads: readonly Thread<Input>[],
    private readonly client: Client,
  ) {
    this.statistics = threads.map(() => ({}));
    this.running = new Set(threads.keys());
  }

  start(job: Omit<Job<Input>, "pipe" | "portfolio">): void {
    if (this.hasEnded) return;
    const size = this.threads.length;
    const memory = size > 1 && canShareMemory() ? createExchangeMemory(size) : undefined;
    this.threads.forEach((thread, index) => {
      const pipe = canShareMemory() ? createPipeMemory() : undefined;
      if (pipe) this.readers.push(new SolutionReader(pipe));
      const portfolio = memory && { index, size, memory };
      thread.start({ ...job, pipe, portfolio }, (report) => this.handle(index, report));
    });
  }

  /** Takes what the pipes hold, if the client has room for it. */
  resume(): void {
    if (this.hasEnded || this.client.isFull()) return;
    this.collect();
    this.endIfProved();
  }

  /** Stops the threads wherever they are, and keeps every solution that they have delivered. */
  end(ending: Ending): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    for (const thread of this.threads) thread.stop();
    this.collect();
    this.client.end(ending);
  }

  private handle(index: number, report: Report): void {
    if (this.hasEnded) return;
    switch (report.type) {
      case "warning":
        return this.client.warn(report.message);
      case "trace":
        return this.client.trace?.(report.text);
      case "refuted":
        return this.client.refute?.(report.refutation);
      case "statistics":
        this.statistics[index] = report.statistics;
        return this.client.update();
      case "solutions":
        // The pause lets a flood of solutions gather into one write.
        return void setTimeout(() => this.resume(), 1);
      case "solution":
        this.client.receive(report.solution);
        return this.resume();
      case "satisfied":
        return this.end("satisfied");
      case "exhausted":
        this.proof ??= report;
        this.collect();
        return this.endIfProved();
      case "failed":
        return this.fail(index, report.failure);
      case "exited":
        return this.retire(index);
    }
  }

  private fail(index: number, failure: Failure): void {
    // Every thread has the same input, so none would do better.
    if (failure.kind === "input") return this.end(failure);
    this.failure = failure;
    this.retire(index);
    if (!this.hasEnded) this.client.warn(`thread ${index + 1} stopped (${failure.message}); the rest go on`);
  }

  private retire(index: number): void {
    this.running.delete(index);
    if (this.hasEnded || this.running.size > 0) return;
    this.collect();
    this.endIfProved();
    this.end(this.failure ?? "stopped");
  }

  private collect(): void {
    for (const reader of this.readers) reader.drain((solution) => this.client.receive(solution));
    this.client.update();
  }

  /** A proof counts only once the solution that it rests on has arrived, perhaps from another thread. */
  private endIfProved(): void {
    if (this.proof === undefined) return;
    const { bestKnown, isUnbounded } = this.proof;
    if (
      bestKnown === undefined ||
      bestKnown === this.client.bestObjective() ||
      this.client.matches?.(bestKnown)
    )
      this.end(isUnbounded ? "unbounded" : "complete");
  }
}
