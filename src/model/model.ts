import type { Definition } from "../constraints/definition.js";
import type { Place } from "../kernel/errors.js";
import type { IntSet } from "../kernel/int-set.js";
import type { FloatConstraint } from "./floats.js";

/** Makes names on demand. Most are never asked for, and a string each would outweigh the variables. */
export interface NameSource {
  nameOf(index: number): string;
}

/** A decision variable. `index` is its position in `Model.variables` and in every array of solution values. */
export class Variable {
  constructor(
    readonly index: number,
    private readonly label: string | NameSource,
    readonly isBoolean: boolean,
    /** As declared: 0..1 for a Boolean, and with infinite ends for `var int`. */
    readonly domain: IntSet,
    /** Made by the compiler or the reader rather than by the modeller. */
    readonly isIntroduced: boolean,
  ) {}

  get name(): string {
    return typeof this.label === "string" ? this.label : this.label.nameOf(this.index);
  }
}

/** A number or Boolean that may be unknown. Constant Booleans are 0 and 1. */
export type Term = number | Variable;

/** An argument, of the type its definition's signature gives. */
export type Operand = Term | IntSet | readonly Term[] | readonly IntSet[];

/** A set variable, which the readers encode as one Boolean per possible element, in increasing order. */
export class SetVariable {
  constructor(
    readonly elements: readonly number[],
    readonly members: readonly Term[],
  ) {}
}

/** `name` or `name(args)`. */
export class Annotation {
  constructor(
    readonly name: string,
    readonly args: readonly AnnotationValue[],
  ) {}
}

/** Numbers here may be fractional. */
export type AnnotationValue = Term | IntSet | SetVariable | string | Annotation | readonly AnnotationValue[];

/** `line` and `column` are where the constraint was written. */
export interface Constraint extends Place {
  readonly definition: Definition;
  readonly args: readonly Operand[];
  /** From `defines_var`. */
  readonly defines: Variable | undefined;
  /** The other annotations. */
  readonly annotations: readonly Annotation[];
}

/** A variable or array under the name the model gave it. */
export interface NamedItem {
  readonly name: string;
  readonly type: "int" | "bool" | "set" | "float";
  /** The first and last index of each dimension; undefined for a scalar, which has one element. */
  readonly dimensions: readonly (readonly [number, number])[] | undefined;
  readonly elements: readonly (Term | IntSet | SetVariable)[];
}

export interface Objective {
  readonly direction: "minimize" | "maximize";
  readonly term: Term;
}

/** A checked FlatZinc model. */
export interface Model {
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  /** Present if the model has float variables or constraints. It must then be lowered before it is solved. */
  readonly floats?: readonly FloatConstraint[];
  /** What a solution prints, in order. */
  readonly outputs: readonly NamedItem[];
  /** Every declared array of variables, printed or not. */
  readonly arrays: readonly NamedItem[];
  readonly objective: Objective | undefined;
  /** The annotations of the solve item. */
  readonly search: readonly Annotation[];
}
