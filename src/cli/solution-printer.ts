import type { Writable } from "node:stream";
import { SOLUTION_END } from "../flatzinc/protocol.js";
import { improvesOn, type Solution } from "../solver/threads/messages.js";

/** Merges the solutions of all threads into one stream, in which each objective beats the last. */
export class SolutionPrinter {
  best: Solution | undefined;
  count = 0;
  /** Solutions of a satisfaction problem, to be written in one piece. */
  private batch = "";
  /** The best solution of an optimisation problem, if it is not yet written. A better one takes its place. */
  private withheld = "";

  constructor(
    private readonly output: Writable,
    private readonly solutionLimit: number,
    private readonly printsIntermediate: boolean,
  ) {}

  /** Whether the search should wait for the reader. It never waits to show an improvement. */
  get isFull(): boolean {
    return this.best?.goal === "satisfy" && this.output.writableNeedDrain;
  }

  /** Returns whether the solution is news. */
  offer(solution: Solution): boolean {
    if (!this.isWanted(solution)) return false;
    this.best = solution;
    this.count++;
    if (solution.goal === "satisfy") this.batch += solution.text + SOLUTION_END;
    else this.withheld = solution.text + SOLUTION_END;
    this.printImprovement();
    return true;
  }

  flush(): void {
    if (this.batch !== "") this.output.write(this.batch);
    this.batch = "";
  }

  /** Writes what remains, then `ending`. Resolves when the reader has taken it all, or has gone. */
  finish(ending: string): Promise<void> {
    const rest = this.batch + this.withheld + ending;
    this.batch = this.withheld = "";
    return new Promise((resolve) => this.output.write(rest, () => resolve()));
  }

  /** A reader that is behind gets only the latest improvement, once it has caught up. */
  private printImprovement(): void {
    if (!this.printsIntermediate || this.withheld === "" || this.output.writableLength > 0) return;
    const text = this.withheld;
    this.withheld = "";
    this.output.write(text, () => this.printImprovement());
  }

  private isWanted(solution: Solution): boolean {
    if (solution.goal === "satisfy") return this.count < this.solutionLimit;
    return this.best === undefined || improvesOn(solution, this.best);
  }
}
