// The solver's bundle: the script of a worker thread, and a module for a first try on the main thread.
import { parentPort } from "node:worker_threads";
import type { Job } from "./messages.js";
import { runJob } from "./run-job.js";
import { applyV8Flags } from "./v8-flags.js";

export { runJob };

parentPort?.once("message", (job: Job) => {
  applyV8Flags();
  runJob(job, (report) => parentPort?.postMessage(report));
});
