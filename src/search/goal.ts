import type { Structure } from "../groups/structure.js";
import type { IntVar } from "../kernel/types.js";
import type { Brancher } from "./brancher.js";
import type { HintBrancher } from "./hint-brancher.js";
import type { RestartSchedule } from "./restarts.js";
import type { Search } from "./search.js";

/** `objective = weights · variables + constant`, with positive weights. */
export interface ObjectiveSum {
  readonly weights: readonly number[];
  readonly variables: readonly IntVar[];
  readonly constant: number;
}

/** What `relax_and_reconstruct` asks for. */
export interface AnnotatedNeighbourhood {
  readonly variables: readonly IntVar[];
  readonly keptPercent: number;
  /** Values to stand in for a solution until there is one. */
  readonly initial: readonly number[] | undefined;
}

/** What the model's search annotations ask for. */
export interface SearchPlan {
  readonly brancher: Brancher | undefined;
  /** The arrays of variables that `brancher` decides, in order. */
  readonly arrays: readonly (readonly IntVar[])[];
  /** Parts of `brancher`, to be emptied at the first solution. */
  readonly warmStarts: readonly HintBrancher[];
  readonly restarts: RestartSchedule | undefined;
  readonly neighbourhood: AnnotatedNeighbourhood | undefined;
}

/** An array of the model, row by row. */
export interface Grid {
  readonly variables: readonly IntVar[];
  readonly columns: number;
}

/** The shape of the model, for choosing neighbourhoods. */
export interface ModelShape {
  /** Arrays of variables whose values, between them, make a solution. The most fundamental come first. */
  readonly decisions: readonly (readonly IntVar[])[];
  readonly grids: readonly Grid[];
  /** The variables of each constraint. */
  readonly constraints: readonly (readonly IntVar[])[];
}

/** All that search knows of a model beyond its constraints. */
export interface Goal {
  /** To be minimised. */
  readonly objective: IntVar | undefined;
  /** When set, every assignment of these that extends to a solution is wanted, once. */
  readonly enumerated: readonly IntVar[] | undefined;
  readonly plan: SearchPlan;
  readonly structure: Structure;
  /** These two are worked out on first use. */
  objectiveSum(): ObjectiveSum | undefined;
  shape(): ModelShape;
  /** Loads the model again. */
  replicate(): Replica;
}

/** The model in an engine of its own, which knows nothing of the incumbent. */
export interface Replica {
  readonly search: Search;
  readonly goal: Goal;
  /** The handles below this mean the same in both engines, and cover every variable of the model. */
  readonly sharedHandles: number;
}
