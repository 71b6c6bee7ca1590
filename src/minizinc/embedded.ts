// MiniZinc as WebAssembly. Its npm package ships it as a script for a web worker, and this talks to that script.

/** Where a job's files appear to MiniZinc, and its working directory. */
export const JOB_FOLDER = "/minizinc";

export interface MiniZincJob {
  readonly args: readonly string[];
  /** By path within `JOB_FOLDER`. */
  readonly files: Readonly<Record<string, string | Uint8Array>>;
  readonly outputFiles?: readonly string[];
}

export interface MiniZincResult {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
  /** Null for a file that was not written. */
  readonly outputFiles: Readonly<Record<string, string | null>>;
}

/** A message of MiniZinc's JSON stream, or of the script itself. */
export interface MiniZincMessage {
  readonly type: string;
  readonly [field: string]: unknown;
}

/** Starts the script, which will say everything through `receive`. Returns the way to post to it. */
export type Connect = (receive: (message: MiniZincMessage) => void) => (request: object) => void;

/** Where the script finds the package's `minizinc.wasm` and `minizinc.data`. */
export interface MiniZincAssets {
  readonly wasmURL: string;
  readonly dataURL: string;
}

/** MiniZinc leaves control characters unescaped in its JSON, and the script passes such a line on as `stdout`. */
function reparsed(message: MiniZincMessage): MiniZincMessage {
  if (message.type !== "stdout") return message;
  const escape = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  try {
    const parsed = JSON.parse(
      String(message.value)
        .trimEnd()
        .replace(/\p{Cc}/gu, escape),
    ) as MiniZincMessage;
    return typeof parsed.type === "string" ? parsed : message;
  } catch {
    return message;
  }
}

/** One instance, which runs one job at a time. */
export class EmbeddedMiniZinc {
  private readonly post: (request: object) => void;
  private receive: (message: MiniZincMessage) => void = () => {};

  private constructor(connect: Connect) {
    this.post = connect((message) => this.receive(reparsed(message)));
  }

  static async start(connect: Connect, assets: MiniZincAssets): Promise<EmbeddedMiniZinc> {
    const instance = new EmbeddedMiniZinc(connect);
    const { type, message } = await instance.request(assets);
    if (type !== "ready") throw new Error(`MiniZinc failed to start: ${message}`);
    return instance;
  }

  /** With `stream`, output arrives there as it is written, as messages of `--json-stream`. */
  async run(job: MiniZincJob, stream?: (message: MiniZincMessage) => void): Promise<MiniZincResult> {
    // The script adds to the array of arguments.
    const exit = await this.request(
      { ...job, args: [...job.args], jsonStream: stream !== undefined },
      stream,
    );
    const { code = -1, stdout = "", stderr = "", outputFiles = {} } = exit as Partial<MiniZincResult>;
    return { code, stdout, stderr: code < 0 ? `MiniZinc failed: ${exit.message}\n` : stderr, outputFiles };
  }

  /** Resolves to the message that ends the answer. */
  private request(request: object, stream?: (message: MiniZincMessage) => void): Promise<MiniZincMessage> {
    return new Promise((resolve) => {
      this.receive = (message) => (["ready", "exit"].includes(message.type) ? resolve : stream)?.(message);
      this.post(request);
    });
  }
}
