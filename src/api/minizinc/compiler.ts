import type { MiniZincJob } from "../../minizinc/embedded.js";
import { type Channel, IS_NODE, keepingAlive, Pool } from "../threads/spawn.js";
import type { Answer, Order, Request } from "./compiler-service.js";

const loadFiles = (): Promise<typeof import("./compiler-files.js")> => import("./compiler-files.js");

const pool = new Pool<Request, Answer>(
  async () => (await loadFiles())[IS_NODE ? "nodeScript" : "browserScript"],
);

/** The embedded MiniZinc in a worker, for one search. It takes one order at a time. */
export class Compiler {
  private channel: Channel<Request, Answer> | undefined;
  private isBusy = false;
  private isClosed = false;

  /** Our library is added to the sources. Resolves to undefined if `stop` aborts first. */
  async compile({ args, files }: MiniZincJob, stop: AbortSignal): Promise<Answer | undefined> {
    const { library } = await loadFiles();
    if (stop.aborted) return undefined;
    const stopped = new Promise<undefined>((resolve) =>
      stop.addEventListener("abort", () => resolve(undefined)),
    );
    const answer = this.ask({ type: "compile", sources: { args, files: { ...library, ...files } } });
    return keepingAlive(Promise.race([answer, stopped]));
  }

  format(outputModel: string, solutions: readonly string[]): Promise<Answer> {
    return keepingAlive(this.ask({ type: "format", outputModel, solutions }));
  }

  close(): void {
    const { channel } = this;
    this.isClosed = true;
    this.channel = undefined;
    if (this.isBusy) channel?.terminate();
    else if (channel !== undefined) pool.giveBack(channel);
  }

  private async ask(order: Order): Promise<Answer> {
    const { locations } = await loadFiles();
    const channel = (this.channel ??= await pool.take());
    // A compilation that was stopped while its worker started.
    if (this.isClosed) return (this.close(), { messages: [] });
    this.isBusy = true;
    const answer = await new Promise<Answer>((receive, fail) => {
      Object.assign(channel, { receive, fail }).post({ ...order, locations });
    });
    this.isBusy = false;
    return answer;
  }
}
