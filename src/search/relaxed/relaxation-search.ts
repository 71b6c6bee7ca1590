import { type IntVar, NONE } from "../../kernel/types.js";
import type { SearchContext, Steps } from "../context.js";
import { PARAMETERS } from "../parameters.js";
import type { Answer, Hints, Query } from "../query.js";
import { Result } from "../search.js";
import type { Tactic } from "../tactic.js";
import type { RelaxationDriver } from "./driver.js";
import { RelaxationBrancher } from "./relaxation-brancher.js";

/**
 * The tactic that leans on the linear relaxation. It dives before and after the cuts, and then divides its work between
 * branch and bound and the neighbourhoods in which the relaxation agrees with the incumbent (RINS).
 */
export class RelaxationSearch implements Tactic {
  private brancher: RelaxationBrancher | undefined;
  private isRunning = false;
  private workLimit = 0;
  private dives = 0;
  private treeWork = 0;
  private treeTurns = 0;
  private neighbourhoodWork = 0;
  /** The neighbourhoods in a row that have found nothing. */
  private misses = 0;
  /** Above 0, the part of the agreed values that a neighbourhood leaves open. Below 0, the part of the others that it keeps. */
  private freedom = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly driver: RelaxationDriver,
    private readonly weight: number,
  ) {
    driver.isWanted = this.isAllowed;
  }

  get share(): number {
    return this.weight * this.driver.share;
  }

  *turn(): Steps {
    const { context, driver } = this;
    if (!(yield* driver.solveRoot())) return;
    const isNeighbourhoodDue =
      this.neighbourhoodWork * (1 + this.misses / 4) <=
      PARAMETERS.relaxation.neighbourhoodShare * this.treeWork;
    // A good solution lets reduced costs fix many columns, which makes the cuts cheaper. Cuts make a second dive better.
    if (this.dives < (driver.isReady ? 2 : 1)) yield* this.dive();
    else if (!driver.isReady) driver.cut();
    else if (context.incumbent !== undefined && isNeighbourhoodDue) yield* this.searchNeighbourhood();
    else yield* this.branchAndBound();
  }

  private readonly isAllowed = (): boolean => this.isRunning && this.driver.work < this.workLimit;

  private *dive(): Steps {
    this.dives++;
    yield* this.solve({ name: "relaxation (dive)", conflicts: PARAMETERS.relaxation.diveConflicts }, true);
  }

  private *branchAndBound(): Steps {
    const { treeConflicts } = PARAMETERS.relaxation;
    const conflicts = treeConflicts * (1 + this.treeTurns++ / 2);
    const { work } = yield* this.solve({ name: "relaxation", conflicts, keepsImproving: true }, false);
    this.treeWork += work;
  }

  private *searchNeighbourhood(): Steps {
    const { neighbourhoodConflicts: conflicts, freedomStep } = PARAMETERS.relaxation;
    const query = { name: "neighbourhood (relaxation)", conflicts, keepsImproving: true };
    const { result, gain, work, wasAssumed } = yield* this.solve(
      { ...query, softAssumptions: this.agreedValues() },
      false,
    );
    if (result === Result.Exhausted || !wasAssumed) this.freedom = Math.min(0.8, this.freedom + freedomStep);
    else if (gain === 0) this.freedom = Math.max(-0.8, this.freedom - freedomStep);
    this.misses = gain > 0 ? 0 : this.misses + 1;
    this.neighbourhoodWork += work;
  }

  /** The incumbent's values that the relaxation shares, more or fewer as `freedom` says. Raised values come first. */
  private agreedValues(): Hints {
    const { context, freedom } = this;
    const { store, random } = context;
    const { columns, values, objectiveColumn } = this.driver.relaxation!.program;
    const [raised, atLower]: IntVar[][] = [[], []];
    for (let j = 0; j < columns.count; j++) {
      const x = columns.variable[j] as IntVar;
      if (x === NONE || j === objectiveColumn || store.isFixed(x) || x >= context.incumbent!.length) continue;
      const value = context.incumbentValue(x);
      const isKept = Math.abs(values[j] - value) < 0.1 ? !random.chance(freedom) : random.chance(-freedom);
      if (isKept) (value > store.lb(x) ? raised : atLower).push(x);
    }
    const variables = random.shuffle(raised).concat(random.shuffle(atLower));
    return { variables, values: variables.map((x) => context.incumbentValue(x)) };
  }

  /** A turn is short beside the work so far, so that a relaxation with a small share cannot hold up an easy proof. */
  private turnWork(): number {
    const { leastTurnWork, turnFraction } = PARAMETERS.relaxation;
    return leastTurnWork + turnFraction * Math.min(1, this.share) * this.context.work;
  }

  private *solve(query: Query, isDiving: boolean): Steps<Answer> {
    const { context, driver } = this;
    const brancher = (this.brancher ??= new RelaxationBrancher(
      context.engine,
      driver.relaxation!,
      this.isAllowed,
    ));
    brancher.isDiving = isDiving;
    this.workLimit = driver.work + this.turnWork();
    this.isRunning = query.softAssumptions === undefined;
    const answer = yield* context.solve({ ...query, brancher, onAssumed: () => (this.isRunning = true) });
    this.isRunning = false;
    return answer;
  }
}
