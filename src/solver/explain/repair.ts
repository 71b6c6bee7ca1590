import { indices } from "../../kernel/arrays.js";
import { IntSet } from "../../kernel/int-set.js";
import { Annotation, type Model, Variable } from "../../model/model.js";
import { DEFAULT_OPTIONS } from "../options.js";
import { Extension } from "../ranges/extension.js";
import { ModelSolver } from "../solver.js";
import { guardParts, type Part } from "./guards.js";
import { type ExplainOptions, SLICE_MILLISECONDS, type Work } from "./subset-solver.js";

/** The propagation steps for which search waits for a smaller repair. */
const PATIENCE = 1_000_000;
const STEPS_PER_FAILURE = 300;

/**
 * Looks for few parts without which the model has a solution, and yields each smaller set. `clash` is known to have
 * no solution. It ends when a set is proved smallest, or when none smaller has come for a while.
 */
export function* findRepair(
  model: Model,
  parts: readonly Part[],
  clash: readonly number[],
  options: ExplainOptions = {},
): Work<readonly number[], void> {
  const { model: guarded, guards } = guardParts(model, parts);
  const extension = new Extension(guarded);
  const dropped = new Variable(
    extension.variables.length,
    "dropped",
    false,
    IntSet.range(1, parts.length),
    true,
  );
  extension.variables.push(dropped);
  extension.post(
    "bool_clause",
    [],
    clash.map((part) => guards[part]),
  );
  extension.post("int_lin_eq", [...guards.map(() => 1), 1], [...guards, dropped], parts.length);
  // Keeping each part unless it cannot be kept gives a good first repair.
  const hint = new Annotation("warm_start", [guards, guards.map(() => 1)]);
  const counting: Model = {
    ...extension.model,
    objective: { direction: "minimize", term: dropped },
    search: [hint, ...guarded.search],
  };
  const solver = new ModelSolver(counting, { ...DEFAULT_OPTIONS, ...options, freeSearch: true });
  const effort = (): number => {
    const { propagations, failures } = solver.statistics();
    return Number(propagations) + STEPS_PER_FAILURE * Number(failures);
  };
  for (let limit = Infinity; effort() < limit;) {
    const outcome = solver.advance(SLICE_MILLISECONDS);
    if (outcome === "exhausted") return;
    if (outcome === "solution") limit = effort() + PATIENCE;
    yield outcome === "paused"
      ? outcome
      : indices(parts.length).filter((i) => solver.values[guards[i].index] === 0);
  }
}
