import type { GuardedPrecedence } from "../../groups/structure.js";
import { asVariable, type IntVar, trueValueOf, unsigned } from "../../kernel/types.js";
import type { SearchContext } from "../context.js";

/**
 * The model's optional precedences between decision variables. Keeping the order of tasks rather than their times lets
 * the rest of a schedule close up around the part that is searched.
 */
export class Orders {
  private readonly precedences: GuardedPrecedence[];
  /** The decision variables that they order. */
  readonly timed = new Set<IntVar>();

  constructor(
    private readonly context: SearchContext,
    decisions: readonly IntVar[],
  ) {
    const { store, goal } = context;
    const isDecision = new Set<number>(decisions);
    this.precedences = goal.structure.precedences
      .filter(({ guard }) => store.isOpen(guard))
      .filter(({ x, y }) => isDecision.has(unsigned(x)) || isDecision.has(unsigned(y)));
    for (const { x, y } of this.precedences) {
      for (const even of [unsigned(x), unsigned(y)]) if (isDecision.has(even)) this.timed.add(even);
    }
  }

  /**
   * `kept`, with the timed variables replaced by the guards that order them in the best solution; and the other guards
   * that are true in it.
   */
  loosen(kept: readonly IntVar[]): { kept: IntVar[]; open: IntVar[] } {
    const { timed, context } = this;
    const isOpen = new Uint8Array(context.store.handleCount);
    for (const x of timed) isOpen[unsigned(x)] = 1;
    for (const x of kept) isOpen[unsigned(x)] = 0;
    const loosened = { kept: kept.filter((x) => !timed.has(x)), open: [] as IntVar[] };
    for (const { x, y, guard } of this.precedences) {
      if (context.incumbentValue(asVariable(guard)) !== trueValueOf(guard)) continue;
      (isOpen[unsigned(x)] || isOpen[unsigned(y)] ? loosened.open : loosened.kept).push(asVariable(guard));
    }
    return loosened;
  }
}
