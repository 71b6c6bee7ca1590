import type { Model } from "../../model/model.js";
import { isSteered, tieBreakersOf } from "../../model/steering.js";
import { refute } from "../explain/refutation.js";
import { inIntegers } from "../floats/index.js";
import type { ObserverFactory } from "../observer.js";
import { createSolver, type Solver } from "../steering/index.js";
import { toFailure } from "./failure.js";
import type { Job, Report, Reporter, Solution } from "./messages.js";
import { SolutionWriter } from "./solution-pipe.js";

/** Also how stale the statistics of an interrupted run can be. */
const SLICE_MILLISECONDS = 40;

/** A solver thread sends its trace out bit by bit, because the thread may be stopped at any moment. */
export interface Trace {
  /** For the solver's options. The other two may be called once the solver is made. */
  readonly record: ObserverFactory;
  update(): void;
  finish(): void;
}

/** What the command and the API do differently inside a thread. */
export interface JobHost<Input> {
  read(input: Input): Model;
  /** The `text` of a solution. */
  format(model: Model, values: Float64Array): string;
  /** The objective of the best solution that is known outside the team. Asked before each slice. */
  outsideObjective?(input: Input): number | undefined;
  openTrace?(input: Input, write: (text: string) => void): Trace | undefined;
}

/** Reads a model and searches. Its only effects are on `report`, the job's pipe and its trace, so it can be abandoned. */
export function runJob<Input>(job: Job<Input>, report: Reporter, host: JobHost<Input>): void {
  try {
    for (const steps = stepsOfJob(job, report, host); !steps.next().done;);
  } catch (error) {
    report({ type: "failed", failure: toFailure(error) });
  }
}

/** The same for a thread that has other work too: it yields after each solution and each slice, and throws its errors. */
export function* stepsOfJob<Input>(
  job: Job<Input>,
  report: Reporter,
  host: JobHost<Input>,
): Generator<void, void> {
  const warn = (message: string): void => report({ type: "warning", message });
  const model = host.read(job.input);
  const enumerate = model.objective === undefined && job.solutionLimit > 1;
  // Threads would only repeat each other, so the first works alone.
  const isSolo = enumerate || isSteered(model) || inIntegers(model, job.options) === undefined;
  if (isSolo && job.portfolio !== undefined && job.portfolio.index > 0) return;
  if (job.inquiry === "clash") return report(yield* inquire(job, model, report));
  const portfolio = isSolo ? undefined : job.portfolio;
  const trace = host.openTrace?.(job.input, (text) => report({ type: "trace", text }));
  const solver = createSolver(model, {
    ...job.options,
    enumerate,
    portfolio,
    warn,
    record: trace?.record,
  });
  trace?.update();
  const ending = yield* search(job, model, solver, report, host, trace);
  trace?.finish();
  report(ending ?? (yield* inquire(job, model, report)));
}

/** Reports as much as the job asks about why the model has no solution. */
function* inquire({ inquiry, options }: Job, model: Model, report: Reporter): Generator<void, Report> {
  const { seed, presolve, disjunctions, without } = options;
  const exact = inIntegers(model, options);
  if (!exact && inquiry && inquiry !== "core")
    report({ type: "warning", message: "a clash cannot be looked for among continuous variables" });
  for (const refutation of inquiry
    ? refute(exact ?? model, inquiry, { seed, presolve, disjunctions, without })
    : []) {
    if (refutation !== "paused") report({ type: "refuted", refutation });
    // The first refutation needs no search.
    if (!exact) break;
    yield;
  }
  return { type: "exhausted", bestKnown: undefined };
}

function deliveryFor({ pipe }: Job, report: Reporter): (solution: Solution) => void {
  if (pipe === undefined) return (solution) => report({ type: "solution", solution });
  const writer = new SolutionWriter(pipe, () => report({ type: "solutions" }));
  return (solution) => writer.write(solution);
}

/** Returns the report that ends the job, or undefined if there is no solution at all. */
function* search<Input>(
  job: Job<Input>,
  model: Model,
  solver: Solver,
  report: Reporter,
  host: JobHost<Input>,
  trace?: Trace,
): Generator<void, Report | undefined> {
  const goal = tieBreakersOf(model).length > 0 ? "hierarchy" : (model.objective?.direction ?? "satisfy");
  const deliver = deliveryFor(job, report);
  const startedAt = performance.now();
  let reportedAt = -Infinity;
  let hasSolution = false;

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
    const outside = host.outsideObjective?.(job.input);
    if (outside !== undefined) solver.noteOutsideSolution?.(outside);
    const outcome = solver.advance(SLICE_MILLISECONDS);
    trace?.update();
    if (outcome === "solution") wanted--;
    reportStatistics(outcome === "solution" && wanted > 0 ? 2 : 0);
    if (outcome === "exhausted" && solver.isInconclusive) break;
    if (outcome === "exhausted" && !hasSolution && solver.bestKnown === undefined) return undefined;
    if (outcome === "exhausted")
      return { type: "exhausted", bestKnown: solver.bestKnown, isUnbounded: solver.isUnbounded };
    if (outcome === "solution") {
      hasSolution = true;
      const text = host.format(model, solver.values);
      deliver({ goal, objective: solver.objective ?? 0, strategy: solver.strategy, text });
    }
    if (wanted > 0) yield;
  }
  return { type: "satisfied" };
}
