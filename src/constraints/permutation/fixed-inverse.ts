import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, Priority, type Reason, Status } from "../../kernel/types.js";

/** Once `f[i]` is fixed to `j`, fixes `g[j]` to `i`. All values are positions, counted from 0. */
export class FixedInverse extends Propagator {
  constructor(
    engine: PropagatorContext,
    private readonly f: readonly IntVar[],
    private readonly g: readonly IntVar[],
  ) {
    super(engine);
  }

  get priority(): Priority {
    return Priority.Binary;
  }

  subscribe(): void {
    for (const x of this.f) this.wakeOnFix(x);
  }

  propagate(): Status {
    const { store, f, g } = this;
    for (let i = 0; i < f.length; i++) {
      if (!store.isFixed(f[i])) continue;
      const partner = g[store.ub(f[i])];
      if (!store.setLb(partner, i, i) || !store.setUb(partner, i, i)) return Status.Failed;
    }
    return Status.Active;
  }

  override explain(fixed: Reason, why: Explainer): void {
    why.fixed(this.f[fixed]);
  }
}
