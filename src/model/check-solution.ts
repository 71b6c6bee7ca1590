import type { Value } from "../constraints/definition.js";
import type { Constraint, Model, Term } from "./model.js";
import { valueOf } from "./values.js";

/** What `values` gets wrong about `model`, or undefined if it is a solution. */
export function findViolation(model: Model, values: Float64Array): string | undefined {
  const { variables, constraints } = model;
  for (let i = 0; i < variables.length; i++) {
    const { domain } = variables[i];
    if (!Number.isInteger(values[i]) || !domain.has(values[i])) {
      return `${variables[i].name} = ${values[i]} is outside its domain ${domain.toString()}`;
    }
  }
  for (let i = 0; i < constraints.length; i++) {
    const constraint = constraints[i];
    if (!isSatisfied(constraint, values)) {
      return `${constraint.definition.name} on line ${constraint.line} does not hold`;
    }
  }
  return undefined;
}

export function isSatisfied({ definition, args }: Constraint, values: Float64Array): boolean {
  const { signature } = definition;
  const valued = args.slice() as Value[];
  for (let i = 0; i < args.length; i++) {
    const type = signature[i];
    if (type === "var int" || type === "var bool") valued[i] = valueOf(args[i] as Term, values);
    else if (type === "var int[]" || type === "var bool[]") valued[i] = valuesOf(args[i] as Term[], values);
  }
  return definition.holds(valued);
}

function valuesOf(terms: readonly Term[], values: Float64Array): number[] {
  const result = new Array<number>(terms.length);
  for (let i = 0; i < terms.length; i++) result[i] = valueOf(terms[i], values);
  return result;
}
