import { mkdtempSync, openSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Writable } from "node:stream";
import { InputError } from "../kernel/errors.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  ENOSPC: "no space is left on the device",
  ERR_FS_FILE_TOO_LARGE: "it is larger than 2 GiB",
};

/** A file system error in the user's terms. `action` completes "cannot ...". */
export function fileError(action: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot ${action}: ${CAUSES[code] ?? message}`);
}

export function readWholeFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError(`read ${path}`, error);
  }
}

export function isModelFile(path: string): boolean {
  return /\.mzn$/i.test(path);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Each write is on disk when it returns, so the file never lags behind the search. */
export function openOutputFile(path: string): Writable {
  try {
    const file = openSync(path, "w");
    return new Writable({
      write(chunk: Buffer, _, done) {
        try {
          writeFileSync(file, chunk);
        } catch (error) {
          return done(error as Error);
        }
        done();
      },
    });
  } catch (error) {
    throw fileError(`write ${path}`, error);
  }
}

/** A new folder, which is removed when the process exits. */
export function scratchFolder(): string {
  try {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), "cpgroups-")));
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    return folder;
  } catch (error) {
    throw fileError(`write in ${tmpdir()}`, error);
  }
}
