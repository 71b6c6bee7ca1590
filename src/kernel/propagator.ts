import type { Explainer, PropagatorContext } from "./access.js";
import { InternalError } from "./errors.js";
import { Entry } from "./subscriptions.js";
import {
  asVariable,
  type IntVar,
  type Lit,
  minus,
  type Priority,
  type Reason,
  type Status,
} from "./types.js";

/** Wake without calling `notify`. */
export const NO_TAG: number = Entry.Plain;

/**
 * Prunes for one constraint, and must fail at the latest when all its variables are fixed to a non-solution.
 * Its own changes wake it like anyone else's, so it need not reach a fixpoint in one run.
 */
export abstract class Propagator<Context extends PropagatorContext = PropagatorContext> {
  /** Given by the engine when the propagator is added. */
  id = -1;
  protected readonly store: Context["store"];

  constructor(protected readonly engine: Context) {
    this.store = engine.store;
  }

  abstract get priority(): Priority;

  /** Calls the `wakeOn` methods. The engine calls this once, and then runs the propagator. */
  abstract subscribe(): void;

  abstract propagate(): Status;

  /** Gives `why` the facts behind a change that was made with the lazy `reason`. */
  explain(reason: Reason, why: Explainer): void;
  explain(): void {
    throw new InternalError(`${this.constructor.name} gave a lazy reason but cannot explain it`);
  }

  /**
   * Called for each event subscribed to with a tag; returns whether to wake. It must not change domains, and the
   * run may never come if search backtracks first (see `Engine.epoch`).
   */
  notify(tag: number): boolean;
  notify(): boolean {
    return true;
  }

  protected wakeOnUb(x: IntVar, tag = NO_TAG): void {
    this.engine.watchUb(x, this.id, tag);
  }

  protected wakeOnLb(x: IntVar, tag = NO_TAG): void {
    this.wakeOnUb(minus(x), tag);
  }

  protected wakeOnBounds(x: IntVar, tag = NO_TAG): void {
    this.wakeOnUb(x, tag);
    this.wakeOnLb(x, tag);
  }

  /** When the upper bound of `x` drops so far that `guard -> y <= x + offset` can prune `y` or refute the guard. */
  protected wakeOnOvertaking(x: IntVar, y: IntVar, offset: number, guard: Lit): void {
    this.engine.watchOvertaking(x, y, offset, guard, this.id);
  }

  protected wakeOnFix(x: IntVar, tag = NO_TAG): void {
    this.engine.watchFix(x, this.id, tag);
  }

  /** On any change: a bound or a hole. */
  protected wakeOnDomain(x: IntVar, tag = NO_TAG): void {
    this.wakeOnBounds(x, tag);
    this.wakeOnHole(x, tag);
  }

  /** When a value between the bounds goes. */
  protected wakeOnHole(x: IntVar, tag = NO_TAG): void {
    this.engine.watchHoles(x, this.id, tag);
  }

  protected wakeOnFalse(literal: Lit, tag = NO_TAG): void {
    this.wakeOnUb(asVariable(literal), tag);
  }

  protected wakeOnTrue(literal: Lit, tag = NO_TAG): void {
    this.wakeOnLb(asVariable(literal), tag);
  }
}
