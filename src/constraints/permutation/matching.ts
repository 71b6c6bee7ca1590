import type { PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { Priority, type Reason, Status } from "../../kernel/types.js";
import { ABSENT, type Digraph } from "../shared/digraph.js";

/** In `reasons`: a lazy reason, which this propagator never gives. */
const UNEXPLAINED = 0;

/**
 * Each variable needs a value of its own: removes the choices that are in no such matching (Régin's algorithm).
 * In `choices`, tails are variables and heads are values. A variable leads to the owners of its values, and a choice
 * goes when its owner leads neither back nor to a free value. What the owner leads to is then a Hall set.
 */
export class Matching extends Propagator {
  /** The arc that each variable is matched by. It stays valid on backtracking. */
  private readonly match: Int32Array;
  private readonly owner: Int32Array;
  /** The variables found by `explore`, each with the arc that led to it. */
  private readonly found: Int32Array;
  private foundCount = 0;
  private readonly foundBy: Int32Array;
  private readonly isFound: Uint8Array;
  // Tarjan's strongly connected components.
  private readonly index: Int32Array;
  private readonly low: Int32Array;
  private readonly component: Int32Array;
  private readonly cursor: Int32Array;
  private readonly path: Int32Array;
  private readonly unassigned: Int32Array;
  private readonly leadsToFree: Uint8Array;
  private readonly reasons: Int32Array;

  constructor(
    engine: PropagatorContext,
    private readonly choices: Digraph,
    valueCount: number,
  ) {
    super(engine);
    const count = choices.nodeCount;
    this.match = new Int32Array(count).fill(ABSENT);
    this.owner = new Int32Array(valueCount).fill(ABSENT);
    this.found = new Int32Array(count);
    this.foundBy = new Int32Array(count);
    this.isFound = new Uint8Array(count);
    this.index = new Int32Array(count);
    this.low = new Int32Array(count);
    this.component = new Int32Array(count);
    this.cursor = new Int32Array(count);
    this.path = new Int32Array(count);
    this.unassigned = new Int32Array(count);
    this.leadsToFree = new Uint8Array(count);
    this.reasons = new Int32Array(count);
  }

  get priority(): Priority {
    return Priority.Costly;
  }

  subscribe(): void {
    for (const literal of this.choices.literal) this.wakeOnFalse(literal);
  }

  propagate(): Status {
    if (!this.repair()) return Status.Failed;
    const { store, owner, component, leadsToFree, reasons } = this;
    const { tail, head, literal } = this.choices;
    this.findComponents();
    reasons.fill(UNEXPLAINED);
    let isShared = false;
    for (let arc = 0; arc < literal.length; arc++) {
      const rival = owner[head[arc]];
      if (rival === tail[arc] || store.isFalse(literal[arc])) continue;
      isShared = true;
      if (rival === ABSENT) continue;
      const hallSet = component[rival];
      if (hallSet === component[tail[arc]] || leadsToFree[hallSet]) continue;
      if (reasons[hallSet] === UNEXPLAINED) {
        this.explore(rival);
        reasons[hallSet] = this.confinement();
      }
      if (!store.setFalse(literal[arc], reasons[hallSet])) return Status.Failed;
    }
    return isShared ? Status.Active : Status.Entailed;
  }

  private repair(): boolean {
    const { store, match, owner } = this;
    const { tail, head, literal } = this.choices;
    for (let x = 0; x < match.length; x++) {
      if (match[x] === ABSENT || !store.isFalse(literal[match[x]])) continue;
      owner[head[match[x]]] = ABSENT;
      match[x] = ABSENT;
    }
    for (let x = 0; x < match.length; x++) {
      if (match[x] !== ABSENT) continue;
      let arc = this.explore(x);
      if (arc === ABSENT) return store.fail(this.confinement());
      for (; arc !== ABSENT; arc = this.foundBy[tail[arc]]) {
        match[tail[arc]] = arc;
        owner[head[arc]] = tail[arc];
      }
    }
    return true;
  }

  /** Searches breadth first from `start` for an arc to a free value. */
  private explore(start: number): number {
    const { store, owner, found, isFound } = this;
    const { first, head, literal } = this.choices;
    while (this.foundCount > 0) isFound[found[--this.foundCount]] = 0;
    this.find(start, ABSENT);
    for (let k = 0; k < this.foundCount; k++) {
      for (let arc = first[found[k]]; arc < first[found[k] + 1]; arc++) {
        if (store.isFalse(literal[arc])) continue;
        const next = owner[head[arc]];
        if (next === ABSENT) return arc;
        if (!isFound[next]) this.find(next, arc);
      }
    }
    return ABSENT;
  }

  private find(x: number, arc: number): void {
    this.found[this.foundCount++] = x;
    this.foundBy[x] = arc;
    this.isFound[x] = 1;
  }

  /** Why the variables found have no values but those that they own. */
  private confinement(): Reason {
    const { owner, found, isFound } = this;
    const { first, head, literal } = this.choices;
    const why = this.engine.why.begin();
    for (let k = 0; k < this.foundCount; k++) {
      for (let arc = first[found[k]]; arc < first[found[k] + 1]; arc++) {
        const other = owner[head[arc]];
        if (other === ABSENT || !isFound[other]) why.isFalse(literal[arc]);
      }
    }
    return why.save();
  }

  /** Names each component after its first variable, at which `leadsToFree` then speaks for all of it. */
  private findComponents(): void {
    const { store, owner, index, low, component, cursor, path, unassigned, leadsToFree } = this;
    const { first, head, literal } = this.choices;
    index.fill(ABSENT);
    let visited = 0;
    let waiting = 0;
    for (let start = 0; start < index.length; start++) {
      if (index[start] !== ABSENT) continue;
      path[0] = start;
      for (let depth = 0; depth >= 0;) {
        const x = path[depth];
        if (index[x] === ABSENT) {
          index[x] = low[x] = visited++;
          component[x] = ABSENT;
          cursor[x] = first[x];
          leadsToFree[x] = 0;
          unassigned[waiting++] = x;
        }
        // An arc that leads down is looked at again on the way back.
        let arc = cursor[x];
        for (; arc < first[x + 1]; arc++) {
          if (store.isFalse(literal[arc])) continue;
          const next = owner[head[arc]];
          if (next === ABSENT) leadsToFree[x] = 1;
          else if (index[next] === ABSENT) break;
          else if (component[next] !== ABSENT) leadsToFree[x] |= leadsToFree[component[next]];
          else {
            low[x] = Math.min(low[x], low[next]);
            leadsToFree[x] |= leadsToFree[next];
          }
        }
        cursor[x] = arc;
        if (arc < first[x + 1]) {
          path[++depth] = owner[head[arc]];
          continue;
        }
        depth--;
        if (low[x] === index[x]) while (component[x] === ABSENT) component[unassigned[--waiting]] = x;
      }
    }
  }
}
