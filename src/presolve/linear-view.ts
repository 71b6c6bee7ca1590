import { grown } from "../kernel/arrays.js";
import { ceilDiv, floorDiv, gcd } from "../kernel/integers.js";
import type { Constraint, Term } from "../model/model.js";
import { type Domains, FIXED } from "./domains.js";
import { combine } from "./hashing.js";
import { Literal, negation } from "./literals.js";
import { Guard, type Shape } from "./shapes.js";

export const enum Comparison {
  AtMost,
  AtLeast,
  Equal,
  NotEqual,
}

/** The complementary kind: the opposite of `<= c` is `>= c + 1`. */
function complementOf(comparison: Comparison): Comparison {
  return comparison ^ 1;
}

/** Whether this is the second kind of its complementary pair. */
export function isComplemented(comparison: Comparison): boolean {
  return comparison === Comparison.AtLeast || comparison === Comparison.NotEqual;
}

/** `root = factor * base + offset`, as some constraint that stays in the model says. */
export interface Multiple {
  readonly factor: number;
  readonly base: Term;
  readonly offset: number;
}

/**
 * A linear constraint as the domains now show it: `guard -> weights · roots (comparison) bound`, or `<->`.
 * Roots are open and distinct, weights have no common divisor, and the lowest root has a positive weight.
 * One view is filled again and again.
 */
export class LinearView {
  size = 0;
  roots = new Int32Array(16);
  weights = new Float64Array(16);
  comparison = Comparison.Equal;
  bound = 0;
  /** Never false in an equivalence, which is negated instead. */
  guard: number = Literal.True;
  isEquivalence = false;
  /** The least and greatest values of the sum. */
  least = 0;
  greatest = 0;
  /** Whether every partial sum is exact. If not, only `tighten` may be used. */
  isExact = true;
  /** Whether it differs from the written constraint by more than the loader sees through. */
  isRewritten = false;
  /** By root, its position plus one while reading, and otherwise 0. */
  private readonly positions: Int32Array;
  /** Of everything that went into the weights and the bound. */
  private magnitude = 0;

  constructor(private readonly domains: Domains) {
    this.positions = new Int32Array(domains.capacity);
  }

  /** False if the numbers are too large to rearrange. */
  read({ args }: Constraint, shape: Shape, multiples?: ReadonlyMap<number, Multiple>): boolean {
    const { coefficients, terms, constant } = shape.form!(args);
    const { relation } = shape;
    this.size = 0;
    this.isRewritten = false;
    this.bound = constant + (relation === "<" ? -1 : relation === ">" ? 1 : 0);
    this.magnitude = Math.abs(constant) + 1;
    if (relation === "=" || relation === "!=")
      this.comparison = relation === "=" ? Comparison.Equal : Comparison.NotEqual;
    else this.comparison = relation === "<=" || relation === "<" ? Comparison.AtMost : Comparison.AtLeast;
    // A relation between two variables propagates more than bounds, which it would lose with a weight.
    const expanded = coefficients.length > 2 ? multiples : undefined;
    for (let i = 0; i < coefficients.length; i++) this.add(coefficients[i], terms[i], expanded);
    this.dropZeros();
    if (this.magnitude > Number.MAX_SAFE_INTEGER) return false;
    if (this.size === 1 && coefficients.length > 2) this.isRewritten = true;
    this.guard =
      shape.guard === Guard.None ? Literal.True : this.domains.literal(args[args.length - 1] as Term);
    this.isEquivalence = shape.guard === Guard.Equivalent;
    if (this.isEquivalence && this.guard === Literal.False) this.negate();
    this.normalise();
    return true;
  }

  /** Negates both sides, which leaves an equivalence the same. */
  negate(): void {
    if (this.comparison === Comparison.AtMost) this.bound++;
    if (this.comparison === Comparison.AtLeast) this.bound--;
    this.comparison = complementOf(this.comparison);
    this.guard = negation(this.guard);
  }

  isAllBoolean(): boolean {
    for (let i = 0; i < this.size; i++) if (!this.domains.isBoolean(this.roots[i])) return false;
    return true;
  }

  /** Whether the domains make the comparison true or false, as a literal; undefined if they do not. */
  truth(): Literal | undefined {
    const { least, greatest, bound, comparison } = this;
    let holds: boolean | undefined;
    if (comparison === Comparison.AtMost)
      holds = greatest <= bound ? true : least > bound ? false : undefined;
    else if (comparison === Comparison.AtLeast)
      holds = least >= bound ? true : greatest < bound ? false : undefined;
    else if (this.size === 0) holds = (bound === 0) === (comparison === Comparison.Equal);
    else if (!this.canEqualBound()) holds = comparison === Comparison.NotEqual;
    return holds === undefined ? undefined : holds ? Literal.True : Literal.False;
  }

  /** Bounds propagation, for a true guard. It copes with infinite domains and inexact sums. */
  tighten(): void {
    if (this.comparison === Comparison.NotEqual) return;
    if (this.comparison !== Comparison.AtLeast) this.tightenSide(1);
    if (this.comparison !== Comparison.AtMost) this.tightenSide(-1);
  }

  /** Of the sum alone, whatever the order of its terms. */
  hash(): number {
    let hash = 0;
    for (let i = 0; i < this.size; i++)
      hash = (hash + combine(combine(1, this.roots[i]), this.weights[i])) | 0;
    return hash;
  }

  hasSameSum(other: LinearView): boolean {
    const { size, roots, positions } = this;
    let isSame = size === other.size;
    for (let i = 0; i < size; i++) positions[roots[i]] = i + 1;
    for (let i = 0; isSame && i < size; i++) {
      const position = positions[other.roots[i]];
      isSame = position > 0 && this.weights[position - 1] === other.weights[i];
    }
    for (let i = 0; i < size; i++) positions[roots[i]] = 0;
    return isSame;
  }

  /** Restores the invariants after a change to the weights. */
  normalise(): void {
    const { size, roots, weights } = this;
    let divisor = 0;
    let lowest = 0;
    for (let i = 0; i < size; i++) {
      if (divisor !== 1) divisor = gcd(weights[i], divisor);
      if (roots[i] < roots[lowest]) lowest = i;
    }
    if (size > 0 && weights[lowest] < 0) divisor = -divisor;
    if (size > 0 && divisor !== 1) this.divide(divisor);
    this.measure();
    const isBooleanPair = size === 2 && this.greatest - this.least === 2 && this.isAllBoolean();
    if (isBooleanPair && this.bound === this.least + 1 && this.comparison >= Comparison.Equal) {
      // x + y = 1 and x - y = 0 are each other's negation. Plain relations take the form of an equation.
      const isPlain = this.guard === Literal.True;
      if (isPlain ? this.comparison === Comparison.NotEqual : this.bound === 1) {
        weights[1 - lowest] = -weights[1 - lowest];
        this.bound = 1 - this.bound;
        this.comparison = complementOf(this.comparison);
        this.measure();
      }
    }
  }

  private canEqualBound(): boolean {
    if (!Number.isInteger(this.bound) || this.bound < this.least || this.bound > this.greatest) return false;
    return this.size > 1 || this.domains.has(this.roots[0], this.bound);
  }

  private add(weight: number, term: Term, multiples: ReadonlyMap<number, Multiple> | undefined): void {
    const { domains, positions } = this;
    const root = domains.resolve(term);
    this.bound -= weight * domains.offset;
    this.magnitude += Math.abs(weight * domains.offset) + Math.abs(weight);
    if (root === FIXED) return;
    const signed = weight * domains.sign;
    const multiple = multiples?.get(root);
    if (multiple !== undefined) {
      this.isRewritten = true;
      this.add(signed, multiple.offset, undefined);
      this.add(signed * multiple.factor, multiple.base, undefined);
    } else if (positions[root] > 0) {
      this.weights[positions[root] - 1] += signed;
    } else {
      if (this.size === this.roots.length) {
        this.roots = grown(this.roots, 0);
        this.weights = grown(this.weights, 0);
      }
      this.roots[this.size] = root;
      this.weights[this.size] = signed;
      positions[root] = ++this.size;
    }
  }

  private dropZeros(): void {
    const { roots, weights } = this;
    let kept = 0;
    for (let i = 0; i < this.size; i++) {
      this.positions[roots[i]] = 0;
      if (weights[i] === 0) continue;
      roots[kept] = roots[i];
      weights[kept++] = weights[i];
    }
    this.size = kept;
  }

  /** An equation that no integers satisfy is left with a bound of one half. */
  private divide(divisor: number): void {
    for (let i = 0; i < this.size; i++) this.weights[i] /= divisor;
    if (this.comparison >= Comparison.Equal) {
      this.bound = this.bound % divisor === 0 ? this.bound / divisor + 0 : 0.5;
      return;
    }
    if (divisor < 0) this.comparison = complementOf(this.comparison);
    this.bound = (this.comparison === Comparison.AtMost ? floorDiv : ceilDiv)(this.bound, divisor);
  }

  private measure(): void {
    const { low, high } = this.domains;
    let least = 0;
    let greatest = 0;
    let magnitude = Math.abs(this.bound) + 1;
    for (let i = 0; i < this.size; i++) {
      const a = this.weights[i] * low[this.roots[i]];
      const b = this.weights[i] * high[this.roots[i]];
      least += Math.min(a, b);
      greatest += Math.max(a, b);
      magnitude += Math.abs(a) + Math.abs(b);
    }
    this.least = least;
    this.greatest = greatest;
    this.isExact = magnitude <= Number.MAX_SAFE_INTEGER;
  }

  /** Propagates `side * sum <= side * bound`. */
  private tightenSide(side: number): void {
    const { size, roots, weights, domains } = this;
    const { low, high } = domains;
    let slack = side * this.bound;
    let magnitude = Math.abs(slack);
    let endless = -1;
    for (let i = 0; i < size; i++) {
      const weight = side * weights[i];
      const least = weight * (weight > 0 ? low[roots[i]] : high[roots[i]]);
      if (least === -Infinity) {
        if (endless >= 0) return;
        endless = i;
      } else {
        slack -= least;
        magnitude += Math.abs(least);
      }
    }
    // More than the rounding of every step together.
    if (magnitude > Number.MAX_SAFE_INTEGER) slack += Math.ceil(magnitude * (size + 4) * 2 ** -50);
    for (let i = 0; i < size; i++) {
      if (endless >= 0 && i !== endless) continue;
      const weight = side * weights[i];
      const reach = floorDiv(slack, Math.abs(weight));
      if (weight > 0) domains.lower(roots[i], (i === endless ? 0 : low[roots[i]]) + reach);
      else domains.raise(roots[i], (i === endless ? 0 : high[roots[i]]) - reach);
    }
  }
}
