// A file of its own in the package, which is loaded when MiniZinc is first solved. The build fills in its constants.
import type { Locations } from "./compiler-service.js";

declare const COMPILER_FILES: string;

/** browser-worker.ts and node/compiler-worker.ts, bundled, and the files of `mznlib` by their paths in a job. */
export const { browserScript, nodeScript, library } = JSON.parse(COMPILER_FILES) as {
  browserScript: string;
  nodeScript: string;
  library: Record<string, string>;
};

/** Bundlers know this form, and copy the files from their package. Without one they are looked for beside this. */
export const locations: Locations = {
  origin: import.meta.url,
  scriptURL: new URL("minizinc/minizinc-worker.js", import.meta.url).href,
  wasmURL: new URL("minizinc/minizinc.wasm", import.meta.url).href,
  dataURL: new URL("minizinc/minizinc.data", import.meta.url).href,
};
