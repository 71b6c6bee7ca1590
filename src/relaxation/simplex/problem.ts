/** Where a variable stands in a basis. For one that is not basic, this is the direction in which it can move. */
export const enum Standing {
  AtUpper = -1,
  Basic = 0,
  AtLower = 1,
}

/** `low <= weights · columns <= high`. One side may be infinite. */
export interface SimplexRow {
  readonly columns: readonly number[];
  readonly weights: readonly number[];
  readonly low: number;
  readonly high: number;
  /** Of its slack, to start from. `DualSimplex.saveBasis` writes these two. */
  standing: Standing;
  edgeWeight: number;
}

/** The variables of a linear program that minimises. Every bound is finite, so every basis can be made dual feasible. */
export interface SimplexColumns {
  readonly count: number;
  readonly cost: Float64Array;
  /** Read afresh by each solve. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Bounds that `lower` and `upper` never leave. */
  readonly rootLower: Float64Array;
  readonly rootUpper: Float64Array;
  /** The size of a typical step in each variable. The simplex works in these units. */
  readonly unit: Float64Array;
  /** To start from. `DualSimplex.saveBasis` writes these two. */
  readonly standing: Int8Array;
  readonly edgeWeight: Float64Array;
}

export const enum Ending {
  Optimal,
  Infeasible,
  /** The objective has passed the cutoff. */
  CutOff,
  /** The budget is spent. Solving again goes on from here. */
  Unfinished,
}
