import { formatSolution } from "../../flatzinc/output.js";
import { readModel } from "../../flatzinc/read/index.js";
import type { Model } from "../../model/model.js";
import { ModelSolver } from "../../solver/solver.js";
import { toFailure } from "../failure.js";
import { readWholeFile } from "../files.js";
import type { OpenTrace, Trace } from "../trace-output.js";
import type { Job, Report, Reporter } from "./messages.js";
import { SolutionWriter } from "./solution-pipe.js";

/** Also how stale the statistics of an interrupted run can be. */
const SLICE_MILLISECONDS = 40;
const LARGE_BYTES = 1 << 20;

/** Reads a model and searches. Its only effects are on `report`, the job's pipe and its trace, so it can be abandoned. */
export function runJob(job: Job, report: Reporter, openTrace?: OpenTrace): void {
  const warn = (message: string): void => report({ type: "warning", message });
  try {
    const model = readInput(job);
    const enumerate = model.objective === undefined && job.solutionLimit > 1;
    // Threads would find the same solutions, so the first enumerates alone.
    if (enumerate && job.portfolio !== undefined && job.portfolio.index > 0) return;
    const portfolio = enumerate ? undefined : job.portfolio;
    const trace = job.trace && openTrace?.(job.trace, (text) => report({ type: "trace", text }));
    const solver = new ModelSolver(model, {
      ...job.options,
      enumerate,
      portfolio,
      warn,
      record: trace?.record,
    });
    trace?.update();
    const ending = search(job, model, solver, report, trace);
    trace?.finish();
    report(ending);
  } catch (error) {
    report({ type: "failed", failure: toFailure(error) });
  }
}

/** Detaching a large input frees it, where the job would keep it for the whole run. */
function readInput({ input }: Job): Model {
  const bytes = typeof input === "string" ? readWholeFile(input) : input;
  const model = readModel(bytes);
  if (bytes.length > LARGE_BYTES) structuredClone(undefined, { transfer: [bytes.buffer as ArrayBuffer] });
  return model;
}

function search(job: Job, model: Model, solver: ModelSolver, report: Reporter, trace?: Trace): Report {
  const goal = model.objective?.direction ?? "satisfy";
  const pipe = new SolutionWriter(job.pipe, () => report({ type: "solutions" }));
  const startedAt = performance.now();
  let reportedAt = -Infinity;

  function reportStatistics(minimumGap: number): void {
    if (!job.reportsStatistics) return;
    const now = performance.now();
    if (now - reportedAt < minimumGap) return;
    reportedAt = now;
    const times = { initTime: startedAt / 1000, solveTime: (now - startedAt) / 1000 };
    report({ type: "statistics", statistics: { ...times, ...solver.statistics() } });
  }

  reportStatistics(0);
  for (let wanted = goal === "satisfy" ? job.solutionLimit : Infinity; wanted > 0;) {
    const outcome = solver.advance(SLICE_MILLISECONDS);
    trace?.update();
    if (outcome === "solution") wanted--;
    reportStatistics(outcome === "solution" && wanted > 0 ? 2 : 0);
    if (outcome === "exhausted") return { type: "exhausted", bestKnown: solver.bestKnown };
    if (outcome === "solution") {
      const text = formatSolution(model, solver.values);
      pipe.write({ goal, objective: solver.objective ?? 0, strategy: solver.strategy, text });
    }
  }
  return { type: "satisfied" };
}
