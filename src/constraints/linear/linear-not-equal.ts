import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, type Lit, Priority, type Reason, Status } from "../../kernel/types.js";
import type { Sum } from "./sum.js";

/** `guard -> sum != constant`. It can do nothing until at most one variable is open. */
export class LinearNotEqual extends Propagator {
  private readonly weights: readonly number[];
  private readonly variables: readonly IntVar[];
  private readonly constant: number;

  constructor(
    engine: PropagatorContext,
    sum: Sum,
    private readonly guard: Lit,
  ) {
    super(engine);
    this.weights = sum.weights;
    this.variables = sum.variables;
    this.constant = sum.constant;
  }

  get priority(): Priority {
    return this.variables.length > 2 ? Priority.Linear : Priority.Binary;
  }

  subscribe(): void {
    for (const x of this.variables) this.wakeOnFix(x);
    this.wakeOnTrue(this.guard);
  }

  propagate(): Status {
    const { store, variables, weights, guard } = this;
    if (store.isFalse(guard)) return Status.Entailed;
    let rest = this.constant;
    let open = -1;
    for (let i = 0; i < variables.length; i++) {
      if (store.isFixed(variables[i])) rest -= weights[i] * store.ub(variables[i]);
      else if (open >= 0) return Status.Active;
      else open = i;
    }
    if (open < 0)
      return rest !== 0 || store.setFalse(guard, variables.length) ? Status.Entailed : Status.Failed;
    const value = rest / weights[open];
    if (value !== Math.floor(value)) return Status.Entailed;
    if (!store.isTrue(guard)) return Status.Active;
    return store.remove(variables[open], value, open) ? Status.Entailed : Status.Failed;
  }

  override explain(pruned: Reason, why: Explainer): void {
    for (let i = 0; i < this.variables.length; i++) if (i !== pruned) why.fixed(this.variables[i]);
    if (pruned < this.variables.length) why.isTrue(this.guard);
  }
}
