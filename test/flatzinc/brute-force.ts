import { isSatisfied } from "../../src/model/check-solution.js";
import { type Constraint, type Model, Variable } from "../../src/model/model.js";
import type { Presolved } from "../../src/presolve/index.js";

/** Every solution by `holds` alone, trying the variables in order. */
export function solutionsOf(
  model: Model,
  domains = model.variables.map((variable) => variable.domain),
  substitutions: Presolved["substitutions"] = [],
) {
  const rootOf = (variable: Variable) => (substitutions[variable.index]?.variable ?? variable).index;
  const classes = model.variables.map((): Variable[] => []);
  for (const variable of model.variables) classes[rootOf(variable)].push(variable);
  // Entry `i` can be checked once `i` variables have values.
  const due = [[], ...model.variables].map((): Constraint[] => []);
  for (const constraint of model.constraints) {
    const roots = constraint.args
      .flat()
      .filter((arg) => arg instanceof Variable)
      .map(rootOf);
    due[Math.max(-1, ...roots) + 1].push(constraint);
  }
  const values = new Float64Array(model.variables.length);
  const solutions: Float64Array[] = [];
  const extend = (next: number): void => {
    if (!due[next].every((constraint) => isSatisfied(constraint, values))) return;
    if (next === values.length) return void solutions.push(values.slice());
    for (const value of substitutions[next] ? [0] : domains[next].values()) {
      for (const { index } of classes[next]) {
        const { sign, offset } = substitutions[index] ?? { sign: 1, offset: 0 };
        values[index] = sign * value + offset + 0;
      }
      extend(next + 1);
    }
  };
  extend(0);
  return solutions;
}
