import { accessSync, constants, statSync } from "node:fs";
import { resolve } from "node:path";

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The `minizinc` on PATH. Trying to run it would not tell: on Windows a missing program just exits with 1. */
export function findMiniZinc(env = process.env, platform = process.platform): string | undefined {
  const isWindows = platform === "win32";
  const folders = (env.PATH ?? "").split(isWindows ? ";" : ":").filter(Boolean);
  const extensions = isWindows
    ? (env.PATHEXT ?? ".EXE;.BAT;.CMD").toLowerCase().split(";").filter(Boolean)
    : [""];
  return folders
    .map((folder) => (isWindows ? folder.replaceAll('"', "") : folder))
    .flatMap((folder) => extensions.map((extension) => resolve(folder, `minizinc${extension}`)))
    .find(isProgram);
}
