import type { PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, Priority, type Reason, Status } from "../../kernel/types.js";
import { ABSENT, type Digraph } from "../shared/digraph.js";

/** The closure takes time cubic in the number of values. */
export const MOST_FLOW_VALUES = 512;

/**
 * Removes the choices that are in no assignment whose counts are all within their bounds. In `choices`, tails are
 * variables and heads are values. It keeps one such assignment. A value leads to another if one of its variables could
 * move there; it leads to the hub if it has room, and the hub leads to it if it has a variable to spare.
 * A variable can move to a value only if that leads back to its own.
 */
export class CardinalityFlow extends Propagator {
  /** The arc that each variable takes. It stays valid on backtracking. */
  private readonly taken: Int32Array;
  private readonly load: Int32Array;
  /** The variables of each value, as linked lists. */
  private readonly firstHolder: Int32Array;
  private readonly nextHolder: Int32Array;
  private readonly queue: Int32Array;
  private readonly reachedBy: Int32Array;
  /** A bit set for each value and the hub: what it leads to. One more is for searches. */
  private readonly leadsTo: Int32Array;
  private readonly words: number;
  private readonly hub: number;

  constructor(
    engine: PropagatorContext,
    private readonly choices: Digraph,
    private readonly counts: readonly IntVar[],
  ) {
    super(engine);
    this.hub = counts.length;
    this.words = (this.hub >> 5) + 1;
    this.taken = new Int32Array(choices.nodeCount).fill(ABSENT);
    this.nextHolder = new Int32Array(choices.nodeCount);
    this.load = new Int32Array(this.hub);
    this.firstHolder = new Int32Array(this.hub);
    this.queue = new Int32Array(this.hub);
    this.reachedBy = new Int32Array(this.hub);
    this.leadsTo = new Int32Array((this.hub + 2) * this.words);
  }

  get priority(): Priority {
    return Priority.Costly;
  }

  subscribe(): void {
    for (const literal of this.choices.literal) this.wakeOnFalse(literal);
    for (const count of this.counts) this.wakeOnBounds(count);
  }

  propagate(): Status {
    if (!this.repair()) return Status.Failed;
    const { store, taken } = this;
    const { tail, head, literal } = this.choices;
    this.close();
    let isOpen = false;
    for (let arc = 0; arc < literal.length; arc++) {
      if (arc === taken[tail[arc]] || store.isFalse(literal[arc])) continue;
      isOpen = true;
      if (this.leads(head[arc], head[taken[tail[arc]]])) continue;
      if (!store.setFalse(literal[arc], this.confinement(head[arc]))) return Status.Failed;
    }
    return isOpen ? Status.Active : Status.Entailed;
  }

  private repair(): boolean {
    const { store, taken, load, counts, hub } = this;
    const { first, head, literal } = this.choices;
    load.fill(0);
    for (let x = 0; x < taken.length; x++) {
      if (taken[x] === ABSENT || store.isFalse(literal[taken[x]])) {
        let arc = first[x];
        while (arc < first[x + 1] && store.isFalse(literal[arc])) arc++;
        if (arc === first[x + 1]) return this.failEmpty(x);
        taken[x] = arc;
      }
      load[head[taken[x]]]++;
    }
    for (let v = 0; v < hub; v++) {
      while (load[v] > store.ub(counts[v]))
        if (!this.shift(v, hub)) return store.fail(this.confinement(hub + 1));
    }
    for (let v = 0; v < hub; v++) {
      while (load[v] < store.lb(counts[v]))
        if (!this.shift(hub, v)) return store.fail(this.confinement(hub + 1));
    }
    return true;
  }

  private failEmpty(x: number): false {
    const { first, literal } = this.choices;
    const why = this.engine.why.begin();
    for (let arc = first[x]; arc < first[x + 1]; arc++) why.isFalse(literal[arc]);
    return this.store.fail(why.save());
  }

  /** Moves one unit of load along a shortest path. If there is none, the spare bit set has all that was reached. */
  private shift(source: number, target: number): boolean {
    const { store, taken, load, counts, hub, queue, reachedBy, firstHolder, nextHolder } = this;
    const { first, head, literal } = this.choices;
    const reached = hub + 1;
    firstHolder.fill(ABSENT);
    for (let x = 0; x < taken.length; x++) {
      nextHolder[x] = firstHolder[head[taken[x]]];
      firstHolder[head[taken[x]]] = x;
    }
    this.leadsTo.fill(0, reached * this.words);
    this.link(reached, source);
    let size = 0;
    for (let v = 0; v < hub; v++) {
      if (source === hub ? load[v] <= store.lb(counts[v]) : v !== source) continue;
      this.link(reached, v);
      reachedBy[(queue[size++] = v)] = ABSENT;
    }
    for (let k = 0; k < size; k++) {
      for (let x = firstHolder[queue[k]]; x !== ABSENT; x = nextHolder[x]) {
        for (let arc = first[x]; arc < first[x + 1]; arc++) {
          const v = head[arc];
          if (this.leads(reached, v) || store.isFalse(literal[arc])) continue;
          this.link(reached, v);
          reachedBy[(queue[size++] = v)] = arc;
          if (target === hub ? load[v] < store.ub(counts[v]) : v === target) return this.moveTowards(v);
        }
      }
    }
    return false;
  }

  private moveTowards(v: number): true {
    const { taken, load, reachedBy } = this;
    const { tail, head } = this.choices;
    load[v]++;
    for (let arc = reachedBy[v]; arc !== ABSENT; arc = reachedBy[v]) {
      v = head[taken[tail[arc]]];
      taken[tail[arc]] = arc;
    }
    load[v]--;
    return true;
  }

  /** Fills `leadsTo` by Warshall's algorithm. */
  private close(): void {
    const { store, taken, load, counts, hub, leadsTo, words } = this;
    const { tail, head, literal } = this.choices;
    leadsTo.fill(0);
    for (let arc = 0; arc < literal.length; arc++) {
      if (!store.isFalse(literal[arc])) this.link(head[taken[tail[arc]]], head[arc]);
    }
    for (let v = 0; v < hub; v++) {
      this.link(v, v);
      if (load[v] < store.ub(counts[v])) this.link(v, hub);
      if (load[v] > store.lb(counts[v])) this.link(hub, v);
    }
    for (let via = 0; via <= hub; via++) {
      for (let v = 0; v <= hub; v++) {
        if (!this.leads(v, via)) continue;
        for (let word = 0; word < words; word++) leadsTo[v * words + word] |= leadsTo[via * words + word];
      }
    }
  }

  /**
   * Why the values that `set` leads to can take no more variables: their own cannot leave, and either they are
   * full or the other values have none to spare.
   */
  private confinement(set: number): Reason {
    const { taken, counts, hub } = this;
    const { first, head, literal } = this.choices;
    const why = this.engine.why.begin();
    for (let x = 0; x < taken.length; x++) {
      if (!this.leads(set, head[taken[x]])) continue;
      for (let arc = first[x]; arc < first[x + 1]; arc++)
        if (!this.leads(set, head[arc])) why.isFalse(literal[arc]);
    }
    const hasHub = this.leads(set, hub);
    for (let v = 0; v < hub; v++) {
      if (this.leads(set, v) === hasHub) continue;
      if (hasHub) why.lb(counts[v]);
      else why.ub(counts[v]);
    }
    return why.save();
  }

  private link(set: number, v: number): void {
    this.leadsTo[set * this.words + (v >> 5)] |= 1 << v;
  }

  private leads(set: number, v: number): boolean {
    return (this.leadsTo[set * this.words + (v >> 5)] & (1 << v)) !== 0;
  }
}
