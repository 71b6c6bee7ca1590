import type { Definition } from "../../constraints/definition.js";
import { findDefinition } from "../../constraints/registry.js";
import { IntSet } from "../../kernel/int-set.js";
import { type Constraint, type Model, type Operand, type Term, Variable } from "../../model/model.js";

/** Builds a model from the variables of another, with constraints and Booleans of its own. */
export class Extension {
  readonly variables: Variable[];
  private readonly constraints: Constraint[];

  constructor(
    private readonly base: Model,
    constraints = base.constraints,
  ) {
    this.variables = base.variables.slice();
    this.constraints = constraints.slice();
  }

  get model(): Model {
    return { ...this.base, variables: this.variables, constraints: this.constraints };
  }

  /** The same constraints, asking only whether they have a solution. */
  get question(): Model {
    return { ...this.model, objective: undefined, search: [], outputs: [], arrays: [] };
  }

  newBoolean(): Variable {
    const variable = new Variable(this.variables.length, "a Boolean", true, IntSet.BOOLEAN, true);
    this.variables.push(variable);
    return variable;
  }

  keep(constraint: Constraint): void {
    this.constraints.push(constraint);
  }

  add(definition: Definition, args: readonly Operand[]): void {
    this.keep({ line: 0, column: 0, definition, args, defines: undefined, annotations: [] });
  }

  post(name: string, ...args: Operand[]): void {
    this.add(findDefinition(name, args.length)!, args);
  }

  /** A new Boolean that is true exactly when `x <= y`. */
  isAtMost(x: Term, y: Term): Variable {
    const result = this.newBoolean();
    this.post("int_le_reif", x, y, result);
    return result;
  }
}

/** `model`, with only the solutions whose objective is better than `best`. */
export function improvingOn(model: Model, best: number | undefined): Model {
  if (model.objective === undefined || best === undefined) return model;
  const extension = new Extension(model);
  extension.post(model.objective.direction === "minimize" ? "int_lt" : "int_gt", model.objective.term, best);
  return extension.model;
}
