import { findDefinition } from "../../constraints/registry.js";
import { indices } from "../../kernel/arrays.js";
import { IntSet } from "../../kernel/int-set.js";
import { type Constraint, type Model, type Operand, Variable } from "../../model/model.js";
import { DEFAULT_OPTIONS } from "../options.js";
import { ModelSolver } from "../solver.js";
import { guardParts, type Part } from "./guards.js";
import { type ExplainOptions, SLICE_MILLISECONDS, type Work } from "./subset-solver.js";

/**
 * Looks for few parts without which the model has a solution, and yields each smaller set. `clash` is known to have
 * no solution. It ends when a set is proved smallest, or when none smaller has come for `patience` milliseconds.
 */
export function* findRepair(
  model: Model,
  parts: readonly Part[],
  clash: readonly number[],
  patience: number,
  options: ExplainOptions = {},
): Work<readonly number[], void> {
  const { model: guarded, guards } = guardParts(model, parts);
  const dropped = new Variable(
    guarded.variables.length,
    "dropped",
    false,
    IntSet.range(1, parts.length),
    true,
  );
  const counting: Model = {
    ...guarded,
    variables: [...guarded.variables, dropped],
    constraints: [
      ...guarded.constraints,
      call(
        "bool_clause",
        [],
        clash.map((part) => guards[part]),
      ),
      call("int_lin_eq", [...guards.map(() => 1), 1], [...guards, dropped], parts.length),
    ],
    objective: { direction: "minimize", term: dropped },
  };
  const solver = new ModelSolver(counting, { ...DEFAULT_OPTIONS, ...options, freeSearch: true });
  for (let deadline = Infinity; performance.now() < deadline;) {
    const outcome = solver.advance(SLICE_MILLISECONDS);
    if (outcome === "exhausted") return;
    if (outcome === "solution") deadline = performance.now() + patience;
    yield outcome === "paused"
      ? outcome
      : indices(parts.length).filter((i) => solver.values[guards[i].index] === 0);
  }
}

function call(name: string, ...args: Operand[]): Constraint {
  const definition = findDefinition(name, args.length)!;
  return { definition, args, defines: undefined, annotations: [], line: 0, column: 0 };
}
