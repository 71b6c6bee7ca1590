import type { Explainer, PropagatorContext } from "../kernel/access.js";
import { Propagator } from "../kernel/propagator.js";
import { type Lit, Priority, type Reason, Status } from "../kernel/types.js";

/** A clause as a propagator, for groups that must see it run and fail. */
export class MemberClause extends Propagator {
  constructor(
    engine: PropagatorContext,
    private readonly literals: readonly Lit[],
  ) {
    super(engine);
  }

  get priority(): Priority {
    return Priority.Binary;
  }

  subscribe(): void {
    for (const literal of this.literals) {
      this.wakeOnFalse(literal);
      // Only to report entailment, which reification needs.
      this.wakeOnTrue(literal);
    }
  }

  propagate(): Status {
    const { literals } = this;
    const truth = this.store.truth;
    let open = 0;
    let openCount = 0;
    for (let i = 0; i < literals.length; i++) {
      if (truth[literals[i]] > 0) return Status.Entailed;
      if (truth[literals[i]] < 0) continue;
      open = i;
      openCount++;
    }
    if (openCount > 1) return Status.Active;
    return this.store.setTrue(literals[open], open) ? Status.Entailed : Status.Failed;
  }

  override explain(implied: Reason, why: Explainer): void {
    for (let i = 0; i < this.literals.length; i++) if (i !== implied) why.isFalse(this.literals[i]);
  }
}
