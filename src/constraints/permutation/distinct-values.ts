import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { indices } from "../../kernel/arrays.js";
import type { IntSet } from "../../kernel/int-set.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, Priority, type Reason, Status } from "../../kernel/types.js";

/** Removes the value of each fixed variable from the others. It makes literals as it goes, so domains may be wide. */
export class DistinctValues extends Propagator {
  /** Positions in `variables`. The first `cells[done]` of them are fixed, and gone from the rest. */
  private readonly order: number[];
  private readonly done: number;

  constructor(
    engine: PropagatorContext,
    private readonly variables: readonly IntVar[],
    private readonly except: IntSet,
  ) {
    super(engine);
    this.order = indices(variables.length);
    this.done = engine.cells.make(0);
  }

  get priority(): Priority {
    return Priority.Binary;
  }

  subscribe(): void {
    for (const x of this.variables) this.wakeOnFix(x);
  }

  propagate(): Status {
    const { store, variables, order } = this;
    let done = this.engine.cells.get(this.done) | 0;
    for (let i = done; i < order.length; i++) {
      const fixed = order[i];
      if (!store.isFixed(variables[fixed])) continue;
      order[i] = order[done];
      order[done++] = fixed;
      const value = store.ub(variables[fixed]);
      if (this.except.has(value)) continue;
      for (let j = done; j < order.length; j++) {
        if (!store.remove(variables[order[j]], value, fixed)) return Status.Failed;
      }
    }
    this.engine.cells.set(this.done, done);
    return done >= order.length - 1 ? Status.Entailed : Status.Active;
  }

  override explain(fixed: Reason, why: Explainer): void {
    why.fixed(this.variables[fixed]);
  }
}
