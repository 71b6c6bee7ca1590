import { createRequire } from "node:module";
import { bundlePath } from "../installation.js";

export type Solver = typeof import("./solver.js");

/** Its errors are of its own classes, so they need its own `toFailure`. */
export function loadSolver(): Solver {
  return createRequire(import.meta.url)(bundlePath("splitter")) as Solver;
}
