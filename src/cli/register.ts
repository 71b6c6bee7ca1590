import { mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileError } from "./files.js";
import { declaredFlags } from "./flags.js";
import { commandWords, LIBRARY_FOLDER, VERSION } from "./installation.js";
import { launcher } from "./shell.js";

/** The text of `cpgroups.msc`. */
export function solverConfiguration(executable: string | readonly string[]): string {
  const configuration = {
    id: "org.cpgroups.cpgroups",
    name: "cpgroups",
    description: "A clause-learning solver with propagator groups",
    version: VERSION,
    executable,
    mznlib: LIBRARY_FOLDER,
    tags: ["cp", "lcg", "int", "float"],
    ...declaredFlags(),
    supportsFzn: true,
    needsSolns2Out: true,
  };
  return `${JSON.stringify(configuration, undefined, 2)}\n`;
}

/** Where MiniZinc looks for the user's solvers. */
function userSolverFolder(): string {
  if (process.platform !== "win32") return join(homedir(), ".minizinc", "solvers");
  return join(process.env.APPDATA ?? join(homedir(), "AppData", "Roaming"), "MiniZinc", "solvers");
}

/** Writes `cpgroups.msc` and its launcher, and returns the path of the first. */
export function register(folder = userSolverFolder()): string {
  const path = resolve(folder, "cpgroups.msc");
  const { name, text } = launcher(commandWords(), process.platform);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(resolve(folder, name), text, { mode: 0o755 });
    writeFileSync(path, solverConfiguration(resolve(folder, name)));
  } catch (error) {
    throw fileError(`write ${path}`, error);
  }
  return path;
}
