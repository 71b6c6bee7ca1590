import { IntSet } from "../kernel/int-set.js";
import { type Model, type NamedItem, SetVariable, type Term } from "../model/model.js";
import { valueOf, valueOfSet } from "../model/values.js";

/** The assignments of one solution, a line each. `values` is indexed by `Variable.index`. */
export function formatSolution(model: Model, values: Float64Array): string {
  let text = "";
  for (const { name, type, dimensions, elements } of model.outputs) {
    const listed = elements.map((element) => formatElement(type, element, values)).join(", ");
    if (dimensions === undefined) {
      text += `${name} = ${listed};\n`;
    } else {
      const ranges = dimensions.map(([first, last]) => `${first}..${last}`).join(", ");
      text += `${name} = array${dimensions.length}d(${ranges}, [${listed}]);\n`;
    }
  }
  return text;
}

function formatElement(
  type: NamedItem["type"],
  element: Term | IntSet | SetVariable,
  values: Float64Array,
): string {
  if (element instanceof IntSet || element instanceof SetVariable)
    return formatSet(valueOfSet(element, values));
  const value = valueOf(element, values);
  if (type === "bool") return value === 1 ? "true" : "false";
  const digits = `${value}`;
  return type === "float" && !/[.e]/.test(digits) ? `${digits}.0` : digits;
}

function formatSet(members: readonly number[]): string {
  const last = members.length - 1;
  const isRange = last > 0 && members[last] - members[0] === last;
  return isRange ? `${members[0]}..${members[last]}` : `{${members.join(", ")}}`;
}
