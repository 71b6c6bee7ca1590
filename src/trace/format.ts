// What the recorder hands to the page and to the text listing. Variables and parts are referred to by position.

/** The edges of an IntSet. */
export type Edges = readonly number[];

/** The names in an enum, from 1; or "cells" for a continuous variable, whose values are the cells of real numbers. */
export type ValueNames = readonly string[] | "cells";

export interface TracedVariable {
  readonly name: string;
  readonly isBoolean: boolean;
  /** A copy lives in a branch. A helper is the solver's own, and shows only in the table of its branches. */
  readonly role: "model" | "copy" | "helper";
  readonly valueNames?: ValueNames;
  /** Before the first step. */
  readonly domain: Edges;
}

/** A variable's position, or a constant as text. */
export type Cell = number | string;

/** A scalar or an array of the model. */
export interface Grid {
  readonly name: string;
  readonly dimensions: readonly (readonly [number, number])[];
  /** For each dimension, the names of its indices, where the model has told them. */
  readonly indexNames?: readonly (readonly string[])[];
  readonly cells: readonly Cell[];
}

export interface Task {
  readonly name: string;
  readonly start: Cell;
  readonly duration: Cell;
  /** 1 if the task takes place. */
  readonly presence: Cell;
}

/** The tasks of one `disjunctive` or `cumulative`. */
export interface Resource {
  readonly label: string;
  readonly tasks: readonly Task[];
}

/** A guarded scope: one side of a reification, or one branch of a disjunction. */
export interface Branch {
  readonly label: string;
  readonly guard: number;
  readonly copies: readonly (readonly [outer: number, copy: number])[];
}

/** A group, or a constraint in one. */
export interface TracedPart {
  readonly label: string;
  readonly parent: number | undefined;
  readonly branches: readonly Branch[];
  /** Whether one of the branches must hold, so that their union is exported. */
  readonly isDisjunction: boolean;
}

/** A variable and its domain from now on. */
export type Change = readonly [variable: number, domain: Edges];

export interface Conflict {
  /** What could not hold together. */
  readonly facts: readonly string[];
  /** The constraint that failed, then those that led to it since the last decision. */
  readonly parts: readonly number[];
  /** The facts that search has learnt never to combine. */
  nogood?: readonly string[];
}

export interface Step {
  readonly kind: "decision" | "run" | "failure" | "backtrack" | "solution";
  /** The number of decisions in force after the step. */
  readonly level: number;
  /** What was decided, or the objective of a solution. */
  readonly text?: string;
  /** What ran, and whether it failed. */
  readonly part?: number;
  readonly hasFailed?: boolean;
  readonly changes: readonly Change[];
  readonly conflict?: Conflict;
}

/** What has been recorded since the last chunk. */
export interface Chunk {
  readonly variables: TracedVariable[];
  readonly grids: Grid[];
  readonly resources: Resource[];
  readonly parts: TracedPart[];
  readonly steps: Step[];
}

export interface Tally {
  runs: number;
  /** Runs that narrowed a domain. */
  prunings: number;
  failures: number;
  milliseconds: number;
}

export interface ProfileRow extends Tally {
  readonly label: string;
  /** How many groups it lies in. */
  readonly depth: number;
}

/** What a search that ran to its end has proved. */
export interface Verdict {
  readonly text: string;
  readonly hasSolution: boolean;
}

/** The run so far, also beyond the last step recorded. */
export interface Summary {
  readonly profile: readonly ProfileRow[];
  /** What the trace leaves out. */
  readonly notices: readonly string[];
  readonly isCut: boolean;
  readonly verdict?: Verdict;
}

export function emptyChunk(): Chunk {
  return { variables: [], grids: [], resources: [], parts: [], steps: [] };
}
