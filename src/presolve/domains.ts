import { grown } from "../kernel/arrays.js";
import { IntSet } from "../kernel/int-set.js";
import type { Term, Variable } from "../model/model.js";
import { isNegative, Literal, literalOf, negation, rootOf } from "./literals.js";

/** What `resolve` returns for a term with one value. */
export const FIXED = -1;

/**
 * The domains of the variables, and classes of variables that are `±root + offset`. Only roots have domains.
 * A class that held a 0..1 variable when it was merged has a 0..1 root, so a Boolean is always a literal.
 */
export class Domains {
  isInfeasible = false;
  /** By root. Both are members of the domain, or infinite. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** By root, the time on `clock` of its last change. */
  readonly changedAt: Int32Array;
  clock = 1;
  /** The rest of the answer of `resolve`. */
  sign = 1;
  offset = 0;
  /** By root, a set with holes that the domain is a slice of. */
  private readonly patterns: (IntSet | undefined)[];
  private parents: Int32Array;
  private signs: Int8Array;
  private offsets: Float64Array;
  readonly variables: Variable[];
  /** Every root is below this. Variables that are added later are never roots. */
  readonly capacity: number;

  constructor(variables: readonly Variable[]) {
    const count = variables.length;
    this.variables = variables.slice();
    this.capacity = count;
    this.low = new Float64Array(count);
    this.high = new Float64Array(count);
    this.changedAt = new Int32Array(count);
    this.parents = new Int32Array(count);
    this.signs = new Int8Array(count).fill(1);
    this.offsets = new Float64Array(count);
    this.patterns = new Array<IntSet | undefined>(count).fill(undefined);
    for (let i = 0; i < count; i++) {
      this.parents[i] = i;
      this.assign(i, variables[i].domain);
    }
  }

  /** Afterwards the variable is a child of its root, or the root itself. */
  rootOf(index: number): number {
    const parents = this.parents;
    const parent = parents[index];
    return parents[parent] === parent ? parent : this.compress(index);
  }

  /** The root of an open term, which then equals `sign * root + offset`; or `FIXED`, with its value in `offset`. */
  resolve(term: Term): number {
    if (typeof term === "number") {
      this.offset = term;
      return FIXED;
    }
    const root = this.rootOf(term.index);
    this.sign = this.signs[term.index];
    this.offset = this.offsets[term.index];
    if (this.low[root] !== this.high[root]) return root;
    this.offset += this.sign * this.low[root];
    return FIXED;
  }

  literal(term: Term): number {
    const root = this.resolve(term);
    if (root === FIXED) return this.offset === 1 ? Literal.True : Literal.False;
    return literalOf(root, this.sign < 0);
  }

  isBoolean(root: number): boolean {
    return this.low[root] >= 0 && this.high[root] <= 1;
  }

  min(term: Term): number {
    const root = this.resolve(term);
    return root === FIXED ? this.offset : this.offset + (this.sign > 0 ? this.low[root] : -this.high[root]);
  }

  max(term: Term): number {
    const root = this.resolve(term);
    return root === FIXED ? this.offset : this.offset + (this.sign > 0 ? this.high[root] : -this.low[root]);
  }

  has(root: number, value: number): boolean {
    return value >= this.low[root] && value <= this.high[root] && (this.patterns[root]?.has(value) ?? true);
  }

  /** At least the number of holes in the domain of `root`. */
  holesOf(root: number): number {
    return (this.patterns[root]?.edges.length ?? 2) / 2 - 1;
  }

  setOfRoot(root: number): IntSet {
    const { domain } = this.variables[root];
    const low = this.low[root];
    const high = this.high[root];
    const pattern = this.patterns[root];
    if (low === domain.min && high === domain.max && (pattern ? pattern === domain : domain.isRange))
      return domain;
    return pattern?.intersect(IntSet.range(low, high)) ?? IntSet.range(low, high);
  }

  setOf(term: Term): IntSet {
    const root = this.resolve(term);
    if (root === FIXED) return IntSet.range(this.offset, this.offset);
    return image(this.setOfRoot(root), this.sign, this.offset);
  }

  raise(root: number, low: number): void {
    if (!(low > this.low[root])) return;
    if (low > this.high[root]) this.isInfeasible = true;
    else this.low[root] = nearestMember(this.patterns[root], low, 1);
    this.changedAt[root] = this.clock;
  }

  lower(root: number, high: number): void {
    if (!(high < this.high[root])) return;
    if (high < this.low[root]) this.isInfeasible = true;
    else this.high[root] = nearestMember(this.patterns[root], high, -1);
    this.changedAt[root] = this.clock;
  }

  /** Keeps `term` within `low..high`. An end that was rounded, being past 2^53, is past every final domain too. */
  bound(term: Term, low: number, high: number): void {
    const root = this.resolve(term);
    const { sign, offset } = this;
    if (root === FIXED) {
      if (offset < low || offset > high) this.isInfeasible = true;
      return;
    }
    this.raise(root, sign > 0 ? low - offset : offset - high);
    this.lower(root, sign > 0 ? high - offset : offset - low);
  }

  restrict(term: Term, set: IntSet): void {
    const current = this.setOf(term);
    const narrowed = current.intersect(set);
    if (narrowed.isEmpty) this.isInfeasible = true;
    if (narrowed.isEmpty || narrowed.equals(current)) return;
    const root = this.resolve(term);
    this.assign(root, image(narrowed, this.sign, -this.sign * this.offset));
    this.changedAt[root] = this.clock;
  }

  makeTrue(literal: number): void {
    if (literal === Literal.False) this.isInfeasible = true;
    if (literal < 0) return;
    if (isNegative(literal)) this.lower(rootOf(literal), 0);
    else this.raise(rootOf(literal), 1);
  }

  equateLiterals(a: number, b: number): void {
    if (a < 0) this.makeTrue(a === Literal.True ? b : negation(b));
    else if (b < 0) this.equateLiterals(b, a);
    else if (rootOf(a) === rootOf(b)) this.isInfeasible ||= a !== b;
    else if (isNegative(a) === isNegative(b)) this.merge(rootOf(a), 1, rootOf(b), 0);
    else this.merge(rootOf(a), -1, rootOf(b), 1);
  }

  /** Records `x = sign * y + offset` for two different roots. */
  merge(x: number, sign: number, y: number, offset: number): void {
    if (this.isBoolean(x) === this.isBoolean(y) ? x < y : this.isBoolean(x)) {
      return this.merge(y, sign, x, 0 - sign * offset);
    }
    const { variables } = this;
    if (this.patterns[x] === undefined) {
      this.raise(y, sign > 0 ? this.low[x] - offset : offset - this.high[x]);
      this.lower(y, sign > 0 ? this.high[x] - offset : offset - this.low[x]);
    } else {
      const reachable = this.setOfRoot(x).intersect(image(this.setOfRoot(y), sign, offset));
      this.restrict(variables[y], image(reachable, sign, -sign * offset));
    }
    this.parents[x] = y;
    this.signs[x] = sign;
    this.offsets[x] = offset;
    this.changedAt[y] = this.clock;
  }

  /** Appends `variable`, as `sign * root + offset`. */
  addView(variable: Variable, sign: 1 | -1, root: number, offset: number): void {
    const { index } = variable;
    if (index === this.parents.length) {
      this.parents = grown(this.parents, 0);
      this.signs = grown(this.signs, 0);
      this.offsets = grown(this.offsets, 0);
    }
    this.variables.push(variable);
    this.parents[index] = root;
    this.signs[index] = sign;
    this.offsets[index] = offset;
  }

  private assign(root: number, domain: IntSet): void {
    if (domain.isEmpty) this.isInfeasible = true;
    this.low[root] = domain.min;
    this.high[root] = domain.max;
    this.patterns[root] = domain.isRange ? undefined : domain;
  }

  /** Two walks and no recursion: one sums up the way to the root, and one hands each variable its part. */
  private compress(index: number): number {
    const { parents, signs, offsets } = this;
    let root = index;
    let sign = 1;
    let offset = 0;
    for (; parents[root] !== root; root = parents[root]) {
      offset += sign * offsets[root];
      sign *= signs[root];
    }
    for (let at = index; at !== root;) {
      const parent = parents[at];
      const parentSign = sign * signs[at];
      const parentOffset = signs[at] * (offset - offsets[at]) + 0;
      parents[at] = root;
      signs[at] = sign;
      offsets[at] = offset;
      at = parent;
      sign = parentSign;
      offset = parentOffset;
    }
    return root;
  }
}

function image(set: IntSet, sign: number, offset: number): IntSet {
  return (sign > 0 ? set : set.negate()).shift(offset);
}

/** `value`, or the first member from it in `direction`. There must be one. */
function nearestMember(set: IntSet | undefined, value: number, direction: number): number {
  if (set === undefined || set.has(value)) return value + 0;
  const { edges } = set;
  return direction > 0 ? edges.find((edge) => edge > value)! : edges.findLast((edge) => edge < value)!;
}
