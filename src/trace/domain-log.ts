import { appendTo } from "../kernel/arrays.js";
import type { IntSet } from "../kernel/int-set.js";
import type { Store } from "../kernel/store.js";
import type { IntVar } from "../kernel/types.js";
import type { Change, TracedVariable, ValueNames } from "./format.js";

/** A variable whose domain is followed. It enters the trace when it is first mentioned. */
export interface Watch {
  readonly x: IntVar;
  readonly role: TracedVariable["role"];
  readonly isBoolean: boolean;
  readonly valueNames?: ValueNames;
  readonly name: () => string;
  /** Called in place of writing a change down, for a variable that the trace hides. */
  readonly onNarrowed?: () => void;
  /** As the trace last told it. */
  domain: IntSet;
  position?: number;
}

/** Finds out which watched domains have changed since it last looked. */
export class DomainLog {
  /** By the even handle whose events they follow. */
  private readonly watches = new Map<number, Watch[]>();
  private readonly suspects = new Set<Watch>();
  /** What changed below the root, and so may come back. */
  private readonly narrowed: { readonly watch: Watch; readonly level: number }[] = [];
  private seenEvents = 0;
  private seenChanges = 0;
  private seenRootChanges = 0;

  constructor(
    private readonly store: Store,
    private readonly introduce: (variable: TracedVariable) => number,
  ) {}

  /** Only at the root. */
  watch(watch: Watch): Watch {
    const { store } = this;
    const owner = store.ownerOf(watch.x);
    // A hole made at the root leaves no event, and is announced only on a signal.
    const keys = store.isInteger(owner) ? [owner, store.signalOf(owner)] : [owner];
    for (const key of keys) appendTo(this.watches, key, watch);
    this.suspects.add(watch);
    return watch;
  }

  positionOf(watch: Watch): number {
    const { role, isBoolean, valueNames, domain } = watch;
    return (watch.position ??= this.introduce({
      name: watch.name(),
      role,
      isBoolean,
      valueNames,
      domain: domain.edges,
    }));
  }

  /** The store's list of changes is whole only within a run; between runs the engine has emptied it. */
  takeChanges(isInRun: boolean): Change[] {
    const { trail, changed, changedCount } = this.store;
    for (; this.seenEvents < trail.size; this.seenEvents++) this.suspect(trail.subject[this.seenEvents]);
    if (trail.level === 0 && isInRun) {
      for (let i = this.seenChanges; i < changedCount; i++) this.suspect(changed[i]);
    } else if (trail.rootChanges !== this.seenRootChanges) {
      for (const key of this.watches.keys()) this.suspect(key);
    }
    this.seenChanges = changedCount;
    this.seenRootChanges = trail.rootChanges;
    return this.compare(this.suspects, true);
  }

  /** Just after a decision on `x`: its own changes, without those that clauses have made since. */
  takeDecision(x: IntVar): Change[] {
    return this.compare(new Set(this.watches.get(this.store.ownerOf(x))), true);
  }

  /** Just after backtracking: the domains that have come back. */
  takeRestored(): Change[] {
    const { narrowed, store } = this;
    const restored = new Set<Watch>();
    while (narrowed.length > 0 && narrowed.at(-1)!.level > store.trail.level)
      restored.add(narrowed.pop()!.watch);
    this.seenEvents = store.trail.size;
    return this.compare(restored, false);
  }

  private compare(watches: Set<Watch>, isNarrowing: boolean): Change[] {
    const changes: Change[] = [];
    const { level } = this.store.trail;
    for (const watch of watches) {
      const domain = this.store.domain(watch.x);
      if (domain.equals(watch.domain)) continue;
      if (watch.onNarrowed === undefined) changes.push([this.positionOf(watch), domain.edges]);
      else if (isNarrowing) watch.onNarrowed();
      watch.domain = domain;
      if (isNarrowing && level > 0) this.narrowed.push({ watch, level });
    }
    if (watches.size > 0) watches.clear();
    return changes;
  }

  private suspect(handle: number): void {
    for (const watch of this.watches.get(this.store.ownerOf(handle)) ?? []) this.suspects.add(watch);
  }
}
