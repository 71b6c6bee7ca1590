import type { Task } from "../../groups/structure.js";
import type { PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, Priority, Status } from "../../kernel/types.js";
import type { FailureThrottle } from "../shared/throttle.js";
import { Windows } from "./windows.js";

/** A propagator over `occupying` tasks that share a capacity. */
export abstract class ResourcePropagator extends Propagator {
  protected readonly windows: Windows;

  constructor(
    engine: PropagatorContext,
    protected readonly tasks: readonly Task[],
    protected readonly capacity: IntVar,
  ) {
    super(engine);
    this.windows = new Windows(engine.store, tasks);
  }

  /** Takes a snapshot of the tasks. A run takes about a step of work for every two of them. */
  protected read(windows: Windows): void {
    windows.read();
    this.engine.extraWork += windows.count >> 1;
  }

  subscribe(): void {
    for (const { start, duration, demand, present } of this.tasks) {
      this.wakeOnBounds(start);
      this.wakeOnLb(duration);
      this.wakeOnLb(demand);
      this.wakeOnTrue(present);
    }
    this.wakeOnUb(this.capacity);
  }
}

/** A redundant rule that delays tasks. It is applied in both directions of time, and rests while it finds nothing. */
export abstract class DelayRule extends ResourcePropagator {
  private readonly mirrored = new Windows(this.store, this.tasks, true);
  protected abstract readonly throttle: FailureThrottle;

  get priority(): Priority {
    return Priority.Costly;
  }

  propagate(): Status {
    const { windows, mirrored, throttle } = this;
    if (throttle.skips(this.engine.level)) return Status.Active;
    this.read(windows);
    this.read(mirrored);
    const isConsistent = this.apply(windows) && this.apply(mirrored);
    throttle.record(!isConsistent);
    return isConsistent ? Status.Active : Status.Failed;
  }

  /** False on failure. */
  protected abstract apply(windows: Windows): boolean;
}
