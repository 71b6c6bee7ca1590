import { join, resolve } from "node:path";

/** Filled in by the build. `packageRoot` is relative to the folder of the bundles. */
declare const BUILD: { readonly version: string; readonly packageRoot: string };

export const VERSION = BUILD.version;
export const LIBRARY_FOLDER = resolve(__dirname, BUILD.packageRoot, "mznlib");

export function pageAssetPath(type: "js" | "css"): string {
  return join(__dirname, `trace-page.${type}`);
}

export function bundlePath(name: "fzn-cpg" | "boot" | "worker" | "tracing-worker" | "minizinc-host"): string {
  return join(__dirname, `${name}.cjs`);
}

/** What runs this command, whatever is on PATH. */
export function commandWords(): string[] {
  return [process.execPath, bundlePath("fzn-cpg")];
}
