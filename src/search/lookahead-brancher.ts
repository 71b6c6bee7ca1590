import { type Engine, Outcome } from "../kernel/engine.js";
import type { Random } from "../kernel/random.js";
import type { IntVar } from "../kernel/types.js";
import type { Brancher, Decision } from "./brancher.js";
import { PARAMETERS } from "./parameters.js";

/**
 * Takes variables in a random order, tries out the values of each, and picks the one that leaves the objective the
 * least lower bound. This is the bound-impact value selector of Fages and Prud'homme.
 */
export class LookaheadBrancher implements Brancher {
  private variables: IntVar[] = [];
  /** A cell: all variables before this position are fixed. */
  private readonly firstOpen: number;

  constructor(
    private readonly engine: Engine,
    private readonly objective: IntVar,
    private readonly random: Random,
  ) {
    this.firstOpen = engine.cells.make(0);
  }

  /** A backjump past this level may make it skip some of the variables, so another brancher has to follow. */
  startOn(variables: readonly IntVar[]): void {
    const { store, cells } = this.engine;
    this.variables = this.random.shuffle(variables.filter((x) => !store.isFixed(x)));
    cells.set(this.firstOpen, 0);
  }

  choose(decision: Decision): boolean {
    const { variables } = this;
    const { store, cells } = this.engine;
    let first = cells.get(this.firstOpen) | 0;
    while (first < variables.length && store.isFixed(variables[first])) first++;
    cells.set(this.firstOpen, first);
    if (first >= variables.length) return false;
    const x = variables[first];
    const values = this.candidatesOf(x);
    let best = values[0];
    let bestBound = Infinity;
    for (const value of values) {
      const bound = this.boundWith(decision, x, value);
      if (bound < bestBound) [best, bestBound] = [value, bound];
      if (bound === store.lb(this.objective)) break;
    }
    return decision.equal(x, best);
  }

  /** The values of a small domain in a random order, if the model tells them apart; otherwise the two ends. */
  private candidatesOf(x: IntVar): number[] {
    const { store } = this.engine;
    const isQuantity = !store.mayHaveHoles(x) || store.size(x) > PARAMETERS.greed.lookaheadValues;
    if (isQuantity) return [store.lb(x), store.ub(x)];
    return this.random.shuffle(store.domain(x).values());
  }

  /** Infinity if the value fails. */
  private boundWith(decision: Decision, x: IntVar, value: number): number {
    const { engine } = this;
    decision.equal(x, value);
    const isPossible = engine.decide(decision.x, decision.bound) && engine.propagate() === Outcome.Fixpoint;
    const bound = isPossible ? engine.store.lb(this.objective) : Infinity;
    engine.backtrack(engine.level - 1);
    return bound;
  }
}
