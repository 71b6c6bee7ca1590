import { mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileError } from "./files.js";
import { declaredFlags } from "./flags.js";
import { bundlePath, LIBRARY_FOLDER, VERSION } from "./installation.js";

/** The text of `cpgroups.msc`. Naming Node itself needs no shebang line, PATH or quoting. */
function solverConfiguration(): string {
  const configuration = {
    id: "org.cpgroups.cpgroups",
    name: "cpgroups",
    description: "A clause-learning solver with propagator groups",
    version: VERSION,
    executable: [process.execPath, bundlePath("fzn-cpg")],
    mznlib: LIBRARY_FOLDER,
    tags: ["cp", "lcg", "int"],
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

/** Writes `cpgroups.msc`, and returns its path. */
export function register(folder = userSolverFolder()): string {
  const path = resolve(folder, "cpgroups.msc");
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, solverConfiguration());
  } catch (error) {
    throw fileError(`write ${path}`, error);
  }
  return path;
}
