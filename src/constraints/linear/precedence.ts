import type { Engine } from "../../kernel/engine.js";
import type { Explanation } from "../../kernel/explanation.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, type Lit, minus, Priority, type Reason, Status } from "../../kernel/types.js";

const enum Pruned {
  X,
  Y,
  Guard,
}

/** `guard -> x + y <= limit`. With `y` negated this is the precedence `x <= y + limit`. */
export class Precedence extends Propagator {
  constructor(
    engine: Engine,
    readonly x: IntVar,
    readonly y: IntVar,
    readonly limit: number,
    readonly guard: Lit,
  ) {
    super(engine);
  }

  get priority(): Priority {
    return Priority.Binary;
  }

  subscribe(): void {
    this.wakeOnOvertaking(minus(this.x), this.y, this.limit, this.guard);
    this.wakeOnOvertaking(minus(this.y), this.x, this.limit, this.guard);
    this.wakeOnTrue(this.guard);
  }

  propagate(): Status {
    const { store, x, y, limit, guard } = this;
    if (store.isFalse(guard)) return Status.Entailed;
    if (store.isTrue(guard)) {
      if (!store.setUb(x, limit - store.lb(y), Pruned.X)) return Status.Failed;
      if (!store.setUb(y, limit - store.lb(x), Pruned.Y)) return Status.Failed;
    } else if (store.lb(x) + store.lb(y) > limit) {
      return store.setFalse(guard, Pruned.Guard) ? Status.Entailed : Status.Failed;
    }
    return store.ub(x) + store.ub(y) <= limit ? Status.Entailed : Status.Active;
  }

  override explain(pruned: Reason, why: Explanation): void {
    const { x, y, limit } = this;
    if (pruned === Pruned.Guard) {
      const low = why.lbOf(x);
      why.atLeast(x, low).atLeast(y, limit + 1 - low);
    } else if (pruned === Pruned.X) {
      why.isTrue(this.guard).atLeast(y, limit - why.neededUb(x));
    } else {
      why.isTrue(this.guard).atLeast(x, limit - why.neededUb(y));
    }
  }
}
