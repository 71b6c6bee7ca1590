import { toFailure } from "../../solver/threads/failure.js";
import { type Dispatch, Performer } from "./performer.js";
import { Pool } from "./spawn.js";
import type { Message, Task } from "./tasks.js";

const CALLING_THREAD_PACE = { solutions: 1, milliseconds: 30 };
/** A program that starts very many searches at once would run out of memory with a worker for each. */
const MOST_WORKERS = 16;

const pool = new Pool<Task | "resume", Dispatch>(async () => (await import("./solver-script.js")).script);
let busyWorkers = 0;

/** One task, in a worker if it can be, and otherwise on the calling thread. It ends by saying "exited". */
export class TaskThread {
  isWorker = false;
  /** What the task threw on the calling thread. It may be the user's own error, which they should get back as it is. */
  thrown: Dispatch["thrown"];
  private state: Dispatch["state"] = "running";
  private control: { resume(): void; stop(): void } | undefined;

  constructor(
    task: Task,
    private readonly listen: (message: Message) => void,
  ) {
    void this.start(task);
  }

  resume(): void {
    if (this.state !== "waiting") return;
    this.state = "running";
    this.control!.resume();
  }

  stop(): void {
    if (this.state !== "done") this.control?.stop();
    this.state = "done";
  }

  private async start(task: Task): Promise<void> {
    const { packed, flatZinc } = task.source;
    const seat = task.type === "search" ? task.job.portfolio : undefined;
    const mayMove = (packed ?? flatZinc) !== undefined && (busyWorkers < MOST_WORKERS || seat !== undefined);
    if (await (mayMove && this.startWorker(task))) return;
    if (this.state === "done") return;
    // A portfolio gains nothing from taking turns on one thread.
    if (seat !== undefined && seat.index > 0) return this.receive({ messages: [], state: "done" });
    this.control = new Performer(task, CALLING_THREAD_PACE, (dispatch) => this.receive(dispatch));
    this.control.resume();
  }

  /** False where there can be no worker, as on a page whose policy forbids one. */
  private async startWorker(task: Task): Promise<boolean> {
    busyWorkers++;
    const channel = await pool.take().catch(() => undefined);
    const release = (isIdle: boolean): void => {
      busyWorkers--;
      if (channel === undefined) return;
      Object.assign(channel, { receive() {}, fail() {} });
      if (isIdle) pool.giveBack(channel);
      else channel.terminate();
    };
    if (channel === undefined || this.state === "done") return (release(true), false);
    this.isWorker = true;
    this.control = { resume: () => channel.post("resume"), stop: () => release(false) };
    channel.receive = (dispatch) => {
      if (dispatch.state === "done") release(true);
      this.receive(dispatch);
    };
    channel.fail = (error) => {
      release(false);
      this.receive({ messages: [{ type: "failed", failure: toFailure(error) }], state: "done" });
    };
    channel.post({ ...task, source: { ...task.source, model: undefined } });
    return true;
  }

  private receive({ messages, state, thrown }: Dispatch): void {
    if (this.state === "done") return;
    this.state = state;
    this.thrown = thrown;
    messages.forEach((message) => this.listen(message));
    if (thrown) this.listen({ type: "failed", failure: toFailure(thrown.error) });
    if (state === "done") this.listen({ type: "exited" });
    else if (state === "waiting") this.listen({ type: "waiting" });
  }
}
