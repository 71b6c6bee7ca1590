import type { GuardedPrecedence } from "../../groups/structure.js";
import type { Store } from "../../kernel/store.js";
import { asVariable, type IntVar, trueValueOf, unsigned } from "../../kernel/types.js";
import type { Solution } from "./solution.js";

/**
 * The model's optional precedences between decision variables. Keeping the order of tasks rather than their times lets
 * the rest of a schedule close up around the part that is searched.
 */
export class Orders {
  private readonly precedences: GuardedPrecedence[];
  /** The decision variables that they order. */
  readonly timed = new Set<IntVar>();

  constructor(
    private readonly store: Store,
    precedences: readonly GuardedPrecedence[],
    decisions: readonly IntVar[],
  ) {
    const isDecision = new Set<number>(decisions);
    this.precedences = precedences
      .filter(({ guard }) => store.isOpen(guard))
      .filter(({ x, y }) => isDecision.has(unsigned(x)) || isDecision.has(unsigned(y)));
    for (const { x, y } of this.precedences) {
      for (const even of [unsigned(x), unsigned(y)]) if (isDecision.has(even)) this.timed.add(even);
    }
  }

  /** `kept`, with the timed variables replaced by the guards that order them in `solution`. */
  loosen(kept: readonly IntVar[], solution: Solution): IntVar[] {
    const { timed } = this;
    const isOpen = new Uint8Array(this.store.handleCount);
    for (const x of timed) isOpen[x] = 1;
    for (const x of kept) isOpen[x] = 0;
    const loosened = kept.filter((x) => !timed.has(x));
    for (const { x, y, guard } of this.precedences) {
      const holds = solution.valueOf(asVariable(guard)) === trueValueOf(guard);
      if (holds && !isOpen[unsigned(x)] && !isOpen[unsigned(y)]) loosened.push(asVariable(guard));
    }
    return loosened;
  }
}
