import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, type Lit, Priority, Status } from "../../kernel/types.js";
import { ABSENT } from "../shared/digraph.js";

/**
 * Keeps a chain of fixed successors from closing while a node outside it must be visited, and skips every node
 * outside a cycle that has closed. That the successors differ is left to others.
 */
export class Subtours extends Propagator {
  /** ABSENT unless fixed to another node. */
  private readonly next: Int32Array;
  private readonly hasPredecessor: Uint8Array;
  /** The start of the chain that each node was found on. */
  private readonly chainOf: Int32Array;

  constructor(
    engine: PropagatorContext,
    private readonly successors: readonly IntVar[],
    private readonly skipped: readonly Lit[],
  ) {
    super(engine);
    this.next = new Int32Array(successors.length);
    this.hasPredecessor = new Uint8Array(successors.length);
    this.chainOf = new Int32Array(successors.length);
  }

  get priority(): Priority {
    return Priority.Linear;
  }

  subscribe(): void {
    for (const x of this.successors) this.wakeOnFix(x);
    for (const literal of this.skipped) this.wakeOnFalse(literal);
  }

  propagate(): Status {
    const { store, successors, next, hasPredecessor, chainOf } = this;
    let isFixed = true;
    hasPredecessor.fill(0);
    for (let node = 0; node < next.length; node++) {
      next[node] = chainOf[node] = ABSENT;
      if (!store.isFixed(successors[node])) isFixed = false;
      else if (store.ub(successors[node]) !== node)
        hasPredecessor[(next[node] = store.ub(successors[node]))] = 1;
    }
    for (let node = 0; node < next.length; node++) {
      if (next[node] !== ABSENT && !hasPredecessor[node] && !this.keepOpen(node)) return Status.Failed;
    }
    for (let node = 0; node < next.length; node++) {
      if (next[node] === ABSENT || chainOf[node] !== ABSENT) continue;
      if (next[this.follow(node)] === node && !this.skipOutside(node)) return Status.Failed;
    }
    return isFixed ? Status.Entailed : Status.Active;
  }

  /** Marks the chain from `start`, and returns its last node. */
  private follow(start: number): number {
    const { next, chainOf } = this;
    let node = start;
    chainOf[node] = start;
    while (next[node] !== ABSENT && chainOf[next[node]] === ABSENT) chainOf[(node = next[node])] = start;
    return node;
  }

  private keepOpen(start: number): boolean {
    const { store, successors, skipped, chainOf } = this;
    const end = this.follow(start);
    if (!store.has(successors[end], start)) return true;
    for (let node = 0; node < skipped.length; node++) {
      if (chainOf[node] === start || !store.isFalse(skipped[node])) continue;
      return store.remove(successors[end], start, this.links(start, end).isFalse(skipped[node]).save());
    }
    return true;
  }

  private skipOutside(start: number): boolean {
    const { store, skipped, chainOf } = this;
    const reason = this.links(start, start).save();
    for (let node = 0; node < skipped.length; node++) {
      if (chainOf[node] !== start && !store.setTrue(skipped[node], reason)) return false;
    }
    return true;
  }

  /** Begins an explanation with the successors from `start` to `end`. */
  private links(start: number, end: number): Explainer {
    const why = this.engine.why.begin();
    let node = start;
    do why.fixed(this.successors[node]);
    while ((node = this.next[node]) !== end);
    return why;
  }
}
