import type { PropagatorContext } from "./access.js";
import { grown } from "./arrays.js";
import { Clauses } from "./clauses.js";
import { Explanation } from "./explanation.js";
import { type Group, type GroupId, NO_GROUP } from "./group.js";
import type { Propagator } from "./propagator.js";
import { EMPTY, PropagatorQueue, QueueLinks } from "./queue.js";
import { ASLEEP, type Capacity, Subscriptions } from "./subscriptions.js";
import { Cause } from "./trail.js";
import { type IntVar, Status } from "./types.js";

export const enum Outcome {
  Conflict,
  Fixpoint,
  /** A long propagation has stopped to let the caller look at the clock. Call `propagate` again. */
  Paused,
}

/** Sees each run of a propagator. Runs inside a group nest within the run of its controller. */
export interface RunObserver {
  beforeRun(propagator: number): void;
  /** The changes of this run are still in `Store.changed`. */
  afterRun(propagator: number, status: Status): void;
}

/** How much work `propagate` does before it pauses. A run counts for more the lower its priority. */
const WORK_BETWEEN_PAUSES = 1 << 16;

/** Runs clauses and propagators to a fixpoint, and moves between decision levels. It knows no constraint. */
export class Engine extends Subscriptions implements PropagatorContext {
  readonly why = new Explanation(this.store);
  readonly clauses = new Clauses(this.store);
  readonly links = new QueueLinks();
  propagations = 0;
  /** Changes propagated so far. With `propagations`, a measure of effort that is the same on every run. */
  changes = 0;
  /** What propagators whose runs vary greatly in cost have charged for them, in about the same units. */
  extraWork = 0;
  /** The root itself has failed. */
  isInfeasible = false;
  observer: RunObserver | undefined = undefined;
  /** Called when propagation pauses, to cut short one that creeps. They may prune, and return false on failure. */
  readonly watchdogs: (() => boolean)[] = [];

  private readonly queue = new PropagatorQueue(this.links);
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

  override reserve(capacity: Capacity): void {
    super.reserve(capacity);
    this.reservePropagators(capacity.propagators);
    this.links.reserve(capacity.propagators);
    this.clauses.watches.expect(2 * capacity.variables, capacity.propagators);
  }

  /** Adds a propagator at the root, and queues it. */
  add(propagator: Propagator, group: GroupId = NO_GROUP): void {
    // A budget must not be charged for changes that came before it.
    this.wakeSubscribers();
    const id = (propagator.id = this.propagators.length);
    this.propagators.push(propagator);
    this.reservePropagators(id + 1);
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

  /** How many propagators and clauses watch the variable `x`. */
  degree(x: IntVar): number {
    const s = this.store.baseOf(x);
    const watches = this.clauses.watches;
    watches.reserve(this.store.handleCount);
    return this.subscriberCount(s) + watches.length(s) + watches.length(s ^ 1);
  }

  schedule(propagator: number): void {
    if (this.queuedIn[propagator] < this.epoch) this.enqueue(propagator);
  }

  /** Stops waking a redundant propagator that is not running. Backtracking past its entailment still revives it. */
  retire(propagator: number): void {
    this.queuedIn[propagator] = ASLEEP;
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
      const before = this.propagations + this.extraWork;
      const status = this.run(propagator);
      if (status === Status.Failed) return this.conflict();
      work += this.propagations + this.extraWork - before + (1 << (3 * this.links.priority[propagator])) - 1;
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

  protected enqueue(propagator: number): void {
    this.queuedIn[propagator] = this.epoch;
    const group = this.groupOf[propagator];
    if (group === NO_GROUP) return this.queue.push(propagator);
    this.groups[group].schedule(propagator);
    this.schedule(this.controllers[group]);
  }

  private reservePropagators(count: number): void {
    if (count <= this.queuedIn.length) return;
    this.queuedIn = grown(this.queuedIn, count);
    this.groupOf = grown(this.groupOf, count);
    this.entailed = grown(this.entailed, count);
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
