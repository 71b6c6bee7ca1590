import type { Explainer } from "../kernel/access.js";
import type { Engine } from "../kernel/engine.js";
import { Propagator } from "../kernel/propagator.js";
import { type IntVar, type Lit, Priority, type Reason, Status, TRUE } from "../kernel/types.js";
import { type Inequality, inequality, type RowSource } from "./structure.js";
import { explainTransfer, Step, transferDomain } from "./transfer.js";

/** Keeps a local copy within its outer variable, and the outer variable within the copy once the guard is true. */
export class Link extends Propagator<Engine> implements RowSource {
  /** How often it has narrowed the outer variable. */
  exports = 0;

  constructor(
    engine: Engine,
    readonly outer: IntVar,
    readonly local: IntVar,
    private readonly guard: Lit,
  ) {
    super(engine);
  }

  get priority(): Priority {
    return Priority.Binary;
  }

  rows(): Inequality[] {
    return [inequality(this.outer, this.local), inequality(this.local, this.outer)];
  }

  subscribe(): void {
    this.wakeOnDomain(this.outer);
    this.wakeOnDomain(this.local, 0);
    this.wakeOnTrue(this.guard);
  }

  override notify(): boolean {
    return this.store.isTrue(this.guard);
  }

  /** Whether the scope has pruned nothing from this copy. */
  get isUnpruned(): boolean {
    const { store, outer, local } = this;
    if (store.lb(outer) !== store.lb(local) || store.ub(outer) !== store.ub(local)) return false;
    for (let hole = store.nextHole(local, -Infinity); hole < Infinity;) {
      const after = store.next(local, hole);
      if (store.next(outer, hole - 1) < after) return false;
      hole = store.nextHole(local, after);
    }
    return true;
  }

  propagate(): Status {
    const { engine, store, outer, local, guard } = this;
    if (!transferDomain(engine, outer, local, TRUE, Step.Forward)) return Status.Failed;
    if (!store.isTrue(guard)) return Status.Active;
    const changes = store.changedCount;
    if (!transferDomain(engine, local, outer, guard, Step.Back)) return Status.Failed;
    if (store.changedCount > changes) this.exports++;
    return Status.Active;
  }

  override explain(step: Reason, why: Explainer): void {
    if (step & Step.Back) explainTransfer(why.isTrue(this.guard), this.local, this.outer, step);
    else explainTransfer(why, this.outer, this.local, step);
  }
}
