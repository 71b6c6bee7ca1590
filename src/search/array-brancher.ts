import type { Engine } from "../kernel/engine.js";
import type { Random } from "../kernel/random.js";
import type { IntVar } from "../kernel/types.js";
import type { Brancher, Decision } from "./brancher.js";
import { VALUE_CHOICES, type ValueChoice } from "./value-choices.js";
import type { Score } from "./variable-choices.js";

/** `int_search` and `bool_search`. Without a score it takes the variables in order. */
export class ArrayBrancher implements Brancher {
  /** A cell: all variables before this position are fixed. */
  private readonly firstOpen: number;

  constructor(
    private readonly engine: Engine,
    private variables: readonly IntVar[],
    private readonly score: Score | undefined,
    private readonly chooseValue: ValueChoice,
    private readonly random: Random,
  ) {
    this.firstOpen = engine.cells.make(0);
  }

  /** Takes the variables in order, least value first. */
  static inOrder(engine: Engine, variables: readonly IntVar[], random: Random): ArrayBrancher {
    return new ArrayBrancher(engine, variables, undefined, VALUE_CHOICES.get("indomain_min")!, random);
  }

  /** Replaces the variables. A backjump past this level may make it skip some, so another brancher has to follow. */
  startOn(variables: readonly IntVar[]): void {
    this.variables = variables;
    this.engine.cells.set(this.firstOpen, 0);
  }

  choose(decision: Decision): boolean {
    const { variables, score } = this;
    const { store, cells } = this.engine;
    let first = cells.get(this.firstOpen) | 0;
    if (first >= variables.length) return false;
    while (first < variables.length && store.isFixed(variables[first])) first++;
    cells.set(this.firstOpen, first);
    if (first === variables.length) return false;
    let best = variables[first];
    if (score !== undefined) {
      let bestScore = score(best);
      for (let i = first + 1; i < variables.length; i++) {
        if (store.isFixed(variables[i])) continue;
        const own = score(variables[i]);
        if (own >= bestScore) continue;
        best = variables[i];
        bestScore = own;
      }
    }
    return this.chooseValue(decision, best, store, this.random);
  }
}
