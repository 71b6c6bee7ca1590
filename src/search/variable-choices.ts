import type { Engine } from "../kernel/engine.js";
import type { Random } from "../kernel/random.js";
import type { IntVar } from "../kernel/types.js";
import type { ConflictWeights } from "./conflict-weights.js";

export interface ChoiceTools {
  readonly engine: Engine;
  readonly random: Random;
  /** Starts counting on first use. */
  weights(): ConflictWeights;
}

/** The open variable with the least score is chosen, the first of them on a tie. */
export type Score = (x: IntVar) => number;

/** Degrees stay below this, so that they only break ties. */
const DEGREE_SCALE = 2 ** 20;

/** Every variable choice but `input_order`, which needs no score. */
export const VARIABLE_CHOICES: ReadonlyMap<string, (tools: ChoiceTools) => Score> = new Map([
  [
    "first_fail",
    ({ engine: { store } }) =>
      (x) =>
        store.size(x),
  ],
  [
    "anti_first_fail",
    ({ engine: { store } }) =>
      (x) =>
        -store.size(x),
  ],
  [
    "smallest",
    ({ engine: { store } }) =>
      (x) =>
        store.lb(x),
  ],
  [
    "largest",
    ({ engine: { store } }) =>
      (x) =>
        -store.ub(x),
  ],
  [
    "smallest_largest",
    ({ engine: { store } }) =>
      (x) =>
        store.ub(x),
  ],
  [
    "largest_smallest",
    ({ engine: { store } }) =>
      (x) =>
        -store.lb(x),
  ],
  [
    "max_regret",
    ({ engine: { store } }) =>
      (x) =>
        store.lb(x) - store.next(x, store.lb(x)),
  ],
  [
    "random_order",
    ({ random }) =>
      () =>
        random.fraction(),
  ],
  ["occurrence", (tools) => (x) => -tools.weights().degree(x)],
  [
    "most_constrained",
    (tools) => (x) => tools.engine.store.size(x) - tools.weights().degree(x) / DEGREE_SCALE,
  ],
  [
    "dom_w_deg",
    (tools) => (x) => tools.engine.store.size(x) / (tools.weights().degree(x) + tools.weights().failures(x)),
  ],
  ["impact", (tools) => (x) => -tools.weights().impact(x)],
] satisfies [string, (tools: ChoiceTools) => Score][]);
