import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { PageAssets } from "../trace/document.js";

/** Filled in by the build. `packageRoot` is relative to the folder of the bundles. */
declare const BUILD: { readonly version: string; readonly packageRoot: string };

export const VERSION = BUILD.version;
export const LIBRARY_FOLDER = resolve(__dirname, BUILD.packageRoot, "mznlib");

export function readPageAssets(): PageAssets {
  const read = (type: string): string => readFileSync(join(__dirname, `trace-page.${type}`), "utf8");
  return { script: read("js"), style: read("css") };
}

export function bundlePath(
  name: "fzn-cpg" | "boot" | "worker" | "tracing-worker" | "minizinc-host" | "splitter",
): string {
  return join(__dirname, `${name}.cjs`);
}

/** What runs this command, whatever is on PATH. */
export function commandWords(): string[] {
  return [process.execPath, bundlePath("fzn-cpg")];
}
