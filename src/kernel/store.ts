import type { DomainWriter } from "./access.js";
import { Literals } from "./literals.js";
import { Cause } from "./trail.js";
import { FALSE, type IntVar, type Lit, minus, NONE, type Reason, TRUE } from "./types.js";
import { Flag } from "./variables.js";

/** Ranges this short are removed value by value. */
const SHORT_GAP = 4;
/** Each gap literal is looked at whenever a bound of its variable moves, so search may add only so many. */
const MOST_GAPS = 64;

/**
 * The domains, as propagators see them. Each change takes the reason for it, and returns false, having recorded
 * the conflict, if it would empty a domain. A change to what already holds does nothing.
 */
export class Store extends Literals implements DomainWriter {
  /** To whom changes are put down: the running propagator, or else a Cause. */
  cause: number = Cause.Given;

  setUb(x: IntVar, value: number, reason: Reason): boolean {
    return value >= this.bounds[x] || this.tighten(x, value, reason);
  }

  setLb(x: IntVar, value: number, reason: Reason): boolean {
    return this.setUb(minus(x), 0 - value, reason);
  }

  setTrue(literal: Lit, reason: Reason): boolean {
    return this.truth[literal] > 0 || this.falsify(literal ^ 1, this.cause, reason);
  }

  setFalse(literal: Lit, reason: Reason): boolean {
    return this.truth[literal] < 0 || this.falsify(literal, this.cause, reason);
  }

  /** Reports that the reason itself cannot hold. */
  fail(reason: Reason): false {
    return this.refuse(TRUE, 0, this.cause, reason);
  }

  /** `x != value`. */
  remove(x: IntVar, value: number, reason: Reason): boolean {
    if (value > this.bounds[x] || -value > this.bounds[x ^ 1]) return true;
    const s = this.baseOf(x);
    const v = value - this.offsetOf(x);
    if (this.flags[s] & Flag.Boolean) return this.setFalse(this.eq(s, v), reason);
    const literal = this.existingEq(s, v);
    if (literal !== NONE) return this.setFalse(literal as Lit, reason);
    if (!this.has(s, v)) return true;
    if (this.isFixed(s)) return this.refuse(s, v, this.cause, reason, true);
    if (this.trail.level > 0) return this.setFalse(this.eq(s, v), reason);
    if (v === this.ub(s)) return this.setUb(s, v - 1, reason);
    if (v === this.lb(s)) return this.setLb(s, v + 1, reason);
    this.setEquality(s, v, FALSE);
    this.announceHole(s);
    return true;
  }

  /**
   * Removes `low..high`, in one step if the domain is wide. The reason must cover the whole range.
   * Below the root this may leave a wide range in place, so a constraint cannot rest on it alone.
   */
  removeRange(x: IntVar, low: number, high: number, reason: Reason): boolean {
    const first = this.next(x, low - 1);
    if (first > high) return true;
    const s = this.baseOf(x);
    const atRoot = this.trail.level === 0;
    if (atRoot && low <= this.lb(x)) return this.setLb(x, high + 1, reason);
    if (atRoot && high >= this.ub(x)) return this.setUb(x, low - 1, reason);
    if (high - first < SHORT_GAP || this.flags[s] & Flag.Boolean || this.tryToEnumerate(s)) {
      for (let v = first; v <= high; v = this.next(x, v)) if (!this.remove(x, v, reason)) return false;
      return true;
    }
    const offset = this.offsetOf(x);
    const gap = this.gapLiteral(s, low - offset, high - offset, atRoot ? Infinity : MOST_GAPS);
    return gap === NONE || this.setFalse(gap as Lit, reason);
  }

  private tighten(x: IntVar, value: number, reason: Reason): boolean {
    const s = this.baseOf(x);
    const v = value - this.offsetOf(x);
    if (!(this.flags[s] & Flag.Boolean)) return this.lower(s, v, this.cause, reason);
    // Going below both values of a Boolean is a failure whatever it is now.
    if (v < 0 - (s & 1) && this.truth[s] <= 0) return this.refuse(s, v, this.cause, reason);
    return this.falsify(s, this.cause, reason);
  }
}
