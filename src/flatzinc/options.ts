/** One thread's place in a parallel portfolio. */
export interface PortfolioSeat {
  readonly index: number;
  readonly size: number;
  /** From `createExchangeMemory(size)`, and the same for every thread. */
  readonly memory: SharedArrayBuffer;
}

export interface SolverOptions {
  /** Search annotations are hints rather than orders. */
  readonly freeSearch: boolean;
  /** Go on after the first solution of a satisfaction problem. Needs a single thread. */
  readonly enumerate: boolean;
  readonly seed: number;
  readonly learning: boolean;
  readonly presolve: boolean;
  readonly disjunctions: "auto" | "all" | "off";
  /** Names of techniques to leave out, to measure what each is worth. */
  readonly without: readonly string[];
  /** Record up to this many steps, for `ModelSolver.recorder`. Needs a single thread. */
  readonly traceLimit?: number;
  readonly portfolio?: PortfolioSeat;
  readonly warn: (message: string) => void;
}

/** A trace shows the model as it was written, and would be used up by probing before search began. */
export function adaptedToTracing(options: SolverOptions): SolverOptions {
  if (options.traceLimit === undefined) return options;
  return { ...options, presolve: false, without: [...options.without, "probing"] };
}

export const DEFAULT_OPTIONS: SolverOptions = {
  freeSearch: false,
  enumerate: false,
  seed: 0,
  learning: true,
  presolve: true,
  disjunctions: "auto",
  without: [],
  warn: () => {},
};
