import type { IntVar } from "../kernel/types.js";
import type { Constraint, Model, Variable } from "../model/model.js";
import type { Search } from "../search/search.js";

/** Follows one model from its first constraint to the end of search. The trace is one. */
export interface SolverObserver {
  /** The propagators `first` to `end - 1` were added for `constraint`. Parts of a branch come before their clause. */
  onPosted(constraint: Constraint, first: number, end: number): void;
  onLoaded(): void;
  onSolution(objective: number | undefined): void;
  /** `hasAssumedRanges`: search has covered only the ranges that were assumed for unbounded variables. */
  onExhausted(hasAssumedRanges: boolean): void;
}

/** Called once the model's variables are bound, and before anything is posted. */
export type ObserverFactory = (
  search: Search,
  model: Model,
  handleOf: (variable: Variable) => IntVar,
) => SolverObserver;
