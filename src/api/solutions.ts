import { InputError } from "../kernel/errors.js";
import type { Model } from "../model/model.js";
import { DEFAULT_OPTIONS } from "../solver/options.js";
import { ModelSolver } from "../solver/solver.js";
import type { FlatZincOptions } from "./types.js";
import { checkFunction, misuse, toInteger } from "./values.js";

/** Search gives the event loop a turn about this often. */
const SLICE_MILLISECONDS = 30;

/** A misspelt option would otherwise change the answer without a word. */
export function checkOptions(options: FlatZincOptions, ownNames: readonly string[]): void {
  if (typeof options !== "object" || options === null) throw misuse("the options", "an object", options);
  const names = ["signal", "all", "seed", ...ownNames];
  const stranger = Object.keys(options).find((name) => !names.includes(name));
  if (stranger !== undefined)
    throw new TypeError(`unknown option ${stranger}; there are ${names.join(", ")}`);
  const { signal, seed = 0, onWarning } = options;
  if (signal !== undefined && !signal?.throwIfAborted) throw misuse("signal", "an AbortSignal", signal);
  if (onWarning !== undefined) checkFunction(onWarning, "onWarning");
  toInteger(seed, "seed");
}

/** Searches a slice at a time, and yields what `read` makes of each solution. */
export async function* solutionsOf<T>(
  model: Model,
  { signal, all = false, seed = 0, freeSearch = false, onWarning = DEFAULT_OPTIONS.warn }: FlatZincOptions,
  read: (values: Float64Array, objective: number | undefined) => T,
): AsyncGenerator<T, void, void> {
  signal?.throwIfAborted();
  const options = { ...DEFAULT_OPTIONS, enumerate: all, seed: seed >>> 0, freeSearch, warn: onWarning };
  const solver = withPlace(() => new ModelSolver(model, options));
  for (let pausedAt = performance.now(); ;) {
    const outcome = solver.advance(SLICE_MILLISECONDS);
    if (solver.isUnbounded) onWarning("the objective is unbounded, so the last solution is not an optimum");
    if (outcome === "exhausted") return;
    if (outcome === "solution") {
      yield read(solver.values.slice(), solver.objective);
      if (!all && model.objective === undefined) return;
    }
    if (performance.now() - pausedAt >= SLICE_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve));
      pausedAt = performance.now();
    }
    signal?.throwIfAborted();
  }
}

/** Puts the place of a fault in the input, if it has one, into the message. */
export function withPlace<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError) || !error.place?.line) throw error;
    throw new InputError(
      `line ${error.place.line}, column ${error.place.column}: ${error.message}`,
      error.place,
    );
  }
}
