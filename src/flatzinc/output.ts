import { IntSet } from "../kernel/int-set.js";
import { type Model, type NamedItem, SetVariable, type Term, Variable } from "./model.js";

export function valueOf(term: Term, values: Float64Array): number {
  return typeof term === "number" ? term : values[term.index];
}

/** The elements that a set has in a solution. */
export function valueOfSet(set: IntSet | SetVariable, values: Float64Array): number[] {
  if (set instanceof IntSet) return set.values();
  return set.elements.filter((_, i) => valueOf(set.members[i], values) === 1);
}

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

/** The distinct variables whose values a solution shows. */
export function outputVariables(model: Model): Variable[] {
  const shown = new Set<Variable>();
  for (const { elements } of model.outputs) {
    for (const element of elements) {
      for (const term of element instanceof SetVariable ? element.members : [element]) {
        if (term instanceof Variable) shown.add(term);
      }
    }
  }
  return [...shown];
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
