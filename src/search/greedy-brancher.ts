import { indices } from "../kernel/arrays.js";
import type { Engine } from "../kernel/engine.js";
import type { Random } from "../kernel/random.js";
import type { IntVar } from "../kernel/types.js";
import type { Brancher, Decision } from "./brancher.js";
import type { ObjectiveSum } from "./goal.js";

/** Gives each term of the objective its least value in turn, by and large those with most at stake first. */
export class GreedyBrancher implements Brancher {
  private order: IntVar[] = [];
  /** A cell: the terms before this one are fixed. */
  private readonly next: number;

  constructor(
    private readonly engine: Engine,
    private readonly objective: ObjectiveSum,
    private readonly random: Random,
  ) {
    this.next = engine.cells.make(0);
  }

  /** Draws a new order for the terms that are open. It only steers, so it may go stale after a backjump. */
  shuffle(): void {
    const { store, cells } = this.engine;
    const { weights, variables } = this.objective;
    const stakes = variables.map((x, i) => weights[i] * (store.ub(x) - store.lb(x)) * this.random.fraction());
    this.order = indices(stakes.length)
      .filter((i) => stakes[i] > 0)
      .sort((i, j) => stakes[j] - stakes[i])
      .map((i) => variables[i]);
    cells.set(this.next, 0);
  }

  choose(decision: Decision): boolean {
    const { order } = this;
    const { store, cells } = this.engine;
    let i = cells.get(this.next) | 0;
    while (i < order.length && store.isFixed(order[i])) i++;
    cells.set(this.next, i);
    return i < order.length && decision.atMost(order[i], store.lb(order[i]));
  }
}
