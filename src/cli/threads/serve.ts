import { parentPort } from "node:worker_threads";
import type { OpenTrace } from "../trace-output.js";
import type { Job } from "./messages.js";
import { runJob } from "./run-job.js";
import { applyV8Flags } from "./v8-flags.js";

/** In a worker thread, waits for a job and runs it. */
export function serve(openTrace?: OpenTrace): void {
  parentPort?.once("message", (job: Job) => {
    applyV8Flags();
    runJob(job, (report) => parentPort?.postMessage(report), openTrace);
  });
}
