import type { Definition } from "../../constraints/definition.js";
import { findDefinition } from "../../constraints/registry.js";
import { InputError, InternalError, type Place } from "../../kernel/errors.js";
import type { IntSet } from "../../kernel/int-set.js";
import {
  type Annotation,
  type Constraint,
  type NameSource,
  type Operand,
  Variable,
} from "../../model/model.js";
import { MAX_VARIABLES } from "./limits.js";

export const NO_ANNOTATIONS: readonly Annotation[] = [];

/** The integer and Boolean variables and constraints made so far, and the item of the input being read. */
export class FlatModel implements Place {
  readonly variables: Variable[] = [];
  readonly constraints: Constraint[] = [];
  /** Calls that steer the solver, which the model keeps with the annotations of its solve item. */
  readonly directives: Annotation[] = [];
  line = 1;
  column = 1;

  fail(message: string): never {
    throw new InputError(message, this);
  }

  /** Refuses at once what would pass the limit on variables. */
  reserve(count: number): void {
    if (this.variables.length + count > MAX_VARIABLES)
      this.fail(`the model has more than ${MAX_VARIABLES} variables`);
  }

  newVariable(
    name: string | NameSource,
    isBoolean: boolean,
    domain: IntSet,
    isIntroduced: boolean,
  ): Variable {
    this.reserve(1);
    const variable = new Variable(this.variables.length, name, isBoolean, domain, isIntroduced);
    this.variables.push(variable);
    return variable;
  }

  add(
    definition: Definition,
    args: readonly Operand[],
    defines: Variable | undefined,
    annotations: readonly Annotation[],
  ): void {
    this.constraints.push({ line: this.line, column: this.column, definition, args, defines, annotations });
  }

  /** Adds a constraint of the reader's own making. */
  post(name: string, args: readonly Operand[], defines?: Variable, annotations = NO_ANNOTATIONS): void {
    const definition = findDefinition(name, args.length);
    if (definition === undefined)
      throw new InternalError(`${name} with ${args.length} arguments is not defined`);
    this.add(definition, args, defines, annotations);
  }
}
