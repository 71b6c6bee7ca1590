import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { indices } from "../../kernel/arrays.js";
import type { IntSet } from "../../kernel/int-set.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, Priority, type Reason, Status } from "../../kernel/types.js";

/** Among more variables than this, a value at a bound is removed by moving the bound, which needs no literal. */
const MOST_WITH_LITERALS = 256;

/** The low bits of a lazy reason. The rest is the position of the fixed variable, or of the one whose bound moved. */
const enum Rule {
  Hole,
  Lower,
  Upper,
  Bits = 2,
  Mask = 3,
}

/** Removes the value of each fixed variable from the others. It makes literals as it goes, so domains may be wide. */
export class DistinctValues extends Propagator {
  /** Positions in `variables`. The first `cells[done]` of them are fixed, and gone from the rest. */
  private readonly order: number[];
  private readonly done: number;
  /** The variable that last took each value. An entry stays right for as long as the changes that it explains. */
  private readonly holders: Map<number, IntVar> | undefined;

  constructor(
    engine: PropagatorContext,
    private readonly variables: readonly IntVar[],
    private readonly except: IntSet,
  ) {
    super(engine);
    this.order = indices(variables.length);
    this.done = engine.cells.make(0);
    this.holders = variables.length > MOST_WITH_LITERALS ? new Map() : undefined;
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
      this.holders?.set(value, variables[fixed]);
      for (let j = done; j < order.length; j++) {
        if (!this.remove(order[j], value, fixed)) return Status.Failed;
      }
    }
    this.engine.cells.set(this.done, done);
    return done >= order.length - 1 ? Status.Entailed : Status.Active;
  }

  override explain(reason: Reason, why: Explainer): void {
    const x = this.variables[reason >> Rule.Bits];
    const rule = reason & Rule.Mask;
    if (rule === Rule.Hole) why.fixed(x);
    else if (rule === Rule.Lower) why.lb(x).fixed(this.holders!.get(why.lbOf(x))!);
    else why.ub(x).fixed(this.holders!.get(why.ubOf(x))!);
  }

  private remove(position: number, value: number, fixed: number): boolean {
    const { store } = this;
    const x = this.variables[position];
    if (this.holders !== undefined) {
      if (value === store.lb(x)) return store.setLb(x, value + 1, (position << Rule.Bits) | Rule.Lower);
      if (value === store.ub(x)) return store.setUb(x, value - 1, (position << Rule.Bits) | Rule.Upper);
    }
    return store.remove(x, value, (fixed << Rule.Bits) | Rule.Hole);
  }
}
