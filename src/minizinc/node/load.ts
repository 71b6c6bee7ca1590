// Runs the embedded MiniZinc's script in Node, with stand-ins for the globals of a web worker.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";
import { type Connect, EmbeddedMiniZinc } from "../embedded.js";

/** The script passes file names through `URL`, which would turn their spaces and accents into escapes. */
class VerbatimUrl {
  constructor(readonly href: string) {}
}

export interface Surroundings {
  /** A file of ours, from which the package `minizinc` is looked for. */
  readonly origin?: string;
  /** Stands in for standard input: fills the start of `buffer`, and returns how many bytes, or 0 at the end. */
  readonly readInput?: (buffer: Uint8Array) => number;
}

/** The script's `require`, with a file system on which descriptor 0 is `readInput`. */
function withInput(require: NodeJS.Require, readInput: Surroundings["readInput"]): (id: string) => unknown {
  if (readInput === undefined) return require;
  const readSync = (_descriptor: number, buffer: Uint8Array): number => readInput(buffer);
  return (id) => (id === "node:fs" ? { ...require(id), readSync } : require(id));
}

/** Its jobs block the calling thread, and by default read the process's standard input. */
export function loadMiniZinc({
  origin = import.meta.url,
  readInput,
}: Surroundings = {}): Promise<EmbeddedMiniZinc> {
  const require = createRequire(origin);
  const filename = require.resolve("minizinc/minizinc-worker.js");
  const connect: Connect = (receive) => {
    let listener: (event: { data: object }) => void;
    const globals = {
      require: withInput(require, readInput),
      __filename: filename,
      __dirname: dirname(filename),
      addEventListener: (_: string, added: typeof listener) => (listener = added),
      postMessage: receive,
      URL: VerbatimUrl,
      // The real object would have its exit code set, and its standard input made non-blocking.
      process: { argv: [], stdin: { fd: 0 } },
      // The script logs an error when it gives up, and does not always post one.
      console: {
        log: () => {},
        error: (error: unknown) => receive({ type: "exit", message: String(error) }),
      },
    };
    const script = compileFunction(readFileSync(filename, "utf8"), Object.keys(globals), { filename });
    script(...Object.values(globals));
    return (data) => listener({ data });
  };
  return EmbeddedMiniZinc.start(connect, {
    wasmURL: require.resolve("minizinc/minizinc.wasm"),
    dataURL: require.resolve("minizinc/minizinc.data"),
  });
}
