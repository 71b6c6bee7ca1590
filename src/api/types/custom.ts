// The public types for propagators and groups of one's own.
import type { Var } from "./modelling.js";

/** Something that is true of a domain now, such as `[x, ">=", 3]`. */
export type Fact = readonly [domain: Domain, relation: "<=" | ">=" | "=" | "!=", value: number];

/**
 * The values that a variable has left, during a call of `propagate`. A change that would leave none ends that call.
 * `because` lists facts from which, with the constraint, the change follows. Without it, all domains are the reason.
 */
export interface Domain {
  readonly min: number;
  readonly max: number;
  readonly isFixed: boolean;
  has(value: number): boolean;
  /** In increasing order. Values may be removed on the way. */
  values(): Iterable<number>;
  setMin(value: number, because?: readonly Fact[]): void;
  setMax(value: number, because?: readonly Fact[]): void;
  fix(value: number, because?: readonly Fact[]): void;
  remove(value: number, because?: readonly Fact[]): void;
}

/** A constraint of your own. Both methods get one entry for each of `variables`, with Booleans as 0 and 1. */
export interface Propagator {
  readonly variables: readonly Var[];
  /** The meaning of the constraint. */
  holds(values: readonly number[]): boolean;
  /**
   * Removes values that are in no solution. It runs whenever a domain has changed, and keeps no state between runs.
   * "failed" says that no solution is left; "entailed" that every combination of the values left is one.
   */
  propagate?(domains: readonly Domain[]): "failed" | "entailed" | void;
}

/** One of the constraints of a group. */
export interface Member {
  /** Its position among them. */
  readonly index: number;
  /** Propagates it, if it is waiting to run. Once a member has failed, the others return "failed" and do nothing. */
  run(): "active" | "entailed" | "failed";
}

/** Decides in what order a set of constraints runs (Lagerkvist and Schulte, Propagator Groups). */
export interface Group {
  /** A member has work to do. Calls come just before `propagate`, and within it as members wake each other. */
  schedule(member: Member): void;
  /** Runs scheduled members: at least one. Any that it leaves are scheduled again before its next call. */
  propagate(): void;
}
