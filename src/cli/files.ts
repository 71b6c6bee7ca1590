import { readFileSync } from "node:fs";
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
