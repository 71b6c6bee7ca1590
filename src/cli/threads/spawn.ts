import { totalmem } from "node:os";
import { Worker, type ResourceLimits } from "node:worker_threads";
import { bundlePath } from "../installation.js";

const MEGABYTE = 2 ** 20;

/** Below the machine's limit, so that V8 reports a full heap before the system kills the process. */
function heapMegabytes(): number {
  return Math.floor((0.75 * Math.min(totalmem(), process.constrainedMemory() || Infinity)) / MEGABYTE);
}

const RESOURCE_LIMITS: ResourceLimits = {
  maxOldGenerationSizeMb: heapMegabytes(),
  maxYoungGenerationSizeMb: 96,
  stackSizeMb: 64,
};

/** Starts a solver thread, which then waits for its job. */
export function spawnWorker(): Worker {
  return new Worker(bundlePath("worker"), { resourceLimits: RESOURCE_LIMITS });
}
