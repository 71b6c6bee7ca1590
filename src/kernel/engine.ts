import { grown } from "./arrays.js";
import { Cells } from "./cells.js";
import { Clauses } from "./clauses.js";
import { Explanation } from "./explanation.js";
import { type Group, type GroupId, NO_GROUP } from "./group.js";
import { PairLists } from "./pair-lists.js";
import { NO_TAG, type Propagator } from "./propagator.js";
import { EMPTY, PropagatorQueue, QueueLinks } from "./queue.js";
import { Store } from "./store.js";
import { Cause } from "./trail.js";
import { type IntVar, Status } from "./types.js";

export const enum Outcome {
  Conflict,
  Fixpoint,
  /** A long propagation has stopped to let the caller look at the clock. Call `propagate` again. */
  Paused,
}

/** The cells of a budget, from its first. See `Engine.charge`. */
export const enum Budget {
  Left,
  /** The owner wakes when less than this is left. -Infinity stops the charging too. */
  Threshold,
  Owner,
  Cells,
}

/** Sees each run of a propagator. Runs inside a group nest within the run of its controller. */
export interface RunObserver {
  beforeRun(propagator: number): void;
  /** The changes of this run are still in `Store.changed`. */
  afterRun(propagator: number, status: Status): void;
}

/** How much work `propagate` does before it pauses. A run counts for more the lower its priority. */
const WORK_BETWEEN_PAUSES = 1 << 16;
/** In `queuedIn`: entailed, so never woken. */
const ASLEEP = Infinity;

/** Runs clauses and propagators to a fixpoint, and moves between decision levels. It knows no constraint. */
export class Engine {
  readonly store = new Store();
  readonly why = new Explanation(this.store);
  readonly cells = new Cells();
  readonly clauses = new Clauses(this.store);
  readonly links = new QueueLinks();
  readonly propagators: Propagator[] = [];
  /** Grows on each backtrack, which empties every queue at a stroke. */
  epoch = 1;
  propagations = 0;
  /** Changes propagated so far. With `propagations`, a measure of effort that is the same on every run. */
  changes = 0;
  /** The root itself has failed. */
  isInfeasible = false;
  observer: RunObserver | undefined = undefined;
  /** Called when propagation pauses, to cut short one that creeps. They may prune, and return false on failure. */
  readonly watchdogs: (() => boolean)[] = [];

  private readonly queue = new PropagatorQueue(this.links);
  /** For each handle, who to tell when it drops: (propagator, tag) or (~budget, weight). */
  private readonly subscribers = new PairLists();
  /** The first of the store's changes whose subscribers have not been told. */
  private head = 0;
  /** The epoch in which a propagator was queued, 0 once it has run, or ASLEEP. */
  private queuedIn = new Float64Array(64);
  private groupOf = new Int32Array(64);
  private readonly groups: Group[] = [];
  private readonly controllers: number[] = [];
  private entailed = new Int32Array(64);
  private entailedCount = 0;
  /** For each level, the sizes to go back to: entailed propagators, cell log, saved explanations. */
  private marks = new Int32Array(3 * 64);

  get level(): number {
    return this.store.trail.level;
  }

  /** Adds a propagator at the root, and queues it. */
  add(propagator: Propagator, group: GroupId = NO_GROUP): void {
    // A budget must not be charged for changes that came before it.
    this.wakeSubscribers();
    const id = (propagator.id = this.propagators.length);
    this.propagators.push(propagator);
    if (id === this.queuedIn.length) {
      this.queuedIn = grown(this.queuedIn, 0);
      this.groupOf = grown(this.groupOf, 0);
      this.entailed = grown(this.entailed, 0);
    }
    this.links.register(id, propagator.priority);
    this.groupOf[id] = group;
    if (group !== NO_GROUP) this.groups[group].admit(id);
    // A group that was entailed is so no longer.
    for (let g: number = group; g !== NO_GROUP; g = this.groupOf[this.controllers[g]]) {
      if (this.queuedIn[this.controllers[g]] === ASLEEP) this.queuedIn[this.controllers[g]] = 0;
    }
    propagator.subscribe();
    this.schedule(id);
  }

  /** Adds a group and the controller that runs it. The controller is a member of `parent`. */
  addGroup(group: Group, controller: Propagator, parent: GroupId = NO_GROUP): GroupId {
    this.add(controller, parent);
    this.controllers.push(controller.id);
    return (this.groups.push(group) - 1) as GroupId;
  }

  /** The controller of the group that a propagator belongs to, if any. */
  controllerOf(propagator: number): number | undefined {
    return this.controllers[this.groupOf[propagator]];
  }

  subscribe(handle: number, propagator: number, tag: number): void {
    this.subscribers.reserve(this.store.handleCount);
    this.subscribers.push(handle, propagator, tag);
  }

  /**
   * Takes `weight`, a 32-bit integer, off `budget` for each unit by which the upper bound of `x` drops.
   * This keeps a weighted sum up to date without a call, and wakes its owner only when it matters.
   */
  charge(x: IntVar, weight: number, budget: number): void {
    this.subscribe(this.store.baseOf(x), ~budget, weight);
  }

  /** How many propagators and clauses watch the variable `x`. */
  degree(x: IntVar): number {
    const s = this.store.baseOf(x);
    const { subscribers, store } = this;
    const watches = this.clauses.watches;
    const signal = store.signalOf(s);
    subscribers.reserve(store.handleCount);
    watches.reserve(store.handleCount);
    const onBounds = Math.max(subscribers.length(s), subscribers.length(s ^ 1));
    return onBounds + subscribers.length(signal) + watches.length(s) + watches.length(s ^ 1);
  }

  schedule(propagator: number): void {
    if (this.queuedIn[propagator] < this.epoch) this.enqueue(propagator);
  }

  /** Runs one propagator, and wakes those that its changes concern. */
  run(propagator: number): Status {
    const { store, observer } = this;
    const outer = store.cause;
    store.cause = propagator;
    this.propagations++;
    if (observer !== undefined) observer.beforeRun(propagator);
    // It counts as queued while it runs, so the members of a group do not queue their running controller.
    const status = this.propagators[propagator].propagate();
    if (observer !== undefined) observer.afterRun(propagator, status);
    store.cause = outer;
    if (status === Status.Entailed) this.putToSleep(propagator);
    else if (status === Status.Unfinished) this.enqueue(propagator);
    else this.queuedIn[propagator] = 0;
    if (status !== Status.Failed && this.head < store.changedCount) this.wakeSubscribers();
    return status;
  }

  propagate(): Outcome {
    if (this.isInfeasible) return Outcome.Conflict;
    const { store, clauses, queue } = this;
    for (let work = 0; work < WORK_BETWEEN_PAUSES;) {
      if (store.changedCount > 0) {
        const isConsistent = clauses.propagate();
        this.changes += store.changedCount;
        if (!isConsistent) return this.conflict();
        this.wakeSubscribers();
        store.changedCount = clauses.head = this.head = 0;
      }
      const propagator = queue.pop();
      if (propagator === EMPTY) return Outcome.Fixpoint;
      const before = this.propagations;
      const status = this.run(propagator);
      if (status === Status.Failed) return this.conflict();
      work += this.propagations - before + (1 << (3 * this.links.priority[propagator])) - 1;
    }
    return this.watchdogs.every((watchdog) => watchdog()) ? Outcome.Paused : this.conflict();
  }

  /** Propagates without pausing. False on conflict. */
  propagateFully(): boolean {
    let outcome = this.propagate();
    while (outcome === Outcome.Paused) outcome = this.propagate();
    return outcome === Outcome.Fixpoint;
  }

  /** Only at a fixpoint. */
  openLevel(): void {
    const mark = 3 * this.level;
    if (mark === this.marks.length) this.marks = grown(this.marks, 0);
    this.marks[mark] = this.entailedCount;
    this.marks[mark + 1] = this.cells.logSize;
    this.marks[mark + 2] = this.why.savedSize;
    this.store.trail.openLevel();
    this.cells.openLevel();
  }

  /** Opens a level with the decision `x <= bound`, which must not be false yet. It can still run into a gap. */
  decide(x: IntVar, bound: number): boolean {
    this.openLevel();
    this.store.cause = Cause.Decision;
    const consistent = this.store.setUb(x, bound, 0);
    this.store.cause = Cause.Given;
    return consistent;
  }

  /** Goes back to the fixpoint of `level`. */
  backtrack(level: number): void {
    if (level >= this.level) return;
    const mark = 3 * level;
    while (this.entailedCount > this.marks[mark]) this.queuedIn[this.entailed[--this.entailedCount]] = 0;
    this.cells.undoTo(this.marks[mark + 1], level === 0);
    this.why.savedSize = this.marks[mark + 2];
    this.store.undoTo(level);
    this.clauses.head = this.head = 0;
    this.queue.clear();
    this.epoch++;
  }

  /** Drops the subscriptions that can never matter again. Only at a fixpoint of the root. */
  simplify(): void {
    const { queuedIn } = this;
    const cells = this.cells.values;
    this.subscribers.compact((_, who) => queuedIn[who >= 0 ? who : cells[~who + Budget.Owner]] !== ASLEEP);
  }

  /** Tells subscribers of the changes since the last call. A controller that changes domains itself calls this. */
  wakeSubscribers(): void {
    const { store, subscribers, queuedIn, epoch } = this;
    subscribers.reserve(store.handleCount);
    const { data, spans } = subscribers;
    const count = store.changedCount;
    for (let change = this.head; change < count; change++) {
      const handle = store.changed[change];
      const end = spans[2 * handle + 1];
      for (let i = spans[2 * handle]; i < end; i += 2) {
        let who = data[i];
        const detail = data[i + 1];
        if (who < 0) {
          const cells = this.cells;
          const threshold = cells.values[~who + Budget.Threshold];
          if (threshold === -Infinity) continue;
          const left = cells.values[~who + Budget.Left] - detail * store.droppedBy[change];
          cells.set(~who + Budget.Left, left);
          if (left >= threshold) continue;
          who = cells.values[~who + Budget.Owner] | 0;
        } else if (detail !== NO_TAG && (queuedIn[who] === ASLEEP || !this.propagators[who].notify(detail))) {
          continue;
        }
        if (queuedIn[who] < epoch) this.enqueue(who);
      }
    }
    this.head = count;
  }

  private enqueue(propagator: number): void {
    this.queuedIn[propagator] = this.epoch;
    const group = this.groupOf[propagator];
    if (group === NO_GROUP) return this.queue.push(propagator);
    this.groups[group].schedule(propagator);
    this.schedule(this.controllers[group]);
  }

  private putToSleep(propagator: number): void {
    this.queuedIn[propagator] = ASLEEP;
    if (this.level > 0) this.entailed[this.entailedCount++] = propagator;
  }

  private conflict(): Outcome {
    if (this.level === 0) this.isInfeasible = true;
    return Outcome.Conflict;
  }
}
