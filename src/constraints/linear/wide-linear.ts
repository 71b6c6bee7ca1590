import type { Inequality, RowSource } from "../../groups/structure.js";
import type { PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, type Lit, minus, Priority, Status } from "../../kernel/types.js";

/** `guard -> sum <= limit` in big integers, for sums that could pass 2^53. Slow, and exact. */
export class WideLinearAtMost extends Propagator implements RowSource {
  readonly weights: bigint[];
  readonly variables: IntVar[];

  constructor(
    engine: PropagatorContext,
    coefficients: readonly number[],
    terms: readonly IntVar[],
    readonly limit: bigint,
    readonly guard: Lit,
  ) {
    super(engine);
    this.variables = terms
      .map((x, i) => (coefficients[i] < 0 ? minus(x) : x))
      .filter((_, i) => coefficients[i] !== 0);
    this.weights = coefficients.filter((a) => a !== 0).map((a) => BigInt(Math.abs(a)));
  }

  get priority(): Priority {
    return Priority.Global;
  }

  rows(): Inequality[] {
    const { guard, variables, weights, limit } = this;
    return [{ guard, variables, weights, limit }];
  }

  subscribe(): void {
    for (const x of this.variables) this.wakeOnLb(x);
    this.wakeOnTrue(this.guard);
  }

  propagate(): Status {
    const { store, variables, weights, guard } = this;
    if (store.isFalse(guard)) return Status.Entailed;
    const lows = variables.map((x) => store.lb(x));
    const slack = lows.reduce((left, low, i) => left - weights[i] * BigInt(low), this.limit);
    if (slack < 0n) return store.setFalse(guard, this.lowerBounds(-1)) ? Status.Entailed : Status.Failed;
    if (!store.isTrue(guard)) return Status.Active;
    for (let i = 0; i < variables.length; i++) {
      const high = Number(BigInt(lows[i]) + slack / weights[i]);
      if (high < store.ub(variables[i]) && !store.setUb(variables[i], high, this.lowerBounds(i)))
        return Status.Failed;
    }
    return Status.Active;
  }

  private lowerBounds(pruned: number): number {
    const why = this.engine.why.begin();
    for (let i = 0; i < this.variables.length; i++) if (i !== pruned) why.lb(this.variables[i]);
    return (pruned < 0 ? why : why.isTrue(this.guard)).save();
  }
}
