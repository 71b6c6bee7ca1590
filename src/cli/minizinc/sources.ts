import { statSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { toUtf8 } from "../../flatzinc/read/encoding.js";
import { readWholeFile } from "../files.js";

/** The embedded MiniZinc sees a copy of each of the user's files here, under its absolute path. */
export const MIRROR = "host";

const INCLUDE = /\binclude(?:\s|%.*\n|\/\*[^]*?\*\/)*"([^"\n]+)"/g;

export function mirrored(path: string): string {
  return `${MIRROR}/${resolve(path).split(sep).filter(Boolean).join("/")}`;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** As MiniZinc reads it: in UTF-8 with no byte-order mark, and with no line that ends in a bare CR. */
function tidied(saved: Buffer): Buffer {
  const text = Buffer.from(toUtf8(saved)).toString("latin1");
  return Buffer.from(text.replace(/\r(?!\n)/g, "\n"), "latin1");
}

/** Whether MiniZinc would reject or misread any of these files, or of those that they include, as it was saved. */
export function needsTidying(paths: readonly string[]): boolean {
  let differs = false;
  gatherSources(paths, () => (differs = true));
  return differs;
}

/**
 * The given files and the local files that they include, keyed by mirrored path. An include that is not found
 * is left to MiniZinc, which finds it in a library or reports it.
 */
export function gatherSources(paths: readonly string[], onTidied?: () => void): Record<string, Uint8Array> {
  const sources: Record<string, Uint8Array> = {};
  const pending = [...paths];
  for (const path of pending) {
    if (mirrored(path) in sources) continue;
    const saved = readWholeFile(path);
    const bytes = tidied(saved);
    if (!bytes.equals(saved)) onTidied?.();
    sources[mirrored(path)] = bytes;
    if (!path.endsWith(".mzn")) continue;
    for (const [, name] of bytes.toString().matchAll(INCLUDE)) {
      pending.push(...[resolve(dirname(path), name)].filter(isFile));
    }
  }
  return sources;
}
