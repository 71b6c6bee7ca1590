import type { Engine } from "../../src/kernel/engine.js";
import { explainConflict, explainEvent } from "../../src/kernel/reasons.js";
import { Cause } from "../../src/kernel/trail.js";
import { Flag } from "../../src/kernel/variables.js";
import type { Nogood } from "../../src/learning/nogoods.js";
import type { SearchObserver } from "../../src/search/search.js";

/** The upper bounds at a solution, which fix every global variable, auxiliary ones too. */
export type Witness = Float64Array;

export function witnessOf({ store }: Engine): Witness {
  return store.bounds.slice(0, store.handleCount);
}

/**
 * The checking mode. Watches a search, and throws if an explanation, a conflict or a learnt clause is false of a
 * known solution. (That each fact is true when given is checked by `Explanation` itself, always.)
 */
export class Auditor implements SearchObserver {
  checkedCount = 0;
  private next = 0;

  constructor(
    private readonly engine: Engine,
    private readonly witnesses: readonly Witness[],
  ) {}

  onDecision() {
    this.checkNewEvents();
  }

  onConflict() {
    this.checkNewEvents();
    explainConflict(this.engine);
    this.refute("a conflict", this.engine.store.refusedCause, () => true);
  }

  onNogood({ literals, size }: Nogood) {
    const clause = [...literals.subarray(0, size)];
    if (clause.some((literal) => this.engine.store.flags[literal] & Flag.Local))
      throw new Error("a local atom was learnt");
    const cutsOff = (witness: Witness) => clause.every((literal) => this.holds(witness, literal, 0));
    if (this.witnesses.some(cutsOff)) throw new Error("a learnt clause cuts off a known solution");
  }

  onBacktrack() {
    this.next = Math.min(this.next, this.engine.store.trail.size);
  }

  private checkNewEvents() {
    const { store, why } = this.engine;
    const trail = store.trail;
    for (; this.next < trail.size; this.next++) {
      const event = this.next;
      const s = trail.subject[event];
      const cause = trail.cause[event];
      if (cause === Cause.Decision || cause === Cause.Given || store.flags[s] & Flag.Local) continue;
      // Both the strongest and the weakest thing that analysis could ask of this event.
      const asked =
        store.flags[s] & Flag.Boolean ? [0] : [trail.askedBound[event], trail.oldBound[event] - 1];
      for (const needed of new Set(asked)) {
        why.begin();
        explainEvent(this.engine, event, needed);
        this.refute("an explanation", cause, (witness) => !this.holds(witness, s, needed));
      }
    }
  }

  /** Throws if a solution has all the facts in `why` and is a counterexample. Local facts are explained away first. */
  private refute(what: string, cause: number, isCounterexample: (witness: Witness) => boolean) {
    const { store, why } = this.engine;
    const facts: [number, number][] = [];
    const seen = new Set<string>();
    for (let i = 0; i < why.size; i++) {
      const [event, needed] = [why.events[i], why.bounds[i]];
      const s = store.trail.subject[event];
      if (!(store.flags[s] & Flag.Local)) facts.push([s, needed]);
      else if (seen.size < seen.add(`${event} ${needed}`).size) explainEvent(this.engine, event, needed);
    }
    this.checkedCount++;
    if (
      !this.witnesses.some(
        (w) => isCounterexample(w) && facts.every(([s, needed]) => this.holds(w, s, needed)),
      )
    )
      return;
    const author = this.engine.propagators[cause]?.constructor.name ?? `cause ${cause}`;
    throw new Error(`${what} by ${author} is false of a known solution`);
  }

  /** Whether `s <= needed` in the solution; for a literal, whether it is false. */
  private holds(witness: Witness, s: number, needed: number): boolean {
    const { flags, base, constant } = this.engine.store;
    if (flags[s] & Flag.Atom) return witness[base[s]] > constant[s];
    if (flags[s] & (Flag.Equality | Flag.Gap)) {
      const isInside = witness[base[s]] <= constant[s & ~1] && -witness[base[s]] <= constant[s | 1];
      return isInside === Boolean(s & 1);
    }
    return witness[s] <= (flags[s] & Flag.Boolean ? -(s & 1) : needed);
  }
}
