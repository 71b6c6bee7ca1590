import type { Inequality, RowSource } from "../../groups/structure.js";
import type { Explainer } from "../../kernel/access.js";
import type { Engine } from "../../kernel/engine.js";
import { Propagator } from "../../kernel/propagator.js";
import { ROOT_EVENT } from "../../kernel/trail.js";
import { type IntVar, type Lit, minus, Priority, type Reason, Status } from "../../kernel/types.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";

const enum Pruned {
  X,
  Y,
  Guard,
}

const LONGEST_CYCLE = 256;

/** `guard -> x + y <= limit`, over integers that are not views. With `y` negated this is the precedence `x <= y + limit`. */
export class Precedence extends Propagator<Engine> implements RowSource {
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
    const isRepeated = this.moverOf(target) === this.id;
    if (!store.setUb(target, bound, pruned)) return false;
    return !isRepeated || !this.closesCycle(target) || store.fail(this.engine.why.save());
  }

  /** What last lowered `x` on this level, or -1. */
  private moverOf(x: IntVar): number {
    const { trail, lastEvent } = this.store;
    const event = lastEvent[x];
    return event !== ROOT_EVENT && trail.levelOf[event] === trail.level ? trail.cause[event] : -1;
  }

  /**
   * Follows the precedences that last lowered `start`, their source, and so on. True if they come round with limits
   * that add up to less than nothing; `why` then holds their guards, which are a better nogood than any bounds.
   */
  private closesCycle(start: IntVar): boolean {
    const engine = this.engine;
    const why = engine.why.begin();
    let total = 0;
    for (let x = start, length = 0; length < LONGEST_CYCLE && Math.abs(total) <= LARGEST_BOUND; length++) {
      const mover = this.moverOf(x);
      const step = mover < 0 ? undefined : engine.propagators[mover];
      if (!(step instanceof Precedence) || (step.x !== x && step.y !== x)) return false;
      why.isTrue(step.guard);
      total += step.limit;
      x = minus(step.x === x ? step.y : step.x);
      if (x === start) return total < 0;
    }
    return false;
  }
}
