import { grown } from "./arrays.js";
import type { Explanation } from "./explanation.js";
import { PairLists } from "./pair-lists.js";
import type { Store } from "./store.js";
import { Cause, ROOT_EVENT } from "./trail.js";
import type { Lit } from "./types.js";

/** A clause is a position in the arena: these words, then its literals. The first two literals are watched. */
export const enum ClauseField {
  Size,
  /** Where the search for a new watch stopped last time. */
  Resume,
  /** The owner's number for a learnt clause, or a ClauseTag. */
  Tag,
  Literals,
}

export const enum ClauseTag {
  Permanent = -1,
  Deleted = -2,
}

/** In a watch, in place of the clause: the blocker is the other literal of a binary clause. */
const BINARY = -1;

/** Clauses, and unit propagation over them. */
export class Clauses {
  arena = new Int32Array(1024);
  /** For each literal, the (clause, blocker) pairs to visit when it becomes false. */
  readonly watches = new PairLists();
  /** The first of the store's changes that has not been propagated. */
  head = 0;
  used = 0;
  /** The clauses before this one never move, except to be simplified. */
  private firstLearnt = Infinity;

  constructor(private readonly store: Store) {}

  addBinary(a: number, b: number): void {
    this.watches.reserve(this.store.handleCount);
    this.watches.push(a, BINARY, b);
    this.watches.push(b, BINARY, a);
  }

  /** Adds the first `size` of `literals`, which are two or more, and watches the first two. */
  add(literals: ArrayLike<number>, size: number, tag: number): number {
    const clause = this.used;
    this.used += ClauseField.Literals + size;
    if (this.used > this.arena.length) this.arena = grown(this.arena, this.used);
    const arena = this.arena;
    for (let i = 0; i < size; i++) arena[clause + ClauseField.Literals + i] = literals[i];
    this.watches.reserve(this.store.handleCount);
    this.open(clause, size, tag);
    return clause;
  }

  /** Propagates the store's changes to a fixpoint. False on conflict. */
  propagate(): boolean {
    const { store, watches } = this;
    watches.reserve(store.handleCount);
    const spans = watches.spans;
    while (this.head < store.changedCount) {
      const falsified = store.changed[this.head++];
      if (spans[2 * falsified] !== spans[2 * falsified + 1] && !this.visit(falsified)) return false;
    }
    return true;
  }

  /** A clause implies its first literal because the others are false. */
  explain(clause: number, why: Explanation): void {
    const arena = this.arena;
    const end = clause + ClauseField.Literals + arena[clause + ClauseField.Size];
    for (let i = clause + ClauseField.Literals + 1; i < end; i++) why.isFalse(arena[i] as Lit);
  }

  /**
   * Frees the deleted clauses, none of which may be the reason for an event, and tells `moved` where each learnt
   * clause that stays now is. With `simplifies`, which needs a fixpoint of the root, it also frees satisfied clauses
   * and drops false literals.
   */
  collect(simplifies: boolean, moved: (tag: number, clause: number) => void): void {
    const { arena } = this;
    const truth = this.store.truth;
    const first = simplifies ? 0 : Math.min(this.firstLearnt, this.used);
    this.watches.filter((key, clause, other) =>
      clause === BINARY ? !simplifies || (truth[key] | truth[other]) === 0 : clause < first,
    );
    this.firstLearnt = Infinity;
    let used = first;
    for (let clause = first, next; clause < this.used; clause = next) {
      const tag = arena[clause + ClauseField.Tag];
      next = clause + ClauseField.Literals + arena[clause + ClauseField.Size];
      if (tag === ClauseTag.Deleted) continue;
      let size = 0;
      for (let i = clause + ClauseField.Literals; i < next && size >= 0; i++) {
        if (!simplifies || truth[arena[i]] === 0) arena[used + ClauseField.Literals + size++] = arena[i];
        else if (truth[arena[i]] > 0) size = -1;
      }
      if (size < 0) continue;
      this.open(used, size, tag);
      this.redirectReason(clause, used);
      if (tag >= 0) moved(tag, used);
      used += ClauseField.Literals + size;
    }
    this.used = used;
  }

  /** Takes a learnt clause out of use at once. It must be the reason for no event. `collect` frees its room. */
  remove(clause: number): void {
    const { arena, watches } = this;
    watches.remove(arena[clause + ClauseField.Literals], clause);
    watches.remove(arena[clause + ClauseField.Literals + 1], clause);
    arena[clause + ClauseField.Tag] = ClauseTag.Deleted;
  }

  /** Marks, at its even handle, each literal that some clause mentions. */
  markLiterals(isUsed: Uint8Array): void {
    const { arena, watches } = this;
    for (let clause = 0; clause < this.used;) {
      const end = clause + ClauseField.Literals + arena[clause + ClauseField.Size];
      for (clause += ClauseField.Literals; clause < end; clause++) isUsed[arena[clause] & ~1] = 1;
    }
    watches.reserve(this.store.handleCount);
    for (let literal = 0; literal < this.store.handleCount; literal++) {
      if (watches.length(literal) > 0) isUsed[literal & ~1] = 1;
    }
  }

  private redirectReason(from: number, to: number): void {
    const { truth, lastEvent, trail } = this.store;
    const implied = this.arena[to + ClauseField.Literals];
    const event = truth[implied] > 0 ? lastEvent[implied ^ 1] : ROOT_EVENT;
    if (event !== ROOT_EVENT && trail.cause[event] === Cause.Clause && trail.payload[event] === from) {
      trail.payload[event] = to;
    }
  }

  /** Gives a clause whose literals are in place its header and its watches. */
  private open(clause: number, size: number, tag: number): void {
    this.arena[clause + ClauseField.Size] = size;
    this.arena[clause + ClauseField.Resume] = 2;
    this.arena[clause + ClauseField.Tag] = tag;
    if (tag >= 0 && clause < this.firstLearnt) this.firstLearnt = clause;
    const first = this.arena[clause + ClauseField.Literals];
    const second = this.arena[clause + ClauseField.Literals + 1];
    this.watches.push(first, clause, second);
    this.watches.push(second, clause, first);
  }

  /** Visits the clauses that watch a literal that became false. */
  private visit(falsified: number): boolean {
    const { store, watches, arena } = this;
    const truth = store.truth;
    let data = watches.data;
    const end = watches.spans[2 * falsified + 1];
    let read = watches.spans[2 * falsified];
    let write = read;
    let consistent = true;
    while (read < end) {
      const clause = data[read];
      let other = data[read + 1];
      read += 2;
      if (truth[other] <= 0) {
        if (clause === BINARY) {
          consistent = store.falsify(other ^ 1, Cause.Binary, falsified);
        } else {
          const first = clause + ClauseField.Literals;
          other = arena[first] ^ arena[first + 1] ^ falsified;
          if (truth[other] <= 0) {
            arena[first] = other;
            const position = findWatch(arena, truth, clause);
            if (position >= 0) {
              const replacement = (arena[first + 1] = arena[position]);
              arena[position] = falsified;
              watches.push(replacement, clause, other);
              data = watches.data;
              continue;
            }
            arena[first + 1] = falsified;
            consistent = store.falsify(other ^ 1, Cause.Clause, clause);
          }
        }
      }
      data[write] = clause;
      data[write + 1] = other;
      write += 2;
      if (!consistent) break;
    }
    while (read < end) data[write++] = data[read++];
    watches.spans[2 * falsified + 1] = write;
    return consistent;
  }
}

/** The position in the arena of an unwatched literal of `clause` that is not false, or -1. */
function findWatch(arena: Int32Array, truth: Int8Array, clause: number): number {
  const first = clause + ClauseField.Literals;
  const end = first + arena[clause + ClauseField.Size];
  const resume = first + arena[clause + ClauseField.Resume];
  let position = resume;
  while (position < end && truth[arena[position]] < 0) position++;
  if (position === end) {
    position = first + 2;
    while (position < resume && truth[arena[position]] < 0) position++;
    if (position === resume) return -1;
  }
  arena[clause + ClauseField.Resume] = position - first;
  return position;
}
