import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { totalmem } from "node:os";
import { runInNewContext } from "node:vm";
import { Worker, type ResourceLimits } from "node:worker_threads";
import { toFailure } from "../failure.js";
import { bundlePath } from "../installation.js";
import type { Job, Report, Reporter, Thread } from "./messages.js";
import { clearPipe } from "./solution-pipe.js";

const TINY_BYTES = 8192;
const FIRST_TRY_MILLISECONDS = 30;

function resourceLimits(): ResourceLimits {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return {
    // Below the machine's limit, so that V8 reports a full heap before the system kills the process.
    maxOldGenerationSizeMb: Math.floor((0.75 * memory) / 2 ** 20),
    maxYoungGenerationSizeMb: 96,
    stackSizeMb: 64,
  };
}

function isTiny({ input }: Job): boolean {
  if (typeof input !== "string") return input.length <= TINY_BYTES;
  const file = statSync(input);
  return file.isFile() && file.size <= TINY_BYTES;
}

/**
 * Starting a thread takes longer than solving a tiny model, so this gives one a moment on the main thread.
 * Returns the reports of a job that finished. An attempt that fails or runs out of time leaves no trace.
 */
function tryWithoutThread(job: Job): Report[] | undefined {
  const { runJob } = createRequire(import.meta.url)(bundlePath("worker")) as typeof import("./worker.js");
  const reports: Report[] = [];
  const attempt = (): void => runJob(job, (report) => reports.push(report));
  // Node loads `performance` on first use, and a timeout in the middle of that would break it for good.
  performance.now();
  try {
    runInNewContext("attempt()", { attempt }, { timeout: FIRST_TRY_MILLISECONDS });
    if (reports.at(-1)?.type !== "failed") return reports;
  } catch {
    // Out of time.
  }
  clearPipe(job.pipe);
  return undefined;
}

export class SolverThread implements Thread {
  private worker: Worker | undefined;

  start(job: Job, report: Reporter): void {
    const reports =
      job.portfolio === undefined && job.trace === undefined && isTiny(job)
        ? tryWithoutThread(job)
        : undefined;
    if (reports !== undefined) return reports.forEach(report);
    this.worker = new Worker(bundlePath(job.trace ? "tracing-worker" : "worker"), {
      resourceLimits: resourceLimits(),
    })
      .on("message", report)
      .on("error", (error) => report({ type: "failed", failure: toFailure(error) }))
      .on("exit", () => report({ type: "exited" }));
    this.worker.postMessage(job);
  }

  stop(): void {
    void this.worker?.terminate();
  }
}
