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

/** Its jobs block the calling thread, and read the process's standard input. */
export function loadMiniZinc(): Promise<EmbeddedMiniZinc> {
  const require = createRequire(import.meta.url);
  const filename = require.resolve("minizinc/minizinc-worker.js");
  const connect: Connect = (receive) => {
    let listener: (event: { data: object }) => void;
    const globals = {
      require,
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
