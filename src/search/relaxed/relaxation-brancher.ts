import type { Engine } from "../../kernel/engine.js";
import { type IntVar, NONE } from "../../kernel/types.js";
import { isFractional } from "../../relaxation/columns.js";
import type { Relaxation } from "../../relaxation/relaxation.js";
import type { Brancher, Decision } from "../brancher.js";
import { PseudoCosts } from "./pseudo-costs.js";

/** Branches on a variable that is fractional in the relaxation. Once none is, it follows the relaxation's solution. */
export class RelaxationBrancher implements Brancher {
  /** Round up the most nearly whole variable, which finds a solution soon, rather than branch for a proof. */
  isDiving = false;
  private readonly pseudoCosts: PseudoCosts;
  /** The columns that the solution being followed has yet to fix, last first; and the solve and epoch that it is from. */
  private unfixed: number[] = [];
  private followedSolve = -1;
  private followedEpoch = -1;

  constructor(
    private readonly engine: Engine,
    private readonly relaxation: Relaxation,
    private readonly isAllowed: () => boolean,
  ) {
    this.pseudoCosts = new PseudoCosts(relaxation);
  }

  choose(decision: Decision): boolean {
    const { engine, relaxation } = this;
    // Out of allowance, the last solution is still the best guess.
    if (this.isAllowed() && relaxation.refresh() && relaxation.solves !== this.followedSolve) {
      if (this.isDiving ? this.dive(decision) : this.pseudoCosts.choose(decision, engine.epoch)) return true;
    }
    if (relaxation.solves !== this.followedSolve) this.startFollowing();
    return engine.epoch === this.followedEpoch && this.follow(decision);
  }

  private dive(decision: Decision): boolean {
    const { columns, values, objectiveColumn } = this.relaxation.program;
    const { store } = this.engine;
    let [best, bestScore] = [-1, -Infinity];
    for (let j = 0; j < columns.count; j++) {
      const x = columns.variable[j] as IntVar;
      if (!isFractional(values[j]) || x === NONE || j === objectiveColumn) continue;
      if (values[j] < store.lb(x) || values[j] > store.ub(x)) continue;
      const score = values[j] - Math.floor(values[j]) + Number(columns.isBinary(j));
      if (score > bestScore) [best, bestScore] = [j, score];
    }
    return best >= 0 && decision.atLeast(columns.variable[best] as IntVar, Math.ceil(values[best]));
  }

  /** Values above their lower bounds go first, since fixing those tends to fix the rest. */
  private startFollowing(): void {
    const { program, solves } = this.relaxation;
    const { columns, values } = program;
    const [atLower, raised]: number[][] = [[], []];
    for (let j = 0; j < columns.count; j++) {
      if (
        columns.variable[j] === NONE ||
        j === program.objectiveColumn ||
        columns.lower[j] === columns.upper[j]
      )
        continue;
      (values[j] > columns.lower[j] + 0.5 ? raised : atLower).push(j);
    }
    this.unfixed = atLower.concat(raised);
    this.followedSolve = solves;
    this.followedEpoch = this.engine.epoch;
    program.addWork(4 * columns.count);
  }

  private follow(decision: Decision): boolean {
    const { unfixed } = this;
    const { columns, values } = this.relaxation.program;
    for (; unfixed.length > 0; unfixed.pop()) {
      const j = unfixed[unfixed.length - 1];
      const x = columns.variable[j] as IntVar;
      if (!this.engine.store.isFixed(x)) return decision.towards(x, Math.round(values[j]));
    }
    return false;
  }
}
