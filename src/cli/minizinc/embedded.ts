// MiniZinc as WebAssembly, from the npm package. The package ships it as a script for a web worker, so this
// runs the script with stand-ins for a worker's globals.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";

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

/** The script passes file names through `URL`, which would turn their spaces and accents into escapes. */
class VerbatimUrl {
  constructor(readonly href: string) {}
}

/** One instance. Jobs run on the calling thread, one at a time, and read the process's standard input. */
export class EmbeddedMiniZinc {
  private listener!: (event: { data: object }) => Promise<void>;
  private receive: (message: MiniZincMessage) => void = () => {};
  private crash = "MiniZinc stopped unexpectedly";

  static async load(): Promise<EmbeddedMiniZinc> {
    const instance = new EmbeddedMiniZinc();
    await instance.start();
    return instance;
  }

  /** With `stream`, output arrives there as it is written, as messages of `--json-stream`. */
  async run(job: MiniZincJob, stream?: (message: MiniZincMessage) => void): Promise<MiniZincResult> {
    let exit: Partial<MiniZincResult> = {};
    this.receive = (message) => {
      if (message.type === "exit") exit = message as Partial<MiniZincResult>;
      else stream?.(message);
    };
    // The script adds to the array of arguments.
    await this.listener({ data: { ...job, args: [...job.args], jsonStream: stream !== undefined } });
    const { code = -1, stdout = "", stderr = code < 0 ? `${this.crash}\n` : "", outputFiles = {} } = exit;
    return { code, stdout, stderr, outputFiles };
  }

  private async start(): Promise<void> {
    const require = createRequire(import.meta.url);
    const filename = require.resolve("minizinc/minizinc-worker.js");
    const globals = {
      require,
      __filename: filename,
      __dirname: dirname(filename),
      addEventListener: (_: string, listener: typeof this.listener) => (this.listener = listener),
      postMessage: (message: MiniZincMessage) => this.receive(message),
      URL: VerbatimUrl,
      // The real object would have its exit code set, and its standard input made non-blocking.
      process: { argv: [], stdin: { fd: 0 } },
      console: { log: () => {}, error: (error: unknown) => (this.crash = `MiniZinc failed: ${error}`) },
    };
    const script = compileFunction(readFileSync(filename, "utf8"), Object.keys(globals), { filename });
    script(...Object.values(globals));
    const wasmURL = require.resolve("minizinc/minizinc.wasm");
    await this.listener({ data: { wasmURL, dataURL: require.resolve("minizinc/minizinc.data") } });
  }
}
