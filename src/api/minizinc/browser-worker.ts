// The script of the compiler's worker in a browser. It runs MiniZinc's own worker script within itself.
import { type Connect, EmbeddedMiniZinc } from "../../minizinc/embedded.js";
import { CompilerService, type Locations } from "./compiler-service.js";

declare function importScripts(url: string): void;

async function load(
  { scriptURL, wasmURL, dataURL }: Locations,
  nextLine: () => string | undefined,
): Promise<EmbeddedMiniZinc> {
  const connect: Connect = (receive) => {
    let listener: (event: { data: object }) => void;
    Object.assign(globalThis, {
      window: undefined,
      addEventListener: (_: string, added: typeof listener) => (listener = added),
      postMessage: receive,
    });
    // The script logs an error when it gives up, and does not always post one.
    console.error = (error: unknown) => receive({ type: "exit", message: String(error) });
    // A file that cannot be fetched is a rejection that nothing handles.
    globalThis.onunhandledrejection = ({ reason }) => console.error(reason);
    importScripts(scriptURL);
    return (data) => listener({ data });
  };
  Object.assign(WebAssembly, { instantiateStreaming });
  const minizinc = await EmbeddedMiniZinc.start(connect, { wasmURL, dataURL });
  // It reads standard input by prompting. While it started, a window would have made it take this for a page.
  Object.assign(globalThis, { window: { prompt: () => nextLine() ?? null } });
  return minizinc;
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** Compiles once for all instances, whatever type the server gives the file. */
async function instantiateStreaming(
  source: Promise<Response>,
  imports: WebAssembly.Imports,
): Promise<WebAssembly.WebAssemblyInstantiatedSource> {
  const response = await source;
  if (compiled !== undefined) void response.body?.cancel();
  const module = await (compiled ??= response.arrayBuffer().then(WebAssembly.compile));
  return { module, instance: await WebAssembly.instantiate(module, imports) };
}

new CompilerService({ load });
