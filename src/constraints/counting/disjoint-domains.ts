import type { PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, type Lit, Priority, Status } from "../../kernel/types.js";
import type { Digraph } from "../shared/digraph.js";
import { PruningThrottle } from "../shared/throttle.js";

/** What is known of a value during a run: it is used, or free, or else claimed by the variable with that number. */
const USED = -1;
const FREE = -2;

/**
 * A redundant lower bound on the number of distinct values: those known to be used, and one more for each of some
 * variables whose domains avoid those and each other. In `choices`, tails are variables and heads are values.
 * When the bound meets the limit, no other value can be used.
 */
export class DisjointDomains extends Propagator {
  private readonly claim: Int32Array;
  /** The variables, kept sorted by the size of their domains, since small ones leave room for more. */
  private readonly order: Int32Array;
  private readonly sizes: Int32Array;
  private readonly chosen: Int32Array;
  private readonly throttle = new PruningThrottle();

  constructor(
    engine: PropagatorContext,
    private readonly choices: Digraph,
    private readonly isUsed: readonly Lit[],
    private readonly count: IntVar,
  ) {
    super(engine);
    this.claim = new Int32Array(isUsed.length);
    this.order = new Int32Array(choices.nodeCount).map((_, x) => x);
    this.sizes = new Int32Array(choices.nodeCount);
    this.chosen = new Int32Array(choices.nodeCount);
  }

  get priority(): Priority {
    return Priority.Costly;
  }

  subscribe(): void {
    for (const literal of this.choices.literal) this.wakeOnFalse(literal);
    for (const literal of this.isUsed) this.wakeOnTrue(literal);
    this.wakeOnUb(this.count);
  }

  propagate(): Status {
    const { store, claim, isUsed, count, chosen, throttle } = this;
    if (throttle.skips(this.engine.level)) return Status.Active;
    let usedCount = 0;
    for (let v = 0; v < claim.length; v++) {
      claim[v] = store.isTrue(isUsed[v]) ? USED : FREE;
      if (claim[v] === USED) usedCount++;
    }
    const chosenCount = this.choose();
    const least = usedCount + chosenCount;
    let prunes = least > store.lb(count);
    for (let v = 0; v < claim.length && !prunes && least === store.ub(count); v++) {
      prunes = claim[v] === FREE && store.isOpen(isUsed[v]);
    }
    throttle.record(prunes && least >= store.ub(count));
    if (!prunes) return Status.Active;
    const { first, head, literal } = this.choices;
    const why = this.engine.why.begin();
    for (let v = 0; v < claim.length; v++) if (claim[v] === USED) why.isTrue(isUsed[v]);
    for (let k = 0; k < chosenCount; k++) {
      const x = chosen[k];
      for (let arc = first[x]; arc < first[x + 1]; arc++) {
        if (claim[head[arc]] === x) continue;
        // One fact about the value often serves many variables.
        why.isFalse(store.isFalse(isUsed[head[arc]]) ? isUsed[head[arc]] : literal[arc]);
      }
    }
    if (least > store.lb(count))
      return store.setLb(count, least, why.save()) ? Status.Unfinished : Status.Failed;
    const reason = why.ub(count).save();
    for (let v = 0; v < claim.length; v++) {
      if (claim[v] === FREE && !store.setFalse(isUsed[v], reason)) return Status.Failed;
    }
    return Status.Active;
  }

  /** Greedily fills `chosen` and `claim`, and returns how many variables it chose. */
  private choose(): number {
    const { store, claim, order, sizes, chosen } = this;
    const { first, head, literal } = this.choices;
    for (let k = 0; k < order.length; k++) {
      const x = order[k];
      sizes[x] = 0;
      for (let arc = first[x]; arc < first[x + 1]; arc++) if (!store.isFalse(literal[arc])) sizes[x]++;
      let place = k;
      for (; place > 0 && sizes[order[place - 1]] > sizes[x]; place--) order[place] = order[place - 1];
      order[place] = x;
    }
    let chosenCount = 0;
    for (let k = 0; k < order.length; k++) {
      const x = order[k];
      let arc = first[x];
      while (arc < first[x + 1] && (claim[head[arc]] === FREE || store.isFalse(literal[arc]))) arc++;
      if (arc < first[x + 1]) continue;
      for (arc = first[x]; arc < first[x + 1]; arc++) if (!store.isFalse(literal[arc])) claim[head[arc]] = x;
      chosen[chosenCount++] = x;
    }
    return chosenCount;
  }
}
