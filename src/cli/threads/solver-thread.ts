import { readFile, statSync } from "node:fs";
import { totalmem } from "node:os";
import { runInNewContext } from "node:vm";
import { Worker, type ResourceLimits } from "node:worker_threads";
import { loadBundle } from "../code-cache.js";
import { toFailure } from "../../solver/threads/failure.js";
import { bundlePath } from "../installation.js";
import type { Job, Report, Reporter, Thread } from "../../solver/threads/messages.js";
import { clearPipe } from "../../solver/threads/solution-pipe.js";
import type { FlatZincInput } from "./serve.js";
import { setV8Flag } from "./v8-flags.js";

const TINY_BYTES = 8192;
/** A file of this size is read while its thread starts, and the heap is sized for it. */
const PRELOAD_FROM_BYTES = 10 << 20;
/** A loaded model takes about this much heap for each byte of FlatZinc. */
const HEAP_PER_BYTE = 5;
const FIRST_TRY_MILLISECONDS = 30;

function resourceLimits(): ResourceLimits {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return {
    // Below the machine's limit, so that V8 reports a full heap before the system kills the process.
    maxOldGenerationSizeMb: Math.floor((0.75 * memory) / 2 ** 20),
    // Small, so that V8 soon learns to put a model straight among the long-lived objects.
    maxYoungGenerationSizeMb: 12,
    stackSizeMb: 64,
  };
}

/** In bytes; undefined for a device, which might never end. */
function sizeOf({ source }: FlatZincInput): number | undefined {
  if (typeof source !== "string") return source.length;
  const file = statSync(source);
  return file.isFile() ? file.size : undefined;
}

/** Spares the threads that start from now on the collections of a heap that is only growing. */
function expectHeapFor(bytes: number): void {
  const megabytes = Math.min((HEAP_PER_BYTE * bytes) / 2 ** 20, resourceLimits().maxOldGenerationSizeMb! / 2);
  setV8Flag(`--initial-old-space-size=${Math.floor(megabytes)}`);
}

/**
 * Starting a thread takes longer than solving a tiny model, so this gives one a moment on the main thread.
 * Returns the reports of a job that finished. An attempt that fails or runs out of time leaves no trace.
 */
function tryWithoutThread(job: Job<FlatZincInput>): Report[] | undefined {
  const { runFlatZincJob } = loadBundle(bundlePath("worker")).exports as typeof import("./worker.js");
  const reports: Report[] = [];
  const attempt = (): void => runFlatZincJob(job, (report) => reports.push(report));
  // Node loads `performance` on first use, and a timeout in the middle of that would break it for good.
  performance.now();
  try {
    runInNewContext("attempt()", { attempt }, { timeout: FIRST_TRY_MILLISECONDS });
    if (reports.at(-1)?.type !== "failed") return reports;
  } catch {
    // Out of time.
  }
  if (job.pipe) clearPipe(job.pipe);
  return undefined;
}

/** Reads a large file while its thread starts. If that fails, the thread tries for itself, and reports why. */
function readFor(worker: Worker, job: Job<FlatZincInput>, path: string): void {
  readFile(path, (error, source) => {
    if (error) worker.postMessage(job);
    else worker.postMessage({ ...job, input: { ...job.input, source } }, [source.buffer]);
  });
}

export class SolverThread implements Thread<FlatZincInput> {
  private worker: Worker | undefined;

  start(job: Job<FlatZincInput>, report: Reporter): void {
    const size = sizeOf(job.input);
    const isTiny = size !== undefined && size <= TINY_BYTES;
    const isLarge = size !== undefined && size >= PRELOAD_FROM_BYTES;
    const reports = isTiny && !job.portfolio && !job.input.trace ? tryWithoutThread(job) : undefined;
    if (reports !== undefined) return reports.forEach(report);
    if (isLarge) expectHeapFor(size);
    this.worker = new Worker(bundlePath("boot"), {
      workerData: bundlePath(job.input.trace ? "tracing-worker" : "worker"),
      resourceLimits: resourceLimits(),
    })
      .on("message", report)
      .on("error", (error) => report({ type: "failed", failure: toFailure(error) }))
      .on("exit", () => report({ type: "exited" }));
    if (isLarge && typeof job.input.source === "string") readFor(this.worker, job, job.input.source);
    else this.worker.postMessage(job);
  }

  stop(): void {
    void this.worker?.terminate();
  }
}
