import { IntSet } from "../kernel/int-set.js";
import { type Model, SetVariable, type Term, Variable } from "./model.js";

/** The value of a term in a solution. `values` is indexed by `Variable.index`. */
export function valueOf(term: Term, values: Float64Array): number {
  return typeof term === "number" ? term : values[term.index];
}

/** The elements that a set has in a solution. */
export function valueOfSet(set: IntSet | SetVariable, values: Float64Array): number[] {
  if (set instanceof IntSet) return set.values();
  return set.elements.filter((_, i) => valueOf(set.members[i], values) === 1);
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
