import type { Scope } from "../../groups/scope.js";
import type { Task } from "../../groups/structure.js";
import { FALSE, type IntVar, type Lit, not, TRUE } from "../../kernel/types.js";
import { postLinear, postRelation } from "../linear/post.js";
import { fitsDoubles } from "../linear/sum.js";

export type Interval = Pick<Task, "start" | "duration">;

/** Posts that one interval ends before another starts, as a precedence between two variables wherever it can. */
export class Sequencer {
  private readonly ends = new Map<Interval, IntVar>();

  constructor(private readonly scope: Scope) {}

  /** TRUE or FALSE if the bounds settle whether `first` ends by the start of `second`. */
  settled(first: Interval, second: Interval): Lit | undefined {
    const store = this.scope.store;
    if (store.ub(first.start) + store.ub(first.duration) <= store.lb(second.start)) return TRUE;
    return store.lb(first.start) + store.lb(first.duration) > store.ub(second.start) ? FALSE : undefined;
  }

  /** A literal that implies that `first` ends by the start of `second`. */
  before(first: Interval, second: Interval): Lit {
    return this.settled(first, second) ?? this.post(first, second, this.scope.newBool());
  }

  /** Two tasks do not overlap if both are present. Their order is a Boolean, for search to branch on and learn about. */
  separate(a: Task, b: Task): void {
    const { scope } = this;
    const store = scope.store;
    if (store.isFalse(a.present) || store.isFalse(b.present)) return;
    if (this.settled(a, b) === TRUE || this.settled(b, a) === TRUE) return;
    if (store.isTrue(a.present) && store.isTrue(b.present)) {
      return void this.post(b, a, not(this.before(a, b)));
    }
    const orders = [this.before(a, b), this.before(b, a)];
    scope.clause([not(a.present), not(b.present), ...orders]);
    scope.clause(orders.map(not));
    for (const order of orders) for (const { present } of [a, b]) scope.clause([not(order), present]);
  }

  private post(first: Interval, second: Interval, guard: Lit): Lit {
    const { scope } = this;
    const { start, duration } = first;
    if (
      scope.store.isFixed(duration) ||
      scope.store.isFixed(start) ||
      !fitsDoubles(scope.store, [1, 1], [start, duration], 0)
    ) {
      postLinear(scope, [1, 1, -1], [start, duration, second.start], "<=", 0, guard);
    } else {
      postRelation(scope, this.endOf(first), "<=", second.start, 0, guard);
    }
    return guard;
  }

  /** The start plus the duration, which must fit doubles. */
  endOf(interval: Interval): IntVar {
    let end = this.ends.get(interval);
    if (end === undefined) {
      const { scope } = this;
      const { start, duration } = interval;
      const store = scope.store;
      if (store.isFixed(duration)) return store.plus(start, store.lb(duration));
      end = scope.newInt(store.lb(start) + store.lb(duration), store.ub(start) + store.ub(duration));
      postLinear(scope, [1, 1, -1], [start, duration, end], "=", 0);
      this.ends.set(interval, end);
    }
    return end;
  }
}
