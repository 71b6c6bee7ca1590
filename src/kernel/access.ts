// All that an ordinary propagator sees of the engine. These are types only, so they cost nothing at run time.
import type { Cells } from "./cells.js";
import type { IntSet } from "./int-set.js";
import type { IntVar, Lit, Reason } from "./types.js";

/** The domains as they are now. */
export interface DomainReader {
  lb(x: IntVar): number;
  ub(x: IntVar): number;
  isFixed(x: IntVar): boolean;
  has(x: IntVar, value: number): boolean;
  /** The least value of `x` above `value`, or Infinity. */
  next(x: IntVar, value: number): number;
  /** The least missing value between the bounds of `x` that is at least `from`, or Infinity. */
  nextHole(x: IntVar, from: number): number;
  mayHaveHoles(x: IntVar): boolean;
  size(x: IntVar): number;
  domain(x: IntVar): IntSet;
  isTrue(literal: Lit): boolean;
  isFalse(literal: Lit): boolean;
  isOpen(literal: Lit): boolean;
  /** The event that made a false literal false. Earlier events have lower numbers. */
  falsifiedAt(literal: Lit): number;
  /** For hot loops: `bounds[x]` is `ub(x)`. Making a literal may replace the array. */
  readonly bounds: ArrayLike<number>;
  /** For hot loops: 1 for a true literal, -1 for a false one, 0 for an open one. It may be replaced too. */
  readonly truth: ArrayLike<number>;
}

/** Each change takes its reason, and returns false, having recorded the conflict, if it would empty a domain. */
export interface DomainWriter extends DomainReader {
  setLb(x: IntVar, value: number, reason: Reason): boolean;
  setUb(x: IntVar, value: number, reason: Reason): boolean;
  setTrue(literal: Lit, reason: Reason): boolean;
  setFalse(literal: Lit, reason: Reason): boolean;
  remove(x: IntVar, value: number, reason: Reason): boolean;
  removeRange(x: IntVar, low: number, high: number, reason: Reason): boolean;
  fail(reason: Reason): false;
}

/**
 * Collects the facts behind a change. In `Propagator.explain` it reads the domains as they were just before the
 * change; between `begin` and `save` it reads them as they are. Naming a fact that did not hold is an error.
 */
export interface Explainer {
  begin(): this;
  save(): Reason;
  include(reason: Reason): this;

  lbOf(x: IntVar): number;
  ubOf(x: IntVar): number;
  rootLb(x: IntVar): number;
  rootUb(x: IntVar): number;
  /** Whether the lower bound of `x`, which has risen since the root, is taken for granted and so need not be named. */
  isLbGiven(x: IntVar): boolean;
  wasTrue(literal: Lit): boolean;
  wasFalse(literal: Lit): boolean;

  /** How much of the change to `x` has to be explained. A weaker bound allows weaker facts. */
  neededLb(x: IntVar): number;
  neededUb(x: IntVar): number;
  removedValue(x: IntVar): number;

  atLeast(x: IntVar, value: number): this;
  atMost(x: IntVar, value: number): this;
  /** The bound that `x` had, whatever it was. */
  lb(x: IntVar): this;
  ub(x: IntVar): this;
  isTrue(literal: Lit): this;
  isFalse(literal: Lit): this;
  equal(x: IntVar, value: number): this;
  fixed(x: IntVar): this;
  without(x: IntVar, value: number): this;
  withoutRange(x: IntVar, low: number, high: number): this;
  domain(x: IntVar): this;
}

/** Records what wakes a propagator. `Propagator` wraps these in its `wakeOn` methods. */
export interface Waker {
  watchUb(x: IntVar, propagator: number, tag: number): void;
  watchFix(x: IntVar, propagator: number, tag: number): void;
  watchHoles(x: IntVar, propagator: number, tag: number): void;
  watchOvertaking(x: IntVar, y: IntVar, offset: number, guard: Lit, propagator: number): void;
  charge(x: IntVar, weight: number, budget: number): void;
}

/** The engine, as an ordinary propagator sees it. One that runs others, or reads the trail, asks for `Engine`. */
export interface PropagatorContext extends Waker {
  readonly store: DomainWriter;
  readonly why: Explainer;
  /** Numbers that backtracking restores. */
  readonly cells: Cells;
  /** Work far beyond that of an ordinary run is added to this, so that search knows what its effort really is. */
  extraWork: number;
  /** The number of open decisions. */
  readonly level: number;
  /** Changes on each backtrack, which makes void whatever a propagator had noted for its next run. */
  readonly epoch: number;
}
