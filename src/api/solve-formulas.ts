import { type Constraint, type Model, type Operand, Variable } from "../model/model.js";
import { checkOptions, solutionsOf } from "./solutions.js";
import type { Solution, SolveOptions, Var } from "./types.js";
import { type Formula, type Leaf, toUnknown, Unknown } from "./values.js";

/** Makes a model of the formulas and the variables that they mention, and solves that like any other. */
export function solveFormulas(
  formulas: readonly Formula[],
  options: SolveOptions,
): AsyncGenerator<Solution, void, void> {
  checkOptions(options, ["minimize", "maximize"]);
  const variables = new Map<Unknown, Variable>();
  const variableOf = (unknown: Unknown): Variable => {
    const index = variables.size;
    if (!variables.has(unknown)) {
      variables.set(
        unknown,
        new Variable(index, `variable ${index + 1}`, unknown.type === "bool", unknown.domain, false),
      );
    }
    return variables.get(unknown)!;
  };
  const lower = (arg: Leaf | readonly Leaf[]): unknown =>
    Array.isArray(arg) ? arg.map(lower) : arg instanceof Unknown ? variableOf(arg) : arg;
  const constraints = formulas.map(({ definition, args }): Constraint => {
    return {
      definition,
      args: args.map(lower) as Operand[],
      defines: undefined,
      annotations: [],
      line: 0,
      column: 0,
    };
  });
  const [direction, other] = (["minimize", "maximize"] as const).filter(
    (name) => options[name] !== undefined,
  );
  if (other !== undefined) throw new TypeError("give minimize or maximize, not both");
  const objective = direction && { direction, term: variableOf(toUnknown(options[direction], direction)) };
  const elements = [...variables.values()];
  const model: Model = {
    variables: elements,
    constraints,
    outputs: [{ name: "all", type: "int", dimensions: [[1, elements.length]], elements }],
    arrays: [],
    objective,
    search: [],
  };
  return solutionsOf(model, options, (values, objective) => {
    const get = (given: Var): number | boolean => {
      const variable = variables.get(toUnknown(given, "the argument of get"));
      if (variable === undefined)
        throw new RangeError("this variable is in none of the constraints that were solved");
      return variable.isBoolean ? values[variable.index] === 1 : values[variable.index];
    };
    return { objective, get: get as Solution["get"] };
  });
}
