import { type Consequences, probe } from "../../groups/probing.js";
import { NO_FACTS } from "../../kernel/explanation.js";
import type { IntVar, Lit } from "../../kernel/types.js";
import type { SearchContext, Steps } from "../context.js";
import { PARAMETERS } from "../parameters.js";
import type { Tactic } from "../tactic.js";

/**
 * Constructive disjunction at the root, with all the model's propagators in every branch. It stands in for the groups
 * that sleep during search, and runs again whenever the root has moved. A bound that all the branches share becomes a
 * fact. One that all but the weakest share becomes a binary clause, which prunes as soon as that branch fails.
 */
export class DisjunctionProbing implements Tactic {
  /** The root's count of changes when the current pass began, and where that pass has got to. */
  private rootChanges = -1;
  private next = 0;
  /** The bound that each clause so far gives a variable without a guard, by variable and guard. */
  private readonly kept = new Map<string, number>();
  private clauseCount = 0;

  constructor(private readonly context: SearchContext) {}

  get share(): number {
    const isDue = this.next > 0 || this.rootChanges !== this.context.store.trail.rootChanges;
    return isDue ? PARAMETERS.disjunctions.share : 0;
  }

  *turn(): Steps {
    const { context } = this;
    const { disjunctions } = context.goal.structure;
    const workLimit = context.work + PARAMETERS.disjunctions.turnWork;
    if (this.next === 0) this.rootChanges = context.store.trail.rootChanges;
    const phases = context.store.lastValue.slice(0, context.store.handleCount);
    do {
      if (!this.probeDisjunction(disjunctions[this.next])) context.engine.isInfeasible = true;
      this.next = (this.next + 1) % disjunctions.length;
      yield* context.backToRoot();
    } while (this.next > 0 && !context.isOver && context.work < workLimit);
    context.store.lastValue.set(phases);
  }

  /** False if the root fails. */
  private probeDisjunction(guards: readonly Lit[]): boolean {
    const { engine, store } = this.context;
    if (guards.some((guard) => store.isTrue(guard))) return true;
    const open = guards.filter((guard) => store.isOpen(guard));
    const probed = open.map((guard) => probe(engine, guard));
    const live = open.flatMap((guard, b) => (probed[b] ? [{ guard, ...probed[b] }] : []));
    if (!open.every((guard, b) => probed[b] || store.setFalse(guard, NO_FACTS))) return false;
    if (live.length < 2) return true;
    const narrowed = new Set([...live[0].bounds.keys(), ...live[1].bounds.keys()]);
    let room = PARAMETERS.disjunctions.clausesEach;
    for (const x of narrowed) {
      const boundIn = ({ bounds }: Consequences): number => bounds.get(x) ?? Infinity;
      const [weakest, second] = live.toSorted((a, b) =>
        boundIn(a) === boundIn(b) ? 0 : boundIn(b) - boundIn(a),
      );
      if (!store.setUb(x, boundIn(weakest), NO_FACTS)) return false;
      // With two branches the clause over the guards does as much.
      if (live.length > 2 && room > 0 && this.keep(x, boundIn(second), weakest.guard)) room--;
    }
    return true;
  }

  /** Adds `guard \/ x <= bound`, if that is news. */
  private keep(x: IntVar, bound: number, guard: Lit): boolean {
    const { store, engine } = this.context;
    const key = `${x} ${guard}`;
    const isNews = bound < Math.min(store.ub(x), this.kept.get(key) ?? Infinity) && bound >= store.lb(x);
    if (!isNews || !store.isOpen(guard) || store.ownerOf(guard) === store.ownerOf(x)) return false;
    if (this.clauseCount++ >= PARAMETERS.disjunctions.mostClauses) return false;
    this.kept.set(key, bound);
    engine.clauses.addBinary(guard, store.le(x, bound));
    return true;
  }
}
