// The work that a thread does for the API. It is the same in a worker and on the calling thread.
import { formatSolution } from "../../flatzinc/output.js";
import { readModel } from "../../flatzinc/read/index.js";
import type { Model, Variable } from "../../model/model.js";
import { outputVariables } from "../../model/values.js";
import { explain, type Explanation, findClash, type Work } from "../../solver/explain/index.js";
import { rulesOf } from "../../solver/explain/rules.js";
import { inIntegers } from "../../solver/floats/index.js";
import type { Job, Report } from "../../solver/threads/messages.js";
import { stepsOfJob } from "../../solver/threads/run-job.js";
import { type PackedModel, unpackModel } from "./packed-model.js";

/** A model, in the forms that the thread which runs it can read. A worker is never sent `model`. */
export interface Source {
  readonly model?: Model;
  readonly packed?: PackedModel;
  readonly flatZinc?: Uint8Array;
  /** A solution is FlatZinc's assignments, rather than a list of the values of the output variables. */
  readonly printsAssignments?: boolean;
}

export type Task = { readonly source: Source } & (
  | { readonly type: "search"; readonly job: Omit<Job, "input"> }
  /** Finds a minimal clash among the last `count` constraints. */
  | { readonly type: "clash"; readonly count: number; readonly seed: number }
  /** Finds a minimal clash among the constraints that the modeller wrote. */
  | { readonly type: "explain"; readonly seed: number }
);

export type Message =
  | Report
  /** It has run ahead, and goes on when it is resumed. */
  | { readonly type: "waiting" }
  /** Positions among the constraints asked about. */
  | { readonly type: "clash"; readonly clash: readonly number[]; readonly isMinimal: boolean }
  | { readonly type: "explanation"; readonly explanation: Explanation };

/** Yields after each solution, and each slice of time. */
export function* stepsOf(task: Task, say: (message: Message) => void): Generator<void, void> {
  const { model: given, packed, flatZinc, printsAssignments } = task.source;
  const model = given ?? (packed ? unpackModel(packed) : readModel(flatZinc!));
  if (task.type === "search") {
    const outputs = outputVariables(model);
    const listValues = (_: Model, values: Float64Array): string => outputs.map((x) => values[x.index]).join();
    const format = printsAssignments ? formatSolution : listValues;
    return yield* stepsOfJob({ ...task.job, input: model }, say, { read: () => model, format });
  }
  // A clash cannot be looked for among continuous variables.
  const exact = inIntegers(model, {});
  if (exact === undefined) return;
  const options = { seed: task.seed };
  if (task.type === "clash") {
    const parts = model.constraints.slice(model.constraints.length - task.count).map((each) => [each]);
    const clash = yield* telling(findClash(exact, parts, options), (smaller) =>
      say({ type: "clash", clash: smaller, isMinimal: false }),
    );
    return clash && say({ type: "clash", clash, isMinimal: true });
  }
  for (const step of explain(exact, rulesOf(exact), options)) {
    if (step !== "paused") say({ type: "explanation", explanation: step });
    // The search for a repair comes next, and the API reports none.
    if (step !== "paused" && step.minimal === "iterations") return;
    yield;
  }
}

function* telling<Progress, Outcome>(
  work: Work<Progress, Outcome>,
  tell: (progress: Progress) => void,
): Generator<void, Outcome> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (step.value !== "paused") tell(step.value);
    yield;
  }
}

/** The values of a solution by variable index, from its list. Only those of the output variables are set. */
export function solutionReader(model: Model): (text: string) => Float64Array {
  let outputs: readonly Variable[] | undefined;
  return (text) => {
    outputs ??= outputVariables(model);
    const listed = text.split(",");
    const values = new Float64Array(model.variables.length);
    outputs.forEach((x, i) => (values[x.index] = Number(listed[i])));
    return values;
  };
}
