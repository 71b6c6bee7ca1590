import type { Task } from "../groups/structure.js";
import type { Engine } from "../kernel/engine.js";
import type { Random } from "../kernel/random.js";
import type { Decision } from "./brancher.js";
import type { ShuffledBrancher } from "./greedy-brancher.js";

/**
 * List scheduling: of the tasks that can start first, it starts the one with the highest priority at once, in its
 * shortest form. No resource then idles while a task could use it.
 */
export class ScheduleBrancher implements ShuffledBrancher {
  /** Highest priority first. */
  private order: readonly Task[] = [];
  private isByDemand = false;

  constructor(
    private readonly engine: Engine,
    private readonly tasks: readonly Task[],
    private readonly random: Random,
  ) {}

  /** Takes two priority rules in turn, greatest demand and least latest start, and breaks ties at random. */
  shuffle(): void {
    const { store } = this.engine;
    const isByDemand = (this.isByDemand = !this.isByDemand);
    const rankOf = ({ start, demand }: Task): number => (isByDemand ? -store.lb(demand) : store.ub(start));
    const open = this.tasks.filter((task) => this.isOpen(task));
    this.order = this.random.shuffle(open).sort((a, b) => rankOf(a) - rankOf(b));
  }

  choose(decision: Decision): boolean {
    const { order, engine } = this;
    const { store } = engine;
    let first: Task | undefined;
    let earliest = Infinity;
    for (let i = 0; i < order.length; i++) {
      if (store.lb(order[i].start) >= earliest || !this.isOpen(order[i])) continue;
      first = order[i];
      earliest = store.lb(first.start);
    }
    engine.extraWork += order.length >> 3;
    if (first === undefined) return false;
    if (store.isOpen(first.present)) return decision.isTrue(first.present);
    const x = store.isFixed(first.start) ? first.duration : first.start;
    return decision.atMost(x, store.lb(x));
  }

  private isOpen({ start, duration, present }: Task): boolean {
    const { store } = this.engine;
    return (
      !store.isFalse(present) && !(store.isTrue(present) && store.isFixed(start) && store.isFixed(duration))
    );
  }
}
