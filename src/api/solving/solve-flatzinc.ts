import { formatSolution } from "../../flatzinc/output.js";
import { readModel } from "../../flatzinc/read/index.js";
import { InputError } from "../../kernel/errors.js";
import { IntSet } from "../../kernel/int-set.js";
import { type Model, type NamedItem, SetVariable } from "../../model/model.js";
import { valueOf, valueOfSet } from "../../model/values.js";
import { misuse } from "../checks.js";
import { solutionReader } from "../threads/tasks.js";
import type { FlatZincOptions, FlatZincSolution, Search, Value } from "../types/solving.js";
import { clashOfRules } from "./diagnosis.js";
import { inputError } from "./errors.js";
import { checkOptions } from "./options.js";
import { search } from "./search.js";

/** Solves FlatZinc, as text or JSON. Yields one solution, or all, or each that improves on the last. */
export function solveFlatZinc(
  flatZinc: string | Uint8Array,
  options: FlatZincOptions = {},
): Search<FlatZincSolution> {
  if (typeof flatZinc !== "string" && !(flatZinc instanceof Uint8Array))
    throw misuse("FlatZinc", "a string or a Uint8Array", flatZinc);
  checkOptions(options, ["freeSearch", "onWarning"]);
  // A copy, since a worker reads it later.
  const bytes = typeof flatZinc === "string" ? new TextEncoder().encode(flatZinc) : new Uint8Array(flatZinc);
  const model = read(bytes);
  const source = { model, flatZinc: bytes };
  const valuesOf = solutionReader(model);
  const { explain, seed = 0 } = options;
  return search(
    {
      load: () => source,
      read: (found) =>
        found.map(({ goal, objective, text }) => {
          const values = valuesOf(text);
          return {
            objective: goal === "satisfy" ? undefined : objective,
            values: Object.fromEntries(model.outputs.map((item) => [item.name, valueOfItem(item, values)])),
            text: formatSolution(model, values),
          };
        }),
      diagnose: async (stop) => (explain ? { explanation: await clashOfRules(source, seed, stop) } : {}),
    },
    options,
  ) as Search<FlatZincSolution>;
}

function read(bytes: Uint8Array): Model {
  try {
    return readModel(bytes);
  } catch (error) {
    throw error instanceof InputError ? inputError(error.message, error.place) : error;
  }
}

function valueOfItem({ type, dimensions, elements }: NamedItem, values: Float64Array): Value | Value[] {
  const listed = elements.map((element): Value => {
    if (element instanceof IntSet || element instanceof SetVariable)
      return new Set(valueOfSet(element, values));
    return type === "bool" ? valueOf(element, values) === 1 : valueOf(element, values);
  });
  return dimensions === undefined ? listed[0] : listed;
}
