import { type IntVar, minus } from "../kernel/types.js";
import type { Brancher } from "./brancher.js";
import type { Result } from "./search.js";

/** `x <= bound`. For a lower bound, negate both. */
export interface Assumption {
  readonly x: IntVar;
  readonly bound: number;
}

/** `x = value`, as its two bounds. */
export function assumeEqual(x: IntVar, value: number): Assumption[] {
  return [
    { x, bound: value },
    { x: minus(x), bound: 0 - value },
  ];
}

/** A value for each of some variables, in the order in which to try them. */
export interface Hints {
  readonly variables: readonly IntVar[];
  readonly values: readonly number[];
}

/** The values that activity search steers towards: the incumbent's, those that the variables had last, or the target. */
export type Phases = "incumbent" | "saved" | "target";

/** One bounded search from the root, for `SearchContext.solve`. */
export interface Query {
  /** Reported as the strategy that found a solution. */
  readonly name: string;
  /** The budget. */
  readonly conflicts: number;
  readonly assumptions?: readonly Assumption[];
  /** Assumed after `assumptions`, except that a value which is no longer possible is passed over. */
  readonly softAssumptions?: Hints;
  /** Called once the soft assumptions are in place. */
  readonly onAssumed?: () => void;
  /** Decides first. Activity search decides whatever it leaves open. */
  readonly brancher?: Brancher;
  /** The incumbent's by default. */
  readonly phases?: Phases;
  /** Go on for better solutions under the same assumptions, rather than return at the first. */
  readonly keepsImproving?: boolean;
  /** A solution ends the query and guides later ones, but they need not improve on it. */
  readonly allowsWorse?: boolean;
  /** Called when search ends, before it returns to the root. */
  readonly onEnd?: (result: Result) => void;
  /** Fill in `Answer.core`. Not with soft assumptions. */
  readonly wantsCore?: boolean;
}

export interface Answer {
  /** Never `Paused`. `Exhausted` holds under the assumptions only. */
  readonly result: Result;
  readonly work: number;
  /** By how much the incumbent improved. A first solution counts as 0. */
  readonly gain: number;
  /** False if the search ended before the soft assumptions were all in place. */
  readonly wasAssumed: boolean;
  /** After `Exhausted`: the positions, latest first, of assumptions that cannot all hold. */
  readonly core: readonly number[];
}
