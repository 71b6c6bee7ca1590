import type { Scope } from "../groups/scope.js";
import type { IntSet } from "../kernel/int-set.js";
import type { IntVar, Lit } from "../kernel/types.js";

/** What `post` receives for each type of parameter. Constant Booleans are 0 and 1. */
interface Posted {
  int: number;
  bool: number;
  set: IntSet;
  "int[]": readonly number[];
  "bool[]": readonly number[];
  "set[]": readonly IntSet[];
  "var int": IntVar;
  "var bool": Lit;
  "var int[]": readonly IntVar[];
  "var bool[]": readonly Lit[];
}

export type ParameterType = keyof Posted;
export type Signature = readonly ParameterType[];
export type Argument = Posted[ParameterType];
export type Arguments<S extends Signature> = { readonly [I in keyof S]: Posted[S[I]] };

/** What `holds` receives: each variable replaced by its value, Booleans by 0 and 1. */
type Valued<T extends ParameterType> = T extends "var int" | "var bool"
  ? number
  : T extends "var int[]" | "var bool[]"
    ? readonly number[]
    : Posted[T];
export type Value = Valued<ParameterType>;
export type Values<S extends Signature> = { readonly [I in keyof S]: Valued<S[I]> };

/** What `validate` receives: constants as they are, and of variables only the lengths of their arrays. */
export type Shapes<S extends Signature> = {
  readonly [I in keyof S]: S[I] extends "var int" | "var bool"
    ? unknown
    : S[I] extends "var int[]" | "var bool[]"
      ? readonly unknown[]
      : Posted[S[I]];
};

/** The consistency a model asked for by annotation. */
export type Strength = "default" | "value" | "bounds" | "domain";

/** A row of the reference in `docs/constraints.md`. */
export interface Reference {
  readonly algorithm: string;
  readonly strength: string;
  readonly cost: string;
}

/**
 * All that the solver knows about one constraint. Argument checking, the `_reif` and `_imp` forms, the solution
 * checker, the property tests and the reference are derived from it.
 */
export interface Definition<S extends Signature = Signature> {
  readonly name: string;
  readonly signature: S;
  /** Present on globals. */
  readonly reference?: Reference;
  /** What is malformed about these arguments, if anything. The other methods see well-formed ones only. */
  validate?(args: Shapes<S>): string | undefined;
  /** The meaning of the constraint: exact, and defined for any values of the variables. */
  holds(values: Values<S>): boolean;
  post(scope: Scope, args: Arguments<S>, strength: Strength): void;
  /** Posts the opposite constraint. */
  negate?(scope: Scope, args: Arguments<S>): void;
  /** Posts `guard -> constraint` without copying variables, where a dedicated form is cheaper. */
  imply?(scope: Scope, args: Arguments<S>, guard: Lit): void;
  /** Posts `guard -> not constraint` in the same way. With `imply` it makes the dedicated `_reif` form. */
  implyNot?(scope: Scope, args: Arguments<S>, guard: Lit): void;
}

/** Types the methods of a definition by its signature. Callers are held to the signature at run time instead. */
export function define<const S extends Signature>(definition: Definition<S>): Definition {
  return definition as unknown as Definition;
}
