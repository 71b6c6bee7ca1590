import type { Inequality, RowSource } from "../../groups/structure.js";
import type { Explainer } from "../../kernel/access.js";
import type { Engine } from "../../kernel/engine.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, type Lit, minus, Priority, type Reason, Status } from "../../kernel/types.js";
import { closesCycle, type Link, type Linker, moverOf } from "./creep-cycles.js";

const enum Pruned {
  X,
  Y,
  Guard,
}

/** `guard -> x + y <= limit`, over integers that are not views. With `y` negated this is the precedence `x <= y + limit`. */
export class Precedence extends Propagator<Engine> implements RowSource, Linker {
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

  rows(): Inequality[] {
    return [{ guard: this.guard, variables: [this.x, this.y], limit: this.limit }];
  }

  linkOf(target: IntVar, why: Explainer): Link | undefined {
    const { x, y, limit, guard } = this;
    if ((target !== x && target !== y) || !this.store.isTrue(guard)) return undefined;
    why.isTrue(guard);
    return { other: target === x ? y : x, limit };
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
      if (!this.lower(x, limit - store.lb(y), Pruned.X)) return Status.Failed;
      if (!this.lower(y, limit - store.lb(x), Pruned.Y)) return Status.Failed;
    } else if (store.lb(x) + store.lb(y) > limit) {
      return store.setFalse(guard, Pruned.Guard) ? Status.Entailed : Status.Failed;
    }
    return store.ub(x) + store.ub(y) <= limit ? Status.Entailed : Status.Active;
  }

  override explain(pruned: Reason, why: Explainer): void {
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

  private lower(target: IntVar, bound: number, pruned: Pruned): boolean {
    const store = this.store;
    if (bound >= store.ub(target)) return true;
    // Moving the same bound twice running is the sign of a cycle.
    const isRepeated = moverOf(this.engine, target) === this.id;
    if (!store.setUb(target, bound, pruned)) return false;
    return !isRepeated || !closesCycle(this.engine, target) || store.fail(this.engine.why.save());
  }
}
