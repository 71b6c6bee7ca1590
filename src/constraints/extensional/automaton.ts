import { IntSet } from "../../kernel/int-set.js";
import type { Store } from "../../kernel/store.js";
import type { IntVar } from "../../kernel/types.js";
import { Alphabet } from "./alphabet.js";
import { type Arc, type Diagram, unroll } from "./diagram.js";

/** A finite automaton with states from 1. Its matrices have a row for each state and a column for each letter. */
export class Automaton {
  private readonly letterCount: number;

  /** A transition is a set of states, or one state, or 0 for none. The letters are a range. */
  constructor(
    private readonly stateCount: number,
    private readonly letters: IntSet,
    private readonly transitions: readonly (number | IntSet)[],
    private readonly start: number,
    private readonly finals: IntSet,
    private readonly costs?: readonly number[],
  ) {
    this.letterCount = letters.size;
  }

  /** What is malformed, if anything. */
  fault(): string | undefined {
    const { stateCount, transitions, costs } = this;
    const size = stateCount * this.letterCount;
    if (this.letters.isEmpty || !this.letters.isRange)
      return "the alphabet must be a range that is not empty";
    if (this.start < 1 || this.start > stateCount) return `the start state must be in 1..${stateCount}`;
    if (transitions.length !== size) return `expected ${size} transitions, not ${transitions.length}`;
    if (costs && costs.length !== size) return `expected ${size} costs, not ${costs.length}`;
    const isStray = (to: number | IntSet): boolean =>
      typeof to === "number" ? to < 0 || to > stateCount : to.min < 1 || to.max > stateCount;
    return transitions.some(isStray) ? `a transition leads outside the states 1..${stateCount}` : undefined;
  }

  /** The cost of a run that accepts `word`; undefined if there is none. */
  costOf(word: readonly number[]): number | undefined {
    let costTo = new Map([[this.start, 0]]);
    for (const letter of word) {
      if (!this.letters.has(letter)) return undefined;
      const next = new Map<number, number>();
      for (const [state, cost] of costTo) {
        for (const arc of this.arcs(state, [letter])) next.set(arc.to, cost + arc.cost);
      }
      costTo = next;
    }
    return [...costTo].find(([state]) => this.finals.has(state))?.[1];
  }

  diagram(store: Store, variables: readonly IntVar[]): Diagram {
    const letters = variables.map((x) => store.domain(x).intersect(this.letters).values());
    return unroll<number>(
      variables.map((x, i) => Alphabet.ofValues(x, letters[i])),
      {
        start: this.start,
        arcs: (layer, state) => this.arcs(state, letters[layer]),
        accepts: (state) => this.finals.has(state),
        key: (state) => state,
      },
    );
  }

  private arcs(state: number, letters: readonly number[]): Arc[] {
    const arcs: Arc[] = [];
    letters.forEach((letter, symbol) => {
      const entry = (state - 1) * this.letterCount + (letter - this.letters.min);
      const target = this.transitions[entry];
      const cost = this.costs?.[entry] ?? 0;
      if (target instanceof IntSet) for (const to of target.values()) arcs.push({ symbol, to, cost });
      else if (target !== 0) arcs.push({ symbol, to: target, cost });
    });
    return arcs;
  }
}
