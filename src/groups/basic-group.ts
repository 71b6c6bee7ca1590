import type { Engine } from "../kernel/engine.js";
import type { Group } from "../kernel/group.js";
import { Propagator } from "../kernel/propagator.js";
import { EMPTY, PropagatorQueue } from "../kernel/queue.js";
import { Priority, Status } from "../kernel/types.js";

/** A group hands control back after this many runs, those in nested groups included, so that limits are seen. */
const RUNS_PER_TURN = 1024;

/** Runs its members to a fixpoint and does nothing more (Lagerkvist and Schulte, algorithm 3). */
export class BasicGroup implements Group {
  private readonly queue: PropagatorQueue;
  /** A cell: the members that are not entailed. */
  private readonly live: number;
  private epoch = 0;

  constructor(private readonly engine: Engine) {
    this.queue = new PropagatorQueue(engine.links);
    this.live = engine.cells.make(0);
  }

  get liveCount(): number {
    return this.engine.cells.get(this.live);
  }

  admit(): void {
    this.engine.cells.set(this.live, this.liveCount + 1);
  }

  schedule(propagator: number): void {
    this.dropStaleQueue();
    this.queue.push(propagator);
  }

  propagate(): Status {
    const { engine, queue } = this;
    this.dropStaleQueue();
    let live = this.liveCount;
    let propagator = EMPTY;
    for (const end = engine.propagations + RUNS_PER_TURN; engine.propagations < end;) {
      if ((propagator = queue.pop()) === EMPTY) break;
      const status = engine.run(propagator);
      if (status === Status.Failed) return status;
      if (status === Status.Entailed) live--;
    }
    if (live !== this.liveCount) engine.cells.set(this.live, live);
    if (propagator !== EMPTY) return Status.Unfinished;
    return live === 0 ? Status.Entailed : Status.Active;
  }

  private dropStaleQueue(): void {
    if (this.epoch === this.engine.epoch) return;
    this.epoch = this.engine.epoch;
    this.queue.clear();
  }
}

/** The plain controller: it runs its group and reports what the group does. */
export class Controller extends Propagator<Engine> {
  /** How many runs of members have been made, and how many bounds and literals those have changed. */
  runs = 0;
  prunings = 0;

  constructor(
    engine: Engine,
    readonly group: Group,
    private readonly rank: Priority = Priority.Linear,
  ) {
    super(engine);
  }

  get priority(): Priority {
    return this.rank;
  }

  /** Its members wake it. */
  subscribe(): void {}

  propagate(): Status {
    const { engine, store } = this;
    const runs = engine.propagations;
    const changes = store.changedCount;
    const status = this.group.propagate();
    this.runs += engine.propagations - runs;
    this.prunings += store.changedCount - changes;
    return status;
  }
}
