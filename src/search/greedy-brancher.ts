import { indices } from "../kernel/arrays.js";
import type { Engine } from "../kernel/engine.js";
import type { Random } from "../kernel/random.js";
import { ArrayBrancher } from "./array-brancher.js";
import type { Brancher, Decision } from "./brancher.js";
import type { ObjectiveSum } from "./goal.js";

/** A constructive heuristic, which builds another solution each time that it is shuffled. */
export interface ShuffledBrancher extends Brancher {
  /** Draws a new order for what is open. Call it before the first decision. */
  shuffle(): void;
}

/** Gives each term of the objective its least value in turn, in a random order that favours terms with a wide range. */
export class GreedyBrancher implements ShuffledBrancher {
  private readonly terms: ArrayBrancher;

  constructor(
    private readonly engine: Engine,
    private readonly objective: ObjectiveSum,
    private readonly random: Random,
  ) {
    this.terms = ArrayBrancher.inOrder(engine, [], random);
  }

  shuffle(): void {
    const { store } = this.engine;
    const { weights, variables } = this.objective;
    const stakes = variables.map((x, i) => weights[i] * (store.ub(x) - store.lb(x)) * this.random.fraction());
    const order = indices(stakes.length)
      .filter((i) => stakes[i] > 0)
      .sort((i, j) => stakes[j] - stakes[i]);
    this.terms.startOn(order.map((i) => variables[i]));
  }

  choose(decision: Decision): boolean {
    return this.terms.choose(decision);
  }
}
