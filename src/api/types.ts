// The types of the public API. This file is published, so it imports nothing.

/** An integer variable. It holds no state, and can be used in any number of problems. */
export interface IntVar {
  readonly type: "int";
}

/** A Boolean variable. Where an integer is expected, it counts as 0 or 1. */
export interface BoolVar {
  readonly type: "bool";
}

export type Var = IntVar | BoolVar;

/** A constraint. It does nothing until it is passed to `solve`, alone or as part of another. */
export interface Constraint {
  readonly type: "constraint";
}

/** A constraint, or a Boolean variable that has to be true. */
export type Condition = Constraint | BoolVar;

/** An argument of a constraint. Nested arrays are read row by row; a set is a `Set` or a range. */
export type Argument =
  | Var
  | number
  | boolean
  | ReadonlySet<number>
  | { readonly min: number; readonly max: number }
  | readonly Argument[];

export interface Options {
  /** When it aborts, the iterator throws its reason. */
  readonly signal?: AbortSignal;
  /** Yield every solution of a problem that has no objective, rather than one. */
  readonly all?: boolean;
  readonly seed?: number;
}

export interface SolveOptions extends Options {
  readonly minimize?: Var;
  readonly maximize?: Var;
}

export interface FlatZincOptions extends Options {
  /** Take search annotations as hints rather than orders. */
  readonly freeSearch?: boolean;
  readonly onWarning?: (message: string) => void;
}

export interface Solution {
  readonly objective: number | undefined;
  get(variable: BoolVar): boolean;
  get(variable: IntVar): number;
  get(variable: Var): number | boolean;
}

export type Value = number | boolean | ReadonlySet<number>;

export interface FlatZincSolution {
  readonly objective: number | undefined;
  /** The output variables by name. Arrays are flat, row by row. */
  readonly values: Readonly<Record<string, Value | readonly Value[]>>;
  /** The assignments as `fzn-cpg` prints them. */
  readonly text: string;
}

/** Something that is true of a domain now, such as `[x, ">=", 3]`. */
export type Fact = readonly [domain: Domain, relation: "<=" | ">=" | "=" | "!=", value: number];

/**
 * The values that a variable has left, during a call of `propagate`. A change that would leave none ends that call.
 * `because` lists facts from which, with the constraint, the change follows. Without it, all domains are the reason.
 */
export interface Domain {
  readonly min: number;
  readonly max: number;
  readonly isFixed: boolean;
  has(value: number): boolean;
  /** In increasing order. Values may be removed on the way. */
  values(): Iterable<number>;
  setMin(value: number, because?: readonly Fact[]): void;
  setMax(value: number, because?: readonly Fact[]): void;
  fix(value: number, because?: readonly Fact[]): void;
  remove(value: number, because?: readonly Fact[]): void;
}

/** A constraint of your own. Both methods get one entry for each of `variables`, with Booleans as 0 and 1. */
export interface Propagator {
  readonly variables: readonly Var[];
  /** The meaning of the constraint. */
  holds(values: readonly number[]): boolean;
  /**
   * Removes values that are in no solution. It runs whenever a domain has changed, and keeps no state between runs.
   * "failed" says that no solution is left; "entailed" that every combination of the values left is one.
   */
  propagate?(domains: readonly Domain[]): "failed" | "entailed" | void;
}

/** One of the constraints of a group. */
export interface Member {
  /** Its position among them. */
  readonly index: number;
  /** Propagates it, if it is waiting to run. Once a member has failed, the others return "failed" and do nothing. */
  run(): "active" | "entailed" | "failed";
}

/** Decides in what order a set of constraints runs (Lagerkvist and Schulte, Propagator Groups). */
export interface Group {
  /** A member has work to do. Calls come just before `propagate`, and within it as members wake each other. */
  schedule(member: Member): void;
  /** Runs scheduled members: at least one. Any that it leaves are scheduled again before its next call. */
  propagate(): void;
}
