import { parentPort } from "node:worker_threads";
import type { OpenTrace } from "../trace-output.js";
import type { Job } from "./messages.js";
import { runJob } from "./run-job.js";

/** In a worker thread, waits for a job and runs it. */
export function serve(openTrace?: OpenTrace): void {
  parentPort?.once("message", (job: Job) => {
    runJob(job, (report) => parentPort?.postMessage(report), openTrace);
  });
}
