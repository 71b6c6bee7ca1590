import type { Engine } from "../kernel/engine.js";
import type { IntVar } from "../kernel/types.js";
import type { Brancher, Decision } from "./brancher.js";

/** Gives variables suggested values, in order, and passes over each value that is no longer possible. */
export class HintBrancher implements Brancher {
  variables: readonly IntVar[] = [];
  values: readonly number[] = [];
  /** A cell: the hints before this one are dealt with. */
  private readonly next: number;

  constructor(private readonly engine: Engine) {
    this.next = engine.cells.make(0);
  }

  /** Only at the root, unless there are no hints. */
  suggest(variables: readonly IntVar[], values: readonly number[]): this {
    this.variables = variables;
    this.values = values;
    this.engine.cells.set(this.next, 0);
    return this;
  }

  choose(decision: Decision): boolean {
    const { variables, values } = this;
    const { store, cells } = this.engine;
    let i = cells.get(this.next) | 0;
    while (i < variables.length && (store.isFixed(variables[i]) || !store.has(variables[i], values[i]))) i++;
    cells.set(this.next, i);
    return i < variables.length && decision.towards(variables[i], values[i]);
  }
}
