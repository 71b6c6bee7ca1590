// Compiling the solver takes longer than solving a small model, so the build saves what V8 has compiled.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";

export interface Bundle {
  readonly exports: unknown;
  /** The contents of its cache file, with every function that has run so far. */
  cache(): Buffer;
}

/** The first line of a bundle, which the build fills with a hash of the rest. */
function stampOf(source: Buffer): Buffer {
  return source.subarray(0, source.indexOf("\n"));
}

/** V8 refuses the cache of another version of itself, but tells sources apart by their length alone. */
function readCache(path: string, stamp: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(`${path}.cache`);
    return stamp.equals(cache.subarray(0, stamp.length)) ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Runs a CommonJS bundle, from `path.cache` if that was made for it. */
export function loadBundle(path: string): Bundle {
  const source = readFileSync(path);
  const stamp = stampOf(source);
  const script = new Script(`(function (module, require, __filename, __dirname) {${source.toString()}\n})`, {
    filename: path,
    cachedData: readCache(path, stamp),
  });
  const module = { exports: {} };
  (script.runInThisContext() as (...args: unknown[]) => void)(
    module,
    createRequire(path),
    path,
    dirname(path),
  );
  return { exports: module.exports, cache: () => Buffer.concat([stamp, script.createCachedData()]) };
}
