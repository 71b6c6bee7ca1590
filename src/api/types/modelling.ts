// The public types for stating a problem. The files of this folder are published, so they import only each other.

/** A number that depends on variables. Like all that a model is made of, it is a value that never changes. */
export interface Expression {
  readonly type: "int" | "bool" | "float" | "constraint" | "expression";
  plus(other: Numeric): Expression;
  minus(other: Numeric): Expression;
  times(other: Numeric): Expression;
  /** Division of integers, rounded towards zero. */
  div(divisor: Numeric): Expression;
  /** The remainder of `div`, which has the sign of this. */
  mod(divisor: Numeric): Expression;
  /** The exponent is a whole number, at least 0. */
  pow(exponent: number): Expression;
  neg(): Expression;
  abs(): Expression;
  eq(other: Numeric): Constraint;
  ne(other: Numeric): Constraint;
  lt(other: Numeric): Constraint;
  le(other: Numeric): Constraint;
  gt(other: Numeric): Constraint;
  ge(other: Numeric): Constraint;
  in(values: IntegerSet): Constraint;
  toString(): string;
}

export type Numeric = Expression | number;

/** An integer variable. It holds no state, and can be used in any number of problems. */
export interface IntVar extends Expression {
  readonly type: "int";
  readonly name: string;
}

/** A Boolean variable. Where a number is expected, it counts as 0 or 1. */
export interface BoolVar extends Expression {
  readonly type: "bool";
  readonly name: string;
}

/** A continuous variable. */
export interface FloatVar extends Expression {
  readonly type: "float";
  readonly name: string;
}

export type Var = IntVar | BoolVar;

/** A constraint. It does nothing until it is passed to `solve`. Where a number is expected, it counts as 0 or 1. */
export interface Constraint extends Expression {
  readonly type: "constraint";
  /** From `named`. */
  readonly name: string | undefined;
  /** The same constraint, which prints with this name in front. */
  named(name: string): Constraint;
}

/** A constraint, or a Boolean variable that has to be true. */
export type Condition = Constraint | BoolVar;

/** Conditions that all have to hold, in arrays nested to any depth. */
export type Conditions = readonly (Condition | Conditions)[];

/** From `min` to `max`, both included. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

export type IntegerSet = readonly number[] | ReadonlySet<number> | Range;

/** The length of an array, or of each of its dimensions. */
export type Shape = number | readonly [number, ...number[]];

/** Nested arrays of `T`, a level for each dimension of `S`. */
export type Shaped<T, S> = S extends readonly [number, number, ...infer Rest]
  ? Shaped<T, [number, ...Rest]>[]
  : T[];

/** Something that takes time. One that is not present uses no resource, and its start means nothing. */
export interface Task {
  readonly start: Expression;
  readonly duration: Expression;
  readonly end: Expression;
  readonly present: Condition;
}

export interface Rectangle {
  readonly x: Numeric;
  readonly y: Numeric;
  readonly width: Numeric;
  readonly height: Numeric;
}

/** A finite automaton. A state may have several transitions for one value, or none. */
export interface Automaton {
  readonly start: string | number;
  readonly accepting: readonly (string | number)[];
  readonly transitions: readonly (readonly [from: string | number, value: number, to: string | number])[];
}

/** An argument of `constraint`. Nested arrays are read row by row; a set is a `Set` or a range. */
export type Argument = Numeric | boolean | ReadonlySet<number> | Range | readonly Argument[];
