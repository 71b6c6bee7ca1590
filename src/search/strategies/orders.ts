import type { GuardedPrecedence } from "../../groups/structure.js";
import type { IntVar } from "../../kernel/types.js";
import type { Pursuit } from "../pursuit.js";

/**
 * The model's optional precedences between decision variables. Keeping the order of tasks rather than their times lets
 * the rest of a schedule close up around the part that is searched.
 */
export class Orders {
  private readonly precedences: GuardedPrecedence[];
  /** The decision variables that they order. */
  readonly timed = new Set<IntVar>();

  constructor(
    private readonly pursuit: Pursuit,
    decisions: readonly IntVar[],
  ) {
    const { store, goal } = pursuit;
    const isDecision = new Set<number>(decisions);
    this.precedences = goal.structure.precedences
      .filter(({ guard }) => store.isOpen(guard))
      .filter(({ x, y }) => isDecision.has(x & ~1) || isDecision.has(y & ~1));
    for (const { x, y } of this.precedences) {
      for (const even of [x & ~1, y & ~1]) if (isDecision.has(even)) this.timed.add(even as IntVar);
    }
  }

  /**
   * `kept`, with the timed variables replaced by the guards that order them in the best solution; and the other guards
   * that are true in it.
   */
  loosen(kept: readonly IntVar[]): { kept: IntVar[]; open: IntVar[] } {
    const { timed, pursuit } = this;
    const isOpen = new Uint8Array(pursuit.store.handleCount >> 1);
    for (const x of timed) isOpen[x >> 1] = 1;
    for (const x of kept) isOpen[x >> 1] = 0;
    const loosened = { kept: kept.filter((x) => !timed.has(x)), open: [] as IntVar[] };
    for (const { x, y, guard } of this.precedences) {
      const asVariable = guard as number as IntVar;
      if (pursuit.bestValue(asVariable) !== 1 - (guard & 1)) continue;
      (isOpen[x >> 1] || isOpen[y >> 1] ? loosened.open : loosened.kept).push(asVariable);
    }
    return loosened;
  }
}
