// Catches a cycle of precedences as it closes, long before the watchdog would, and explains it by its guards.
import type { Explainer } from "../../kernel/access.js";
import type { Engine } from "../../kernel/engine.js";
import { ROOT_EVENT } from "../../kernel/trail.js";
import { type IntVar, minus } from "../../kernel/types.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";

/** `x + other <= limit`, where neither is a view. */
export interface Link {
  readonly other: IntVar;
  readonly limit: number;
}

/** A propagator that can act as a precedence. */
export interface Linker {
  /** A link that it enforces now and that bounds `x` from above, if any. Adds to `why` the facts that it rests on. */
  linkOf(x: IntVar, why: Explainer): Link | undefined;
}

const LONGEST_CYCLE = 256;

/** The propagator that last lowered `x` on this level, or a negative number. */
export function moverOf({ store }: Engine, x: IntVar): number {
  const { trail } = store;
  const event = store.lastEvent[x];
  return event !== ROOT_EVENT && trail.levelOf[event] === trail.level ? trail.cause[event] : -1;
}

/**
 * Follows the link that last lowered `start`, then the one behind that, and so on. True if they come round with limits
 * that add up to less than nothing. `engine.why` then holds their conditions, which are a better nogood than any bounds.
 */
export function closesCycle(engine: Engine, start: IntVar): boolean {
  const why = engine.why.begin();
  let total = 0;
  for (let x = start, length = 0; length < LONGEST_CYCLE && Math.abs(total) <= LARGEST_BOUND; length++) {
    const mover = moverOf(engine, x);
    const link = mover < 0 ? undefined : (engine.propagators[mover] as Partial<Linker>).linkOf?.(x, why);
    if (link === undefined) return false;
    total += link.limit;
    x = minus(link.other);
    if (x === start) return total < 0;
    if (!engine.store.isInteger(x)) return false;
  }
  return false;
}
