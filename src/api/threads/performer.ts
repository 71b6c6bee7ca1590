import { type Message, stepsOf, type Task } from "./tasks.js";

/** What a task has said since its last dispatch. One that is waiting goes on when it is resumed. */
export interface Dispatch {
  readonly messages: readonly Message[];
  readonly state: "running" | "waiting" | "done";
  /** What ended it, if it threw. */
  readonly thrown?: { readonly error: unknown };
}

export interface Pace {
  /** It waits to be resumed after this many solutions, so search keeps just ahead of whoever reads them. */
  readonly solutions: number;
  /** It gives the event loop a turn about this often. */
  readonly milliseconds: number;
}

/** With fewer solutions than its pace allows, it waits to be resumed after this long. */
const LEAD_MILLISECONDS = 30;

/** Runs one task on the present thread. */
export class Performer {
  private readonly steps: Generator<void, void>;
  private readonly messages: Message[] = [];
  private unread = 0;
  private turnedAt = performance.now();
  private isStopped = false;

  constructor(
    task: Task,
    private readonly pace: Pace,
    private readonly send: (dispatch: Dispatch) => void,
  ) {
    this.steps = stepsOf(task, (message) => {
      this.messages.push(message);
      if (message.type === "solution") this.unread++;
    });
  }

  /** Also starts it. */
  resume(): void {
    this.unread = 0;
    this.run(performance.now());
  }

  stop(): void {
    this.isStopped = true;
  }

  private run(resumedAt: number): void {
    while (!this.isStopped) {
      if (performance.now() - this.turnedAt >= this.pace.milliseconds) {
        return void setTimeout(() => {
          this.turnedAt = performance.now();
          this.run(resumedAt);
        });
      }
      const ending = this.step();
      const isAhead =
        this.unread >= this.pace.solutions ||
        (this.unread > 0 && performance.now() - resumedAt >= LEAD_MILLISECONDS);
      const state = ending ? "done" : isAhead ? "waiting" : "running";
      if (state !== "running" || this.messages.length > 0)
        this.send({ messages: this.messages.splice(0), state, ...ending });
      if (state !== "running") return;
    }
  }

  /** Undefined unless the task has ended. */
  private step(): Pick<Dispatch, "thrown"> | undefined {
    try {
      return this.steps.next().done ? {} : undefined;
    } catch (error) {
      return { thrown: { error } };
    }
  }
}
