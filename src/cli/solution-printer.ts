import type { Writable } from "node:stream";
import { SOLUTION_END } from "../flatzinc/protocol.js";
import type { Solution } from "../solver/threads/messages.js";

/** Merges the solutions of all threads into one stream, in which each objective beats the last. */
export class SolutionPrinter {
  best: Solution | undefined;
  count = 0;
  /** Accepted, and to be written in one piece. */
  private batch = "";
  /** The best solution, when only the last one is to be printed. */
  private withheld = "";

  constructor(
    private readonly output: Writable,
    private readonly solutionLimit: number,
    private readonly printsIntermediate: boolean,
  ) {}

  /** Returns whether the solution is news. */
  offer(solution: Solution): boolean {
    if (!this.isWanted(solution)) return false;
    this.best = solution;
    this.count++;
    if (solution.goal === "satisfy" || this.printsIntermediate) this.batch += solution.text + SOLUTION_END;
    else this.withheld = solution.text + SOLUTION_END;
    return true;
  }

  flush(): void {
    if (this.batch !== "") this.output.write(this.batch);
    this.batch = "";
  }

  /** Writes what remains, then `ending`. Resolves when the reader has taken it all, or has gone. */
  finish(ending: string): Promise<void> {
    return new Promise((resolve) => this.output.write(this.batch + this.withheld + ending, () => resolve()));
  }

  private isWanted({ goal, objective }: Solution): boolean {
    if (goal === "satisfy") return this.count < this.solutionLimit;
    if (this.best === undefined) return true;
    return goal === "minimize" ? objective < this.best.objective : objective > this.best.objective;
  }
}
