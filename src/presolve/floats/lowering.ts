import type { Definition } from "../../constraints/definition.js";
import type { Scale } from "../../constraints/float/cells.js";
import { findDefinition } from "../../constraints/registry.js";
import { IntSet } from "../../kernel/int-set.js";
import { LoweredFloat, type Origin } from "../../model/floats.js";
import {
  type Constraint,
  type Model,
  type NamedItem,
  type Operand,
  type Term,
  Variable,
} from "../../model/model.js";

/** The integer model being built from one with floats. A float's place in `variables` goes to the integer for it. */
export class Lowering {
  readonly variables: Variable[];
  readonly constraints: Constraint[];
  /** Of the constraint being lowered. */
  origin: Origin = { name: "", annotations: [], line: 0, column: 0 };

  constructor(model: Model) {
    this.variables = model.variables.slice();
    this.constraints = model.constraints.slice();
  }

  /** An empty domain makes the model infeasible. */
  replace(float: Variable, domain: IntSet, scale: Scale): void {
    this.variables[float.index] = new LoweredFloat(float, domain, scale);
  }

  /** The same items, with the integers that stand for their floats. */
  itemsOf(items: readonly NamedItem[]): NamedItem[] {
    return items.map((item) => ({
      ...item,
      elements: item.elements.map((x) => (x instanceof Variable ? this.integerOf(x) : x)),
    }));
  }

  /** The integer that stands for a variable of the model. */
  integerOf(variable: Variable): Variable {
    return this.variables[variable.index];
  }

  newInteger(domain = IntSet.ALL, isBoolean = false): Variable {
    const variable = new Variable(
      this.variables.length,
      `aux${this.variables.length}`,
      isBoolean,
      domain,
      true,
    );
    this.variables.push(variable);
    return variable;
  }

  newBoolean(): Variable {
    return this.newInteger(IntSet.BOOLEAN, true);
  }

  not(guard: Term): Term {
    if (typeof guard === "number") return 1 - guard;
    const negation = this.newBoolean();
    this.post("bool_not", [guard, negation], negation);
    return negation;
  }

  add(definition: Definition, args: readonly Operand[], defines?: Variable): void {
    const { line, column, annotations } = this.origin;
    this.constraints.push({ line, column, definition, args, defines, annotations });
  }

  post(name: string, args: readonly Operand[], defines?: Term): void {
    this.add(findDefinition(name, args.length)!, args, defines instanceof Variable ? defines : undefined);
  }
}
