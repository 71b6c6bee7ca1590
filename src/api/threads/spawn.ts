// Workers are started from text, so no bundler has to find a file for them.
import { READY } from "./worker-scope.js";

export const IS_NODE = globalThis.process?.versions?.node !== undefined;

/** Gives a worker in Node the globals that it would have in a browser. */
const NODE_PRELUDE = `{
  const { parentPort } = require("node:worker_threads");
  globalThis.postMessage = (message) => parentPort.postMessage(message);
  parentPort.on("message", (data) => globalThis.onmessage({ data }));
}`;

/** How long a worker that has finished is kept, with its compiled code, for the next call. */
const IDLE_MILLISECONDS = 5000;

/** A worker. It does not keep Node running; see `keepingAlive`. */
export interface Channel<Request, Reply> {
  receive(reply: Reply): void;
  fail(error: Error): void;
  post(request: Request): void;
  terminate(): void;
}

type Listener = Pick<Channel<unknown, unknown>, "receive" | "fail">;
type Port = Pick<Channel<unknown, unknown>, "post" | "terminate">;

async function startInNode(script: string, listener: Listener): Promise<Port> {
  // A name that bundlers cannot follow, since a browser never gets here.
  const name = ["node", "worker_threads"].join(":");
  const threads = (await import(
    /* @vite-ignore */ /* webpackIgnore: true */ name
  )) as typeof import("node:worker_threads");
  const worker = new threads.Worker(NODE_PRELUDE + script, { eval: true, execArgv: [] });
  worker.on("message", (reply) => listener.receive(reply)).on("error", (error) => listener.fail(error));
  worker.unref();
  return { post: (request) => worker.postMessage(request), terminate: () => void worker.terminate() };
}

function startInBrowser(script: string, listener: Listener): Port {
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const worker = new Worker(url);
  worker.onmessage = ({ data }) => listener.receive(data);
  worker.onerror = (event) => {
    event.preventDefault();
    listener.fail(new Error(event.message || "the page does not allow a worker"));
  };
  const terminate = (): void => (worker.terminate(), URL.revokeObjectURL(url));
  return { post: (request) => worker.postMessage(request), terminate };
}

/** The workers of one script. */
export class Pool<Request, Reply> {
  private idle: { channel: Channel<Request, Reply>; timer: ReturnType<typeof setTimeout> } | undefined;

  constructor(private readonly loadScript: () => Promise<string>) {}

  /** The caller sets `receive` and `fail`, and in the end terminates the worker or gives it back. */
  async take(): Promise<Channel<Request, Reply>> {
    const { idle } = this;
    this.idle = undefined;
    clearTimeout(idle?.timer);
    if (idle !== undefined) return idle.channel;
    const script = await this.loadScript();
    const listener = {} as Listener;
    const ready = new Promise<void>((resolve, reject) => {
      listener.receive = (reply) => reply === READY && resolve();
      listener.fail = reject;
    });
    const port = IS_NODE ? await startInNode(script, listener) : startInBrowser(script, listener);
    await ready.catch((error) => (port.terminate(), Promise.reject(error)));
    return Object.assign(listener, port);
  }

  /** Only a worker that has nothing more to say. */
  giveBack(channel: Channel<Request, Reply>): void {
    if (this.idle !== undefined) return channel.terminate();
    const retire = (): void => {
      if (this.idle?.channel === channel) this.idle = undefined;
      channel.terminate();
    };
    Object.assign(channel, { receive() {}, fail: retire });
    this.idle = { channel, timer: backgroundTimer(retire, IDLE_MILLISECONDS) };
  }
}

/** A timer that does not keep Node running. */
export function backgroundTimer(action: () => void, milliseconds: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(action, milliseconds);
  timer.unref?.();
  return timer;
}

/** Keeps Node running while someone waits for a worker, and no longer. */
export async function keepingAlive<T>(reply: Promise<T>): Promise<T> {
  const timer = setInterval(() => {}, 1 << 30);
  try {
    return await reply;
  } finally {
    clearInterval(timer);
  }
}
