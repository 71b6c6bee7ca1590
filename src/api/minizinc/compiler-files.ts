// A file of its own in the package, which is loaded when MiniZinc is first solved. The build fills in its constants.
import type { Locations } from "./compiler-service.js";

declare const COMPILER_FILES: string;

/** browser-worker.ts and node/compiler-worker.ts, bundled, and the files of `mznlib` by their paths in a job. */
export const { browserScript, nodeScript, library } = JSON.parse(COMPILER_FILES) as {
  browserScript: string;
  nodeScript: string;
  library: Record<string, string>;
};

/** A URL that still points into this package, as in Vite's development server, is moved to the package beside it. */
function located({ href }: URL): string {
  return href.replace("/node_modules/cpgroups/dist/minizinc/", "/node_modules/minizinc/dist/");
}

/** Bundlers know this form, and copy the files from their package. Without one they are looked for beside this. */
export const locations: Locations = {
  origin: import.meta.url,
  scriptURL: located(new URL("minizinc/minizinc-worker.js", import.meta.url)),
  wasmURL: located(new URL("minizinc/minizinc.wasm", import.meta.url)),
  dataURL: located(new URL("minizinc/minizinc.data", import.meta.url)),
};
