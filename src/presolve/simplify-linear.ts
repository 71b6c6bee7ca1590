import { IntSet } from "../kernel/int-set.js";
import type { Constraint } from "../model/model.js";
import { ClauseView } from "./clause-view.js";
import { type Domains } from "./domains.js";
import type { Draft } from "./draft.js";
import { combine, type Lookalikes } from "./hashing.js";
import { Comparison, isComplemented, LinearView, type Multiple } from "./linear-view.js";
import { Literal, literalOf, negationIf } from "./literals.js";
import type { Passes } from "./passes.js";
import { Family, isPlain, type Shape, shapeOf } from "./shapes.js";

/** Punching a hole copies the domain, so past this many the constraint stays instead. */
const MOST_HOLES = 200;

/** Bounds, aliases, tighter coefficients, duplicates and subsumption for linear constraints. */
export class LinearSimplifier {
  private readonly domains: Domains;
  private readonly view: LinearView;
  private readonly other: LinearView;
  private readonly clause: ClauseView;
  private readonly multiples = new Map<number, Multiple>();
  /** The equations behind `multiples`. Other constraints lean on them, so they must not lean back. */
  private readonly foundations = new Set<number>();

  constructor(
    private readonly draft: Draft,
    private readonly seen: Lookalikes,
    private readonly passes: Passes,
  ) {
    this.domains = draft.domains;
    this.view = new LinearView(draft.domains);
    this.other = new LinearView(draft.domains);
    this.clause = new ClauseView(draft.domains);
  }

  simplify(id: number, constraint: Constraint, shape: Shape): void {
    const { view, draft, passes } = this;
    const isFree = isPlain(constraint) && (this.foundations.size === 0 || !this.foundations.has(id));
    if (!view.read(constraint, shape, isFree && this.multiples.size > 0 ? this.multiples : undefined)) return;
    if (view.guard === Literal.False) return draft.remove(id);
    if (!view.isExact) return;
    if (this.settle()) return draft.remove(id);
    if (isFree && passes.coefficients && view.comparison <= Comparison.AtLeast) {
      if (this.rewriteAsClause(id)) return;
      this.saturate();
    }
    if (isFree && passes.duplicates && this.joinDuplicate(id)) return draft.remove(id);
    if (isFree && view.isRewritten) draft.writeLinear(id, view);
    if (view.guard !== Literal.True) return;
    if (isFree && passes.multiples) this.noteMultiple(id);
    if (passes.bounds) view.tighten();
  }

  /** Moves the constraint into the domains, if they can hold it. */
  private settle(): boolean {
    const { view, domains } = this;
    const { size, roots, weights, comparison, bound, guard } = view;
    const truth = view.truth();
    if (truth !== undefined) {
      if (view.isEquivalence || truth === Literal.False) domains.equateLiterals(guard, truth);
    } else if (guard !== Literal.True) {
      if (size > 1 || !view.isEquivalence || !this.passes.aliases || !view.isAllBoolean()) return false;
      const holdsAtOne = comparison === Comparison.NotEqual ? bound === 0 : bound === 1;
      domains.equateLiterals(guard, literalOf(roots[0], !holdsAtOne));
    } else if (size === 1) {
      if (comparison !== Comparison.NotEqual) view.tighten();
      else if (domains.holesOf(roots[0]) > MOST_HOLES) return false;
      else domains.restrict(domains.variables[roots[0]], IntSet.range(bound, bound).complement());
    } else if (size === 2 && comparison === Comparison.Equal && Math.abs(weights[0] * weights[1]) === 1) {
      if (!this.passes.aliases) return false;
      domains.merge(roots[0], -weights[0] * weights[1], roots[1], weights[0] * bound + 0);
    } else {
      return false;
    }
    return true;
  }

  /** By how much an inequality fails at worst. */
  private excess(): number {
    const { comparison, least, greatest, bound } = this.view;
    return comparison === Comparison.AtMost ? greatest - bound : bound - least;
  }

  /** An inequality on Booleans is a clause if any one of them can satisfy it, and a conjunction if it needs all. */
  private rewriteAsClause(id: number): boolean {
    const { view, clause } = this;
    if (!view.isAllBoolean()) return false;
    let lightest = Infinity;
    for (let i = 0; i < view.size; i++) lightest = Math.min(lightest, Math.abs(view.weights[i]));
    const isClause = lightest >= this.excess();
    if (!isClause && lightest <= view.greatest - view.least - this.excess()) return false;
    clause.begin(
      negationIf(view.guard, !isClause),
      isClause || view.isEquivalence,
      !isClause || view.isEquivalence,
    );
    for (let i = 0; i < view.size; i++) {
      const helpsWhenTrue = view.weights[i] > 0 === (view.comparison === Comparison.AtLeast);
      clause.add(literalOf(view.roots[i], helpsWhenTrue !== isClause));
    }
    this.draft.writeClause(id, clause);
    return true;
  }

  /** A weight above the excess does no more than one equal to it. */
  private saturate(): void {
    const { view, domains } = this;
    const excess = this.excess();
    let isChanged = false;
    for (let i = 0; i < view.size; i++) {
      const weight = view.weights[i];
      if (Math.abs(weight) <= excess) continue;
      const isWorstHigh = weight > 0 === (view.comparison === Comparison.AtMost);
      view.weights[i] = Math.sign(weight) * excess;
      view.bound += (view.weights[i] - weight) * (isWorstHigh ? domains.high : domains.low)[view.roots[i]];
      isChanged = true;
    }
    if (!isChanged) return;
    view.isRewritten = true;
    view.normalise();
  }

  /** Remembers `y = k * x + c`, so that sums can mention x alone. */
  private noteMultiple(id: number): void {
    const { size, roots, weights, comparison, bound } = this.view;
    if (size !== 2 || comparison !== Comparison.Equal) return;
    const y = Math.abs(weights[0]) === 1 ? 0 : 1;
    if (Math.abs(weights[y]) !== 1 || Math.abs(weights[1 - y]) === 1 || this.multiples.has(roots[y])) return;
    const base = this.domains.variables[roots[1 - y]];
    this.multiples.set(roots[y], { factor: -weights[y] * weights[1 - y], base, offset: weights[y] * bound });
    this.foundations.add(id);
  }

  /** Whether another constraint on the same sum makes this one redundant, perhaps once their guards are one. */
  private joinDuplicate(id: number): boolean {
    const { view, other } = this;
    const sum = view.hash();
    if (view.guard === Literal.True && view.comparison !== Comparison.NotEqual)
      return this.joinBound(id, sum);
    const isEquivalence = view.isEquivalence && view.guard !== Literal.True;
    // Of an equivalence and its complement, only one form is kept.
    if (isEquivalence && isComplemented(view.comparison)) view.negate();
    const hash = combine(
      combine(sum + view.comparison, view.bound),
      isEquivalence ? Literal.False : view.guard,
    );
    if (this.readTwin(id, hash) >= 0) {
      const isOtherEquivalence = other.isEquivalence && other.guard !== Literal.True;
      if (isOtherEquivalence && isComplemented(other.comparison)) other.negate();
      const isAlike = isEquivalence ? isOtherEquivalence : view.guard === other.guard;
      if (isAlike && view.comparison === other.comparison && view.bound === other.bound) {
        this.domains.equateLiterals(view.guard, other.guard);
        return true;
      }
    }
    this.seen.note(hash, id);
    return false;
  }

  /** For an unconditional bound or equation: keeps the tighter of two bounds, and joins two that meet. */
  private joinBound(id: number, sum: number): boolean {
    const { view, other } = this;
    for (let comparison = Comparison.AtMost; comparison <= Comparison.Equal; comparison++) {
      const twinId = this.readTwin(id, combine(sum, comparison));
      if (twinId < 0 || other.guard !== Literal.True || other.comparison === Comparison.NotEqual) continue;
      const low = Math.max(lowOf(view), lowOf(other));
      const high = Math.min(highOf(view), highOf(other));
      if (low > high || !Number.isInteger(other.bound)) this.domains.isInfeasible = true;
      if (this.domains.isInfeasible || (low === lowOf(other) && high === highOf(other))) return true;
      if (low === high && view.comparison !== Comparison.Equal) {
        view.comparison = Comparison.Equal;
        view.isRewritten = true;
      }
      if (low === lowOf(view) && high === highOf(view)) this.draft.remove(twinId);
    }
    this.seen.note(combine(sum, view.comparison), id);
    return false;
  }

  /** Reads into `other` the constraint noted under `hash`, and returns its id if it has the same sum; else -1. */
  private readTwin(id: number, hash: number): number {
    const twinId = this.seen.find(hash);
    const twin = twinId < 0 || twinId === id ? undefined : this.draft.constraints[twinId];
    if (twin === undefined || shapeOf(twin).family !== Family.Linear) return -1;
    return this.other.read(twin, shapeOf(twin)) && this.view.hasSameSum(this.other) ? twinId : -1;
  }
}

function lowOf({ comparison, bound }: LinearView): number {
  return comparison === Comparison.AtMost ? -Infinity : bound;
}

function highOf({ comparison, bound }: LinearView): number {
  return comparison === Comparison.AtLeast ? Infinity : bound;
}
