import { Annotation, type Model } from "../../model/model.js";
import { part } from "../flatten/builder.js";
import { Flattener } from "../flatten/flattener.js";
import { type Condition, type Node, toConditions, toNumeric, weightedSum } from "../modelling/nodes.js";
import { packModel } from "../threads/packed-model.js";
import { solutionReader, type Source } from "../threads/tasks.js";
import type { Conditions } from "../types/modelling.js";
import type { Search, Solution, SolveOptions, SolveResult } from "../types/solving.js";
import { clashAmong } from "./diagnosis.js";
import { checkOptions } from "./options.js";
import { search } from "./search.js";
import { hintedValues, newSolution } from "./solution.js";

interface Goal {
  readonly direction: "minimize" | "maximize";
  readonly node: Node;
}

/** Finds values that meet all the conditions. Yields one solution, or all, or each that improves on the last. */
export function solve(conditions: Conditions, options: SolveOptions = {}): Search<Solution, SolveResult> {
  const rules = toConditions(conditions, "the conditions of solve", true);
  checkOptions(options, ["minimize", "maximize", "hints", "assumptions"]);
  const { hints, explain, seed = 0 } = options;
  const assumptions =
    options.assumptions === undefined ? undefined : toConditions(options.assumptions, "assumptions", false);
  const goal = goalOf(options);
  const everything = [...rules, ...(assumptions ?? [])];
  const { model, declarations } = flatten(everything, [], goal, hints);
  const valuesOf = solutionReader(model);
  const objectiveScale = goal?.node.denominator ?? 1;
  const clash = (
    kept: readonly Condition[],
    causes: readonly Condition[],
    stop: AbortSignal,
  ): ReturnType<typeof clashAmong<Condition>> =>
    clashAmong(causes, sourceOf(flatten(kept, causes, goal).model), seed, stop);
  return search(
    {
      objectiveScale,
      load: () => sourceOf(model),
      read: (found) =>
        found.map(({ text, objective }) =>
          newSolution(declarations, valuesOf(text), goal && objective / objectiveScale),
        ),
      diagnose: async (stop) => ({
        ...(assumptions && { core: (await clash(rules, assumptions, stop)).clash }),
        ...(explain && { explanation: await clash([], everything, stop) }),
      }),
    },
    { ...options, freeSearch: true },
  ) as Search<Solution, SolveResult>;
}

function goalOf(options: SolveOptions): Goal | undefined {
  const [direction, other] = (["minimize", "maximize"] as const).filter(
    (name) => options[name] !== undefined,
  );
  if (other !== undefined) throw new TypeError("give minimize or maximize, not both");
  if (direction === undefined) return undefined;
  const objective = toNumeric(options[direction], direction);
  return { direction, node: typeof objective === "number" ? weightedSum([1], [objective]) : objective };
}

/** The last constraints of the model stand for `causes`, one each, so that any of them can be left out. */
function flatten(
  required: readonly Condition[],
  causes: readonly Condition[],
  goal: Goal | undefined,
  hints?: unknown,
): Pick<Flattener, "declarations"> & { model: Model } {
  const flattener = new Flattener();
  const { builder, declarations } = flattener;
  for (const condition of required) flattener.require(condition);
  const objective = goal && { direction: goal.direction, term: flattener.termOf(goal.node) };
  for (const literal of causes.map((cause) => flattener.termOf(cause)))
    builder.add(part("bool_eq", literal, 1));
  const { variables: elements, arrays } = declarations;
  const hinted = hints === undefined ? [] : hintedValues(hints, declarations);
  const warmStart = new Annotation("warm_start", [hinted.map(([x]) => x), hinted.map(([, value]) => value)]);
  const model: Model = {
    variables: builder.variables,
    constraints: builder.constraints,
    floats: builder.floats,
    outputs: [{ name: "all", type: "int", dimensions: [[1, elements.length]], elements }],
    arrays,
    objective,
    search: hinted.length > 0 ? [warmStart] : [],
  };
  return { model, declarations };
}

function sourceOf(model: Model): Source {
  return { model, packed: packModel(model) };
}
