import type { Writable } from "node:stream";
import type { Worker } from "node:worker_threads";
import { createExchangeMemory } from "../../search/exchange.js";
import { toFailure, type Failure } from "../failure.js";
import type { Job, Report, Solution, Statistics } from "./messages.js";
import { createPipeMemory, SolutionReader } from "./solution-pipe.js";

/** How a search ended. */
export type Ending = "complete" | "satisfied" | "stopped" | Failure;

/** Whom a team works for. */
export interface Client {
  /** While this is full, solutions wait in their pipes and the threads wait for room. */
  readonly output: Writable;
  bestObjective(): number | undefined;
  receive(solution: Solution): void;
  /** Follows each batch of solutions, and each change in the statistics. */
  update(): void;
  warn(message: string): void;
  /** Called once, after the last solution. */
  end(ending: Ending): void;
}

/** The threads of one run, seen from the main thread. */
export class Team {
  readonly statistics: Statistics[];
  private readonly readers: SolutionReader[] = [];
  private readonly running = new Set<number>();
  /** Set once a thread has shown that nothing beats `bestKnown`. */
  private proof: { readonly bestKnown: number | undefined } | undefined;
  private failure: Failure | undefined;
  private hasEnded = false;

  constructor(
    private readonly workers: readonly Worker[],
    private readonly client: Client,
  ) {
    this.statistics = workers.map(() => ({}));
    workers.forEach((worker, index) => {
      this.running.add(index);
      worker.on("message", (report: Report) => this.handle(index, report));
      worker.on("error", (error) => this.handle(index, { type: "failed", failure: toFailure(error) }));
      worker.on("exit", () => this.retire(index));
    });
    client.output.on("drain", () => this.collectIfRoom());
  }

  start(job: Omit<Job, "pipe" | "portfolio">): void {
    const size = this.workers.length;
    const memory = size > 1 ? createExchangeMemory(size) : undefined;
    this.workers.forEach((worker, index) => {
      const pipe = createPipeMemory();
      this.readers.push(new SolutionReader(pipe));
      worker.postMessage({ ...job, pipe, portfolio: memory && { index, size, memory } } satisfies Job);
    });
  }

  /** Stops the threads wherever they are, and keeps every solution that they have delivered. */
  end(ending: Ending): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    for (const worker of this.workers) void worker.terminate();
    this.collect();
    this.client.end(ending);
  }

  private handle(index: number, report: Report): void {
    if (this.hasEnded) return;
    switch (report.type) {
      case "warning":
        return this.client.warn(report.message);
      case "statistics":
        this.statistics[index] = report.statistics;
        return this.client.update();
      case "solutions":
        // The pause lets a flood of solutions gather into one write.
        return void setTimeout(() => this.collectIfRoom(), 1);
      case "satisfied":
        return this.end("satisfied");
      case "exhausted":
        this.proof ??= report;
        this.collect();
        return this.endIfProved();
      case "failed":
        return this.fail(index, report.failure);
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

  private collectIfRoom(): void {
    if (this.hasEnded || this.client.output.writableNeedDrain) return;
    this.collect();
    this.endIfProved();
  }

  private collect(): void {
    for (const reader of this.readers) reader.drain((solution) => this.client.receive(solution));
    this.client.update();
  }

  /** A proof counts only once the solution that it rests on has arrived, perhaps from another thread. */
  private endIfProved(): void {
    if (this.proof === undefined) return;
    const { bestKnown } = this.proof;
    if (bestKnown === undefined || bestKnown === this.client.bestObjective()) this.end("complete");
  }
}
