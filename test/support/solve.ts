import { formatSolution } from "../../src/flatzinc/output.js";
import { readModel } from "../../src/flatzinc/read/index.js";
import { DEFAULT_OPTIONS, type SolverOptions } from "../../src/solver/options.js";
import { ModelSolver } from "../../src/solver/solver.js";

export function read(text: string) {
  return readModel(new TextEncoder().encode(text));
}

/** Every solution of a satisfaction problem, or each improving one, as printed and in the order found. */
export function solveAll(flatZinc: string, options: Partial<SolverOptions> = {}) {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const model = read(flatZinc);
  const solver = new ModelSolver(model, { ...DEFAULT_OPTIONS, enumerate: true, warn, ...options });
  const solutions: string[] = [];
  const objectives: number[] = [];
  while (solver.advance(Infinity) === "solution") {
    solutions.push(formatSolution(model, solver.values));
    if (solver.objective !== undefined) objectives.push(solver.objective);
  }
  return { solutions, objectives, statistics: solver.statistics(), warnings };
}
