// The public types for solving.
import type { BoolVar, Condition, Expression, FloatVar, IntVar, Numeric, Var } from "./modelling.js";

export interface Options {
  /** When it aborts, search stops. The iterator then throws its reason, but `result` gives what was found. */
  readonly signal?: AbortSignal;
  /** In milliseconds. Search then stops, and nothing throws. */
  readonly timeLimit?: number;
  /** Yield every solution of a problem that has no objective, rather than one. */
  readonly all?: boolean;
  readonly seed?: number;
  /** How many threads search; 1 by default. Where memory cannot be shared there is only one. */
  readonly threads?: number;
  /** If there is no solution, the result says why. */
  readonly explain?: boolean;
}

export interface SolveOptions extends Options {
  readonly minimize?: Numeric;
  readonly maximize?: Numeric;
  /** Values to try first: a solution of a like problem, or pairs. They need not be complete, or right. */
  readonly hints?: Solution | Iterable<readonly [variable: Var | FloatVar, value: number | boolean]>;
  /** More conditions. If there is no solution, the result has the `core` of those that are to blame. */
  readonly assumptions?: readonly Condition[];
  /** Called for each solution, and when the bound has moved. */
  readonly onProgress?: (progress: Progress<Solution>) => void;
}

export interface FlatZincOptions<S = FlatZincSolution> extends Options {
  /** Take search annotations as hints rather than orders. */
  readonly freeSearch?: boolean;
  readonly onWarning?: (message: string) => void;
  /** Called for each solution, and when the bound has moved. */
  readonly onProgress?: (progress: Progress<S>) => void;
}

export interface MiniZincOptions<Values = MiniZincValues> extends FlatZincOptions<MiniZincSolution<Values>> {
  /** The text of a `.dzn` file, or the parameters by name, in the form that `values` have. */
  readonly data?: string | object;
}

/** The solutions of one problem, as they are found. Nothing happens until the first is asked for, or the result. */
export interface Search<S, R = Result<S>> extends AsyncGenerator<S, void, void> {
  /** Searches to the end, or to the limit. After a loop over the solutions, it says how that loop ended. */
  result(): Promise<R>;
}

export interface Statistics {
  readonly milliseconds: number;
  readonly solutions: number;
  /** The worker threads that searched; 0 if the calling thread did. */
  readonly workers: number;
  /** The figures of `fzn-cpg -s`, such as `nodes` and `failures`, once the model has been loaded. */
  readonly [name: string]: number | string;
}

export interface Progress<S> {
  /** The latest solution, which is the best. */
  readonly solution: S | undefined;
  readonly objective: number | undefined;
  /** No solution is better than this. */
  readonly bound: number | undefined;
  readonly statistics: Statistics;
}

/**
 * "optimal": no solution is better. "complete": with `all`, there are no more. "satisfied": there is a solution, and
 * no more was proved. "unbounded": the objective improves without end. "unknown": stopped with no solution.
 */
export type Result<S, Cause = Rule> = Progress<S> & {
  /** With `explain`, if the status is "unsatisfiable". */
  readonly explanation?: Explanation<Cause>;
} & (
    | { readonly status: "optimal" | "complete" | "satisfied" | "unbounded"; readonly solution: S }
    | { readonly status: "unsatisfiable" | "unknown"; readonly solution: undefined }
  );

export type SolveResult = Result<Solution, Condition> & {
  /** With `assumptions`, if the status is "unsatisfiable": some of them that cannot all hold. */
  readonly core?: readonly Condition[];
};

export interface Explanation<Cause> {
  /** These have no solution together. */
  readonly clash: readonly Cause[];
  /** Without any one of them, the rest have a solution. False if search was stopped before that was known. */
  readonly isMinimal: boolean;
}

/** A constraint of a MiniZinc or FlatZinc model. */
export interface Rule {
  /** Its name, or else its place. */
  readonly name: string;
  /** The rounds of its `forall` that matter, such as `d = 3`; undefined if it matters as a whole. */
  readonly iterations: readonly string[] | undefined;
}

/** `T` with each expression replaced by its value. */
export type Valued<T> = T extends Condition
  ? boolean
  : T extends Expression | number
    ? number
    : T extends object
      ? { -readonly [K in keyof T]: Valued<T[K]> }
      : T;

export interface Solution {
  readonly objective: number | undefined;
  get(variable: BoolVar): boolean;
  get(variable: IntVar): number;
  /** The value of an expression or a condition; or of all those in a task, an array or a plain object. */
  get<T extends object | number>(subject: T): Valued<T>;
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

/** A member of an enum is its name, an absent value is null, a tuple is an array, and a record is an object. */
export type MiniZincValue =
  | number
  | boolean
  | string
  | null
  | ReadonlySet<number | boolean | string>
  | readonly MiniZincValue[]
  | MiniZincValues;

export interface MiniZincValues {
  readonly [name: string]: MiniZincValue;
}

export interface MiniZincSolution<Values = MiniZincValues> {
  readonly objective: number | undefined;
  /** The output variables by name. An array has a level for each dimension, and counts from 0. */
  readonly values: Values;
  /** What the model's output item prints; empty if it has none. */
  readonly text: string;
}

/** What a fault in MiniZinc or FlatZinc text throws. */
export interface InputError extends Error {
  readonly name: "InputError";
  /** Lines and columns count from 1. `isInData` is true for a place in the data of a MiniZinc model. */
  readonly place: { readonly line: number; readonly column: number; readonly isInData?: boolean } | undefined;
}
