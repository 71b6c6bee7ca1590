import { type Inequality, inequality, type RowSource } from "../../groups/structure.js";
import { explainTransfer, Step, transferDomain } from "../../groups/transfer.js";
import type { Explainer } from "../../kernel/access.js";
import type { Engine } from "../../kernel/engine.js";
import { Propagator } from "../../kernel/propagator.js";
import {
  type IntVar,
  type Lit,
  minus,
  negatedIf,
  Priority,
  type Reason,
  Status,
  unsigned,
} from "../../kernel/types.js";
import type { Link, Linker } from "./creep-cycles.js";

/** Reasons for making the guard false. They follow those of a transfer. */
const enum Apart {
  XBelow = 8,
  YBelow,
  XFixed,
  YFixed,
}

/** `guard -> x = y`, holes included. An open guard is refuted by the bounds, or by a fixed side's value. */
export class Equal extends Propagator<Engine> implements RowSource, Linker {
  constructor(
    engine: Engine,
    readonly x: IntVar,
    readonly y: IntVar,
    readonly guard: Lit,
  ) {
    super(engine);
  }

  get priority(): Priority {
    return Priority.Binary;
  }

  rows(): Inequality[] {
    return [inequality(this.x, this.y, this.guard), inequality(this.y, this.x, this.guard)];
  }

  linkOf(target: IntVar, why: Explainer): Link | undefined {
    const { store, x, y, guard } = this;
    const isX = unsigned(store.baseOf(x)) === unsigned(target);
    const isOpposite = store.baseOf(isX ? x : y) !== target;
    const own = negatedIf(isX ? x : y, isOpposite);
    const other = negatedIf(isX ? y : x, !isOpposite);
    if (store.baseOf(own) !== target || !store.isTrue(guard)) return undefined;
    why.isTrue(guard);
    return { other: store.baseOf(other), limit: 0 - store.offsetOf(own) - store.offsetOf(other) };
  }

  subscribe(): void {
    const { x, y, guard } = this;
    for (const [from, to] of [
      [x, y],
      [y, x],
    ]) {
      this.wakeOnOvertaking(from, to, 0, guard);
      this.wakeOnOvertaking(minus(from), minus(to), 0, guard);
      this.wakeOnHole(from, 0);
      if (!this.store.isTrue(guard)) this.wakeOnFix(from, 1);
    }
    this.wakeOnTrue(guard);
  }

  override notify(isFix: number): boolean {
    const { store, guard } = this;
    if (store.isOpen(guard)) return store.isFixed(this.x) || store.isFixed(this.y);
    return !isFix && store.isTrue(guard);
  }

  propagate(): Status {
    const { store, engine, x, y, guard } = this;
    if (store.isFalse(guard)) return Status.Entailed;
    if (store.isTrue(guard)) {
      if (!transferDomain(engine, x, y, guard, Step.Forward)) return Status.Failed;
      if (!transferDomain(engine, y, x, guard, Step.Back)) return Status.Failed;
      return store.isFixed(x) && store.isFixed(y) && store.ub(x) === store.ub(y)
        ? Status.Entailed
        : Status.Active;
    }
    let apart: Apart;
    if (store.isFixed(x) && !store.has(y, store.ub(x))) apart = Apart.XFixed;
    else if (store.isFixed(y) && !store.has(x, store.ub(y))) apart = Apart.YFixed;
    else if (store.ub(x) < store.lb(y)) apart = Apart.XBelow;
    else if (store.ub(y) < store.lb(x)) apart = Apart.YBelow;
    else return Status.Active;
    return store.setFalse(guard, apart) ? Status.Entailed : Status.Failed;
  }

  override explain(reason: Reason, why: Explainer): void {
    const { x, y } = this;
    if (reason < Apart.XBelow) {
      why.isTrue(this.guard);
      return reason & Step.Back ? explainTransfer(why, y, x, reason) : explainTransfer(why, x, y, reason);
    }
    const isX = reason === Apart.XBelow || reason === Apart.XFixed;
    const first = isX ? x : y;
    const second = isX ? y : x;
    const value = why.ubOf(first);
    if (reason < Apart.XFixed) why.atMost(first, value).atLeast(second, value + 1);
    else if (value < why.lbOf(second)) why.atMost(first, value).atLeast(second, value + 1);
    else if (value > why.ubOf(second)) why.atLeast(first, value).atMost(second, value - 1);
    else why.equal(first, value).without(second, value);
  }
}
