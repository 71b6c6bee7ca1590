import type { PresolveOptions } from "../presolve/index.js";
import type { SearchContext, Steps } from "../search/context.js";
import type { RelaxationOptions } from "../search/relaxed/driver.js";
import type { Bindings } from "./bindings.js";
import type { ObserverFactory } from "./observer.js";

/** One thread's place in a parallel portfolio. */
export interface PortfolioSeat {
  readonly index: number;
  readonly size: number;
  /** From `createExchangeMemory(size)`, and the same for every thread. */
  readonly memory: SharedArrayBuffer;
}

/** What `SolverOptions.without` can leave out: passes of presolve, then found groups, then parts of free search. */
export const TECHNIQUES: readonly string[] = [
  ...["aliases", "bounds", "duplicates", "coefficients", "multiples", "dead-variables", "half-reification"],
  ...["cliques", "lookups", "rankings", "shared-starts", "chains", "linear-disjunctions"],
  ...["probing", "vivification", "guidance", "objective-probing", "alternation", "greed"],
  ...["list-scheduling", "neighbourhoods", "soft-neighbourhoods", "cores"],
  ...["relaxation", "clique-cuts", "rounding-cuts", "gomory-cuts", "objective-cuts", "hulls"],
];

export interface SolverOptions extends PresolveOptions, RelaxationOptions {
  /** Search annotations are hints rather than orders. */
  readonly freeSearch: boolean;
  readonly seed: number;
  readonly learning: boolean;
  /** See `Precision`. */
  readonly floatTolerance?: number;
  readonly floatGap?: number;
  /** Makes the observer of a traced run. Needs a single thread. */
  readonly record?: ObserverFactory;
  /** Replaces the solver's own choice of search. It needs a single thread, and assumed ranges are not widened. */
  readonly strategy?: (context: SearchContext, bindings: Bindings) => Steps;
  readonly portfolio?: PortfolioSeat;
  readonly warn: (message: string) => void;
}

/**
 * A trace shows the model as it was written, and would be used up by probing before search began. It could
 * not show neighbourhood search, which runs on another engine.
 */
export function adaptedToTracing(options: SolverOptions): SolverOptions {
  if (options.record === undefined) return options;
  return {
    ...options,
    presolve: false,
    without: [...options.without, "probing", "vivification", "relaxation", "neighbourhoods"],
  };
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
