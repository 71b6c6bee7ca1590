import type { Auxiliary, Formulator } from "../groups/row-writer.js";
import type { GuardedDescription } from "../groups/structure.js";
import type { Store } from "../kernel/store.js";
import {
  asVariable,
  FALSE,
  type IntVar,
  isNegated,
  type Lit,
  trueValueOf,
  unsigned,
  withSignOf,
} from "../kernel/types.js";

/**
 * Takes the rows of a constraint inside a guarded scope, and passes them on as rows over the original variables that
 * hold under the scope's guard. They are meant for a hull, where a branch that is not selected has all its auxiliaries at 0.
 */
export class ScopeRows implements Formulator {
  readonly objective: IntVar;
  private readonly originalOf: Map<IntVar, IntVar>;
  /** For the local variables that copy nothing. */
  private readonly auxiliaryOf = new Map<IntVar, Auxiliary>();
  private isDropped = false;

  constructor(
    private readonly store: Store,
    private readonly rows: Formulator,
    private readonly scope: GuardedDescription,
  ) {
    this.objective = rows.objective;
    this.originalOf = new Map(scope.copies.map(({ outer, local }) => [local, outer]));
  }

  lb(x: IntVar): number {
    return this.rows.lb(x);
  }

  ub(x: IntVar): number {
    return this.rows.ub(x);
  }

  newAuxiliary(low: number, high: number): Auxiliary {
    // One that is fixed is a constant to the rows, and gets no column.
    if (low === high) return this.rows.newAuxiliary(low, high);
    return this.rows.newAuxiliary(Math.min(0, low), Math.max(0, high));
  }

  add(weight: number, x: IntVar): this {
    const { store, rows } = this;
    if (!store.isLocal(x) || this.lb(x) === this.ub(x)) {
      rows.add(weight, x);
      return this;
    }
    const base = store.baseOf(x);
    rows.add(weight, store.newConstant(store.offsetOf(x)));
    this.addLocal(isNegated(base) ? -weight : weight, unsigned(base));
    return this;
  }

  addLiteral(weight: number, literal: Lit): this {
    this.rows.add(weight, this.store.newConstant(1 - trueValueOf(literal)));
    return this.add(weight, asVariable(literal));
  }

  addAuxiliary(weight: number, auxiliary: Auxiliary): this {
    this.rows.addAuxiliary(weight, auxiliary);
    return this;
  }

  /** A row has one guard only, so one that needs a second is dropped. */
  onlyIf(guard: Lit): this {
    this.isDropped = !this.store.isTrue(guard);
    return this;
  }

  atMost(limit: number): void {
    this.guarded().atMost(limit);
  }

  atLeast(limit: number): void {
    this.guarded().atLeast(limit);
  }

  equals(value: number): void {
    this.guarded().equals(value);
  }

  // These would say something of the whole model, and the scope's constraints need not hold.
  markDefined(): void {}
  ifMentioned(): void {}
  addDisjunction(): void {}
  addSeparator(): void {}

  tailOf(): number {
    return -Infinity;
  }

  private guarded(): Formulator {
    const guard = this.isDropped ? FALSE : this.scope.guard;
    this.isDropped = false;
    return this.rows.onlyIf(guard);
  }

  /** `local` is unsigned, and no view. */
  private addLocal(weight: number, local: IntVar): unknown {
    const { store, rows, auxiliaryOf } = this;
    const original = this.originalOf.get(store.ownerOf(local));
    if (original === undefined || store.isGap(local)) {
      if (!auxiliaryOf.has(local)) auxiliaryOf.set(local, this.newAuxiliary(this.lb(local), this.ub(local)));
      return rows.addAuxiliary(weight, auxiliaryOf.get(local)!);
    }
    if (!store.isUnaryLiteral(local)) return rows.add(weight, original);
    const literal = store.isAtom(local)
      ? store.le(withSignOf(store.subjectOf(local), original), store.atomBound(local))
      : store.eq(original, store.equalityValue(local));
    return rows.addLiteral(weight, literal);
  }
}
