import type { Auxiliary, RowWriter } from "../groups/row-writer.js";
import { grown } from "../kernel/arrays.js";
import type { Engine } from "../kernel/engine.js";
import { floorDiv, gcd } from "../kernel/integers.js";
import {
  asVariable,
  type IntVar,
  isNegated,
  type Lit,
  TRUE,
  trueValueOf,
  unsigned,
} from "../kernel/types.js";
import { LARGEST_ACTIVITY, Row } from "./row.js";

/** A guarded row whose big-M is this many times its heaviest weight would only spoil the arithmetic. */
const LARGEST_BIG_M = 1e7;

/** A term is the unsigned handle of a variable, which is even, or an auxiliary, which is odd. */
export function isAuxiliary(term: number): boolean {
  return term % 2 === 1;
}

/** `guard -> weights · terms <= limit`, or `= limit`, over distinct open terms in increasing order. */
export interface Draft {
  readonly terms: number[];
  readonly weights: number[];
  readonly limit: number;
  readonly isEquation: boolean;
  readonly guard: Lit;
}

/** Brings each row that it is given into normal form, and hands it on as a `Row` whose columns are still terms. */
export abstract class RowBuilder implements RowWriter {
  private weightOf = new Float64Array(1024);
  private isListed = new Uint8Array(1024);
  private listed = new Int32Array(1024);
  private size = 0;
  private constant = 0;
  private magnitude = 0;
  private guard = TRUE;
  /** The two bounds of auxiliary `a` are at `a - 1` and `a`. */
  protected readonly auxiliaryBounds: number[] = [];

  constructor(protected readonly engine: Engine) {}

  lb(x: IntVar): number {
    return this.engine.why.rootLb(x);
  }

  ub(x: IntVar): number {
    return this.engine.why.rootUb(x);
  }

  lowOf(term: number): number {
    return isAuxiliary(term) ? this.auxiliaryBounds[term - 1] : this.lb(term as IntVar);
  }

  highOf(term: number): number {
    return isAuxiliary(term) ? this.auxiliaryBounds[term] : this.ub(term as IntVar);
  }

  add(weight: number, x: IntVar): this {
    const { store } = this.engine;
    const s = store.baseOf(x);
    return this.addConstant(weight * store.offsetOf(x)).addTerm(isNegated(s) ? -weight : weight, unsigned(s));
  }

  addLiteral(weight: number, literal: Lit): this {
    return this.addConstant(weight * (1 - trueValueOf(literal))).add(weight, asVariable(literal));
  }

  addAuxiliary(weight: number, auxiliary: Auxiliary): this {
    return this.addTerm(weight, auxiliary);
  }

  addTerm(weight: number, term: number): this {
    if (weight === 0) return this;
    const [low, high] = [this.lowOf(term), this.highOf(term)];
    if (low === high) return this.addConstant(weight * low);
    this.magnitude += Math.abs(weight) * Math.max(-low, high);
    if (term >= this.weightOf.length) {
      this.weightOf = grown(this.weightOf, term + 1);
      this.isListed = grown(this.isListed, term + 1);
      this.listed = grown(this.listed, term + 1);
    }
    if (this.isListed[term] === 0) this.listed[this.size++] = term;
    this.isListed[term] = 1;
    this.weightOf[term] += weight;
    return this;
  }

  onlyIf(guard: Lit): this {
    this.guard = guard;
    return this;
  }

  atMost(limit: number): void {
    this.end(1, limit, false);
  }

  atLeast(limit: number): void {
    this.end(-1, limit, false);
  }

  equals(value: number): void {
    this.end(1, value, true);
  }

  /** Receives each row that says something. Its first weight is positive, and its weights have no common factor. */
  protected abstract accept(row: Row): void;

  /** Relaxes the row where its guard is false, by just enough that it then says nothing (a big-M). */
  protected acceptGuarded({ terms, weights, limit, isEquation, guard }: Draft): void {
    for (const sign of isEquation ? [1, -1] : [1]) {
      const signed = weights.map((weight) => sign * weight);
      const bigM = this.greatest(terms, signed) - sign * limit;
      if (bigM <= 0 || bigM > LARGEST_BIG_M * signed.reduce((most, w) => Math.max(most, Math.abs(w)), 1))
        continue;
      terms.forEach((term, k) => this.addTerm(signed[k], term));
      this.addLiteral(bigM, guard).atMost(sign * limit + bigM);
    }
  }

  private addConstant(value: number): this {
    this.constant += value;
    this.magnitude += Math.abs(value);
    return this;
  }

  private end(sign: number, side: number, isEquation: boolean): void {
    const { weightOf, isListed, listed, size } = this;
    const terms: number[] = [];
    const weights: number[] = [];
    sortPrefix(listed, size);
    for (let k = 0; k < size; k++) {
      const term = listed[k];
      if (weightOf[term] !== 0) {
        terms.push(term);
        weights.push(sign * weightOf[term]);
      }
      weightOf[term] = isListed[term] = 0;
    }
    const draft = { terms, weights, limit: sign * (side - this.constant), isEquation, guard: this.guard };
    const isExact = this.magnitude + Math.abs(side) < LARGEST_ACTIVITY;
    this.size = this.constant = this.magnitude = 0;
    this.guard = TRUE;
    const [guard, whenTrue] = [asVariable(draft.guard), trueValueOf(draft.guard)];
    if (!isExact || this.ub(guard) < whenTrue) return;
    if (this.lb(guard) < whenTrue) this.acceptGuarded(draft);
    else if (terms.length > 0) this.normalise(draft);
  }

  private normalise({ terms, weights, limit, isEquation }: Draft): void {
    if (!isEquation) {
      const excess = this.greatest(terms, weights) - limit;
      if (excess <= 0) return;
      // One step of a heavier term would satisfy the row whatever the others do, so the excess is weight enough.
      for (let k = 0; k < terms.length; k++) {
        if (Math.abs(weights[k]) <= excess) continue;
        const lighter = Math.sign(weights[k]) * excess;
        limit -= (weights[k] - lighter) * (lighter > 0 ? this.highOf(terms[k]) : this.lowOf(terms[k]));
        weights[k] = lighter;
      }
    }
    let divisor = isEquation ? limit : 0;
    for (let k = 0; k < weights.length && divisor !== 1; k++) divisor = gcd(divisor, weights[k]);
    const high = floorDiv(limit, divisor);
    const low = isEquation ? high : -Infinity;
    const isMirrored = weights[0] < 0;
    for (let k = 0; k < weights.length; k++) weights[k] /= isMirrored ? -divisor : divisor;
    this.accept(isMirrored ? new Row(terms, weights, 0 - high, 0 - low) : new Row(terms, weights, low, high));
  }

  private greatest(terms: readonly number[], weights: readonly number[]): number {
    let total = 0;
    for (let k = 0; k < terms.length; k++) {
      total += weights[k] * (weights[k] > 0 ? this.highOf(terms[k]) : this.lowOf(terms[k]));
    }
    return total;
  }
}

/** Most rows are short, and for those the built-in sort costs more to call than to do. */
function sortPrefix(items: Int32Array, size: number): void {
  if (size > 8) return void items.subarray(0, size).sort();
  for (let i = 1; i < size; i++) {
    const item = items[i];
    let at = i;
    for (; at > 0 && items[at - 1] > item; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}
