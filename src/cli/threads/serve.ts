import { parentPort } from "node:worker_threads";
import { formatSolution } from "../../flatzinc/output.js";
import { readModel } from "../../flatzinc/read/index.js";
import type { Model } from "../../model/model.js";
import { type Cube, restrictTo, valuesText } from "../../solver/split/cube.js";
import { SharedObjective } from "../../solver/split/shared-objective.js";
import type { Job, Reporter } from "../../solver/threads/messages.js";
import { type JobHost, runJob } from "../../solver/threads/run-job.js";
import { readWholeFile } from "../files.js";
import type { OpenTrace, TraceRequest } from "../trace-output.js";
import { limitInlining } from "./v8-flags.js";

/** The input of the command's jobs. */
export interface FlatZincInput {
  /** The path of a regular file, or FlatZinc itself. */
  readonly source: string | Uint8Array;
  readonly trace?: TraceRequest;
  /** For one part of a split. `best` is the memory of a `SharedObjective`, and a solution's text is all its values. */
  readonly part?: { readonly cube: Cube; readonly best: SharedArrayBuffer };
}

/** Input above this size is detached once it is read. That frees it, where the job would keep it for the whole run. */
const DETACH_ABOVE_BYTES = 1 << 20;

function read({ source }: FlatZincInput, keepsPaths: boolean): Model {
  const bytes = typeof source === "string" ? readWholeFile(source) : source;
  const model = readModel(bytes, { keepsPaths });
  if (bytes.length > DETACH_ABOVE_BYTES)
    structuredClone(undefined, { transfer: [bytes.buffer as ArrayBuffer] });
  return model;
}

function partHost(cube: Cube, best: SharedObjective): JobHost<FlatZincInput> {
  return {
    read(input) {
      const model = read(input, false);
      restrictTo(model, cube);
      return model;
    },
    format: valuesText,
    outsideObjective: () => best.read(),
  };
}

export function runFlatZincJob(job: Job<FlatZincInput>, report: Reporter, openTrace?: OpenTrace): void {
  const { part } = job.input;
  if (part !== undefined) return runJob(job, report, partHost(part.cube, new SharedObjective(part.best)));
  runJob(job, report, {
    read: (input) => read(input, job.inquiry !== undefined && job.inquiry !== "core"),
    format: formatSolution,
    openTrace: ({ trace }, write) => trace && openTrace?.(trace, write),
  });
}

/** In a worker thread, waits for a job and runs it. */
export function serve(openTrace?: OpenTrace): void {
  parentPort?.once("message", (job: Job<FlatZincInput>) => {
    limitInlining();
    runFlatZincJob(job, (report) => parentPort?.postMessage(report), openTrace);
  });
}
