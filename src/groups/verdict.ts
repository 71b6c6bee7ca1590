import type { Explainer, PropagatorContext } from "../kernel/access.js";
import { Propagator } from "../kernel/propagator.js";
import { type IntVar, type Lit, Priority, type Reason, Status } from "../kernel/types.js";

/** The last open variable is tried value by value only if it has no more than this many. */
const MOST_TRIALS = 128;

/**
 * Enforces `guard -> test` by evaluating the test: on the one assignment left, or on each value of the last open
 * variable. It makes a scope exact even though search never fixes local variables, and it is the negative side of
 * a constraint that has no negation to post.
 */
export class Verdict extends Propagator {
  private readonly values: number[];
  /** Where an open variable was found last time. */
  private hint = 0;

  /** `variables` have distinct bases. With `triesValues` false it waits until all are fixed. */
  constructor(
    engine: PropagatorContext,
    private readonly variables: readonly IntVar[],
    private readonly test: (values: readonly number[]) => boolean,
    private readonly guard: Lit,
    private readonly triesValues: boolean,
  ) {
    super(engine);
    this.values = variables.map(() => 0);
  }

  get priority(): Priority {
    return Priority.Costly;
  }

  subscribe(): void {
    for (const x of this.variables) this.wakeOnFix(x);
    if (this.triesValues) this.wakeOnTrue(this.guard);
  }

  propagate(): Status {
    const { store, variables, values, guard } = this;
    if (store.isFalse(guard)) return Status.Entailed;
    const mayPrune = this.triesValues && store.isTrue(guard);
    let open = -1;
    for (let k = 0, i = this.hint; k < variables.length; k++, i = i + 1 === variables.length ? 0 : i + 1) {
      values[i] = store.ub(variables[i]);
      if (store.isFixed(variables[i])) continue;
      if (open >= 0 || !mayPrune) {
        this.hint = open >= 0 ? open : i;
        return Status.Active;
      }
      open = i;
    }
    if (open < 0)
      return this.test(values) || store.setFalse(guard, variables.length) ? Status.Entailed : Status.Failed;
    const x = variables[open];
    if (store.size(x) > MOST_TRIALS) return Status.Active;
    for (let v = store.lb(x); v < Infinity; v = store.next(x, v)) {
      values[open] = v;
      if (!this.test(values) && !store.remove(x, v, open)) return Status.Failed;
    }
    return Status.Entailed;
  }

  override explain(pruned: Reason, why: Explainer): void {
    for (let i = 0; i < this.variables.length; i++) if (i !== pruned) why.fixed(this.variables[i]);
    if (pruned < this.variables.length) why.isTrue(this.guard);
  }
}
