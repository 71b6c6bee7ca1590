import { formatSolution } from "../flatzinc/output.js";
import { readModel } from "../flatzinc/read/index.js";
import { IntSet } from "../kernel/int-set.js";
import { type NamedItem, SetVariable } from "../model/model.js";
import { valueOf, valueOfSet } from "../model/values.js";
import { checkOptions, solutionsOf, withPlace } from "./solutions.js";
import type { FlatZincOptions, FlatZincSolution, Value } from "./types.js";
import { misuse } from "./values.js";

export function solveText(
  text: unknown,
  options: FlatZincOptions,
): AsyncGenerator<FlatZincSolution, void, void> {
  const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
  if (!(bytes instanceof Uint8Array)) throw misuse("FlatZinc", "a string or a Uint8Array", text);
  checkOptions(options, ["freeSearch", "onWarning"]);
  const model = withPlace(() => readModel(bytes));
  return solutionsOf(model, options, (values, objective) => ({
    objective,
    values: Object.fromEntries(model.outputs.map((item) => [item.name, valueOfItem(item, values)])),
    text: formatSolution(model, values),
  }));
}

function valueOfItem({ type, dimensions, elements }: NamedItem, values: Float64Array): Value | Value[] {
  const listed = elements.map((element): Value => {
    if (element instanceof IntSet || element instanceof SetVariable)
      return new Set(valueOfSet(element, values));
    return type === "bool" ? valueOf(element, values) === 1 : valueOf(element, values);
  });
  return dimensions === undefined ? listed[0] : listed;
}
