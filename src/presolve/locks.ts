import type { Constraint, Term } from "../model/model.js";
import { ClauseView } from "./clause-view.js";
import { type Domains } from "./domains.js";
import { forEachVariable } from "./incidence.js";
import { Comparison, LinearView } from "./linear-view.js";
import { Literal, literalOf, negation, rootOf } from "./literals.js";
import { Family, Guard, isPinned, type Shape } from "./shapes.js";

/**
 * How many constraints may break when a variable moves. `counts[literalOf(root)]` is for moving up and the next for moving
 * down, so the count of a literal is that of making it true.
 */
export class Locks {
  readonly counts: Int32Array;
  /** Roots that were left with few enough locks to be looked at again. */
  readonly loosened: number[] = [];
  /** `count` leaves the constraint in the view for its family. */
  readonly linear: LinearView;
  readonly clause: ClauseView;
  private change = 1;

  constructor(private readonly domains: Domains) {
    this.counts = new Int32Array(2 * domains.capacity);
    this.linear = new LinearView(domains);
    this.clause = new ClauseView(domains);
  }

  /** Keeps a variable's meaning exact, whatever else happens. */
  protect(index: number): void {
    this.change = 2;
    this.lockVariable(index);
  }

  /** Adds the locks of a constraint if `change` is 1, and takes them away if it is -1. */
  count(constraint: Constraint, shape: Shape, change: number): void {
    const { args } = constraint;
    this.change = change;
    if (isPinned(constraint)) return forEachVariable(constraint, args.length, this.lockVariable);
    if (shape.family === Family.Clause) return this.countClause(constraint, shape);
    if (shape.family === Family.Linear && this.linear.read(constraint, shape) && this.linear.isExact)
      return this.countLinear();
    if (shape.guard !== Guard.Implies) return forEachVariable(constraint, args.length, this.lockVariable);
    forEachVariable(constraint, args.length - 1, this.lockVariable);
    this.lock(this.domains.literal(args[args.length - 1] as Term));
  }

  private countClause(constraint: Constraint, shape: Shape): void {
    const clause = this.clause;
    clause.read(constraint, shape);
    if (clause.guardImpliesClause) {
      this.lock(clause.guard);
      for (let i = 0; i < clause.size; i++) this.lock(negation(clause.literals[i]));
    }
    if (clause.clauseImpliesGuard) {
      this.lock(negation(clause.guard));
      for (let i = 0; i < clause.size; i++) this.lock(clause.literals[i]);
    }
  }

  private countLinear(): void {
    const { size, roots, weights, comparison, guard, isEquivalence } = this.linear;
    const isTwoSided = isEquivalence && guard !== Literal.True;
    this.lock(guard);
    if (isTwoSided) this.lock(negation(guard));
    for (let i = 0; i < size; i++) {
      const harmful = literalOf(roots[i], weights[i] > 0 !== (comparison === Comparison.AtMost));
      this.lock(harmful);
      if (isTwoSided || comparison >= Comparison.Equal) this.lock(negation(harmful));
    }
  }

  private readonly lockVariable = (index: number): void => {
    const root = this.domains.rootOf(index);
    this.lock(literalOf(root));
    this.lock(literalOf(root, true));
  };

  private lock(move: number): void {
    if (move < 0) return;
    this.counts[move] += this.change;
    if (this.change < 0 && this.counts[move] <= 1) this.loosened.push(rootOf(move));
  }
}
