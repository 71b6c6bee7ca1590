import { IntSet } from "../kernel/int-set.js";
import type { Constraint, Term } from "../model/model.js";
import type { Completion } from "./completion.js";
import { type Domains, FIXED } from "./domains.js";
import type { Draft } from "./draft.js";
import { Range } from "./functions.js";
import { forEachVariable } from "./incidence.js";
import { Comparison } from "./linear-view.js";
import { literalOf, rootOf } from "./literals.js";
import { Locks } from "./locks.js";
import type { Passes } from "./passes.js";
import { Family, Guard, isPinned, type Shape, shapeOf } from "./shapes.js";

/**
 * Removes definitions that nothing uses, and the unused half of reifications. The variables in `exact` keep the
 * same set of solutions; `completion` learns how to repair the others. Nothing may be merged afterwards.
 */
export function relax(draft: Draft, exact: Iterable<number>, passes: Passes, completion: Completion): void {
  new Relaxer(draft, passes, completion).run(exact);
}

class Relaxer {
  private readonly domains: Domains;
  private readonly locks: Locks;
  private readonly range = new Range();
  private sought = FIXED;
  /** By root, the id plus one of a constraint that gives it its value. */
  private readonly producers: Int32Array;

  constructor(
    private readonly draft: Draft,
    private readonly passes: Passes,
    private readonly completion: Completion,
  ) {
    this.domains = draft.domains;
    this.locks = new Locks(draft.domains);
    this.producers = new Int32Array(draft.domains.capacity);
  }

  run(exact: Iterable<number>): void {
    const { locks, domains, producers } = this;
    const { constraints } = this.draft;
    for (const index of exact) locks.protect(index);
    for (let id = 0; id < constraints.length; id++) {
      const constraint = constraints[id];
      if (constraint === undefined) continue;
      const shape = shapeOf(constraint);
      locks.count(constraint, shape, 1);
      const root = domains.resolve(productOf(constraint, shape));
      if (root !== FIXED && !isPinned(constraint)) producers[root] = id + 1;
    }
    for (let root = producers.length - 1; root >= 0; root--) {
      for (let next: number | undefined = root; next !== undefined; next = locks.loosened.pop())
        this.reconsider(next);
    }
    this.completion.seal(domains);
    if (this.passes.dead) this.fixUnlocked();
  }

  /** Search need not give a value to a variable that no constraint is left on. */
  private fixUnlocked(): void {
    const { domains } = this;
    const { counts } = this.locks;
    for (let root = 0; root < domains.capacity; root++) {
      const isUnlocked = counts[literalOf(root)] === 0 && counts[literalOf(root, true)] === 0;
      if (isUnlocked && domains.rootOf(root) === root) domains.lower(root, domains.low[root]);
    }
  }

  private reconsider(root: number): void {
    const { counts } = this.locks;
    const id = this.producers[root] - 1;
    const up = counts[literalOf(root)];
    const down = counts[literalOf(root, true)];
    if (id < 0 || (up > 1 && down > 1)) return;
    const constraint = this.draft.constraints[id];
    if (constraint === undefined) return;
    const shape = shapeOf(constraint);
    if (shape.guard === Guard.Implies) {
      // The only lock is this constraint's own, so the guard can be false.
      if (up + down === 1 && this.passes.dead) this.removeImplication(id, constraint, shape);
    } else if (up === 1 && down === 1 && this.passes.dead) {
      if (!this.isTotal(constraint, shape, root)) return;
      const isEquation = shape.family === Family.Linear && shape.guard === Guard.None;
      if (isEquation) this.completion.recordEquation(this.locks.linear, root);
      else this.completion.record(constraint, root);
      this.remove(id, constraint, shape);
    } else if (
      shape.guard === Guard.Equivalent &&
      this.passes.halving &&
      !this.feedsItself(constraint, root)
    ) {
      this.halve(id, constraint, shape, literalOf(root, up !== 1));
    }
  }

  private remove(id: number, constraint: Constraint, shape: Shape): void {
    this.locks.count(constraint, shape, -1);
    this.draft.remove(id);
  }

  private removeImplication(id: number, constraint: Constraint, shape: Shape): void {
    const guard = this.domains.literal(productOf(constraint, shape));
    if (this.feedsItself(constraint, rootOf(guard))) return;
    this.completion.record(constraint, rootOf(guard));
    this.remove(id, constraint, shape);
  }

  /** Whether the guard is among the other arguments too. */
  private feedsItself(constraint: Constraint, root: number): boolean {
    this.sought = root;
    forEachVariable(constraint, constraint.args.length - 1, this.seek);
    return this.sought === FIXED;
  }

  private readonly seek = (index: number): void => {
    if (this.domains.rootOf(index) === this.sought) this.sought = FIXED;
  };

  /** Whether `root` can satisfy the constraint, whatever its other variables are. Leaves an equation in its view. */
  private isTotal(constraint: Constraint, shape: Shape, root: number): boolean {
    const { domains, range } = this;
    if (shape.guard === Guard.Equivalent) return !this.feedsItself(constraint, root);
    if (shape.function !== undefined) {
      const isDefined = shape.function.range(domains, constraint.args, range);
      return (
        isDefined &&
        IntSet.range(range.low, range.high).minus(domains.setOf(productOf(constraint, shape))).isEmpty
      );
    }
    const linear = this.locks.linear;
    if (shape.family !== Family.Linear || !linear.read(constraint, shape) || !linear.isExact) return false;
    const weight = linear.weights[linear.roots.subarray(0, linear.size).indexOf(root)];
    if (linear.comparison !== Comparison.Equal || Math.abs(weight) !== 1 || domains.holesOf(root) > 0)
      return false;
    // Moving the root from end to end must bring the sum to the bound from either extreme.
    const width = domains.high[root] - domains.low[root];
    return (
      Number.isInteger(linear.bound) &&
      linear.greatest - width <= linear.bound &&
      linear.bound <= linear.least + width
    );
  }

  /** Keeps only `wanted -> ...` of an equivalence, where no other constraint minds `wanted` being true. */
  private halve(id: number, constraint: Constraint, shape: Shape, wanted: number): void {
    const { draft, locks } = this;
    const { linear, clause } = locks;
    const isAsWritten = wanted === this.domains.literal(productOf(constraint, shape));
    if (shape.family === Family.Linear) {
      // A relation on one variable costs nothing: the loader makes it a literal.
      if (
        !linear.read(constraint, shape) ||
        !linear.isExact ||
        linear.size < 2 ||
        linear.truth() !== undefined
      )
        return;
      locks.count(constraint, shape, -1);
      if (linear.guard !== wanted) linear.negate();
      linear.isEquivalence = false;
      if (isAsWritten && shape.halfForm) draft.replace(id, shape.halfForm, constraint.args);
      else draft.writeLinear(id, linear);
    } else if (shape.family === Family.Clause) {
      clause.read(constraint, shape);
      if (clause.isSatisfied) return;
      locks.count(constraint, shape, -1);
      clause.guardImpliesClause = clause.guard === wanted;
      clause.clauseImpliesGuard = clause.guard !== wanted;
      draft.writeClause(id, clause);
    } else if (isAsWritten && shape.halfForm) {
      locks.count(constraint, shape, -1);
      draft.replace(id, shape.halfForm, constraint.args);
    } else {
      return;
    }
    this.completion.record(constraint, rootOf(wanted));
    const halved = draft.constraints[id]!;
    locks.count(halved, shapeOf(halved), 1);
  }
}

/** The argument that the constraint determines or guards; a constant if there is none. */
function productOf({ args, defines }: Constraint, shape: Shape): Term {
  if (shape.guard !== Guard.None) return args[args.length - 1] as Term;
  return (shape.function === undefined ? (defines ?? 0) : args[shape.function.result]) as Term;
}
