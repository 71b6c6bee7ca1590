import type { Explainer, PropagatorContext } from "../kernel/access.js";
import { InternalError } from "../kernel/errors.js";
import { floorDiv } from "../kernel/integers.js";
import { Propagator } from "../kernel/propagator.js";
import { type IntVar, type Lit, minus, Priority, type Reason, Status } from "../kernel/types.js";
import type { Account } from "./account.js";

/** `weights · variables <= limit`, with positive weights on distinct variables. Every partial sum is exact. */
export interface BranchRow {
  readonly weights: readonly number[];
  readonly variables: readonly IntVar[];
  readonly limit: number;
}

/** What holds if `guard` does. No variable is a view. */
export interface LinearBranch {
  readonly guard: Lit;
  /** Upper bounds of signed variables. */
  readonly bounds: ReadonlyMap<IntVar, number>;
  readonly rows: readonly BranchRow[];
}

/** A row of a branch, with the least value that the branch itself allows each term. */
interface Row extends BranchRow {
  readonly floors: readonly number[];
  /** For each term, its position among the targets, or -1. */
  readonly targets: readonly number[];
}

/**
 * A constructive disjunction of linear branches, without copies of the variables. In each live branch a variable is
 * bounded by the branch's own bound, or by one of its rows; the weakest of these bounds holds in any case. It is
 * redundant: the model enforces each branch under its guard, and has the clause over the guards. So it can leave the
 * search once its account is spent.
 *
 * A lazy reason is a target, or after those, a branch that has failed.
 */
export class LinearDisjunction extends Propagator {
  /** How often it has narrowed a variable. */
  prunings = 0;
  private readonly guards: readonly Lit[];
  private readonly rows: readonly (readonly Row[])[];
  /** For each branch, its own upper bound on each target. */
  private readonly ceilings: readonly Float64Array[];
  /** Scratch space: the bounds on the targets in one branch, and in the union. */
  private readonly inBranch: Float64Array;
  private readonly inUnion: Float64Array;

  /** `targets` are the signed variables whose upper bounds it lowers. */
  constructor(
    engine: PropagatorContext,
    branches: readonly LinearBranch[],
    private readonly targets: readonly IntVar[],
    private readonly account: Account,
  ) {
    super(engine);
    this.guards = branches.map(({ guard }) => guard);
    this.ceilings = branches.map(({ bounds }) =>
      Float64Array.from(targets, (x) => bounds.get(x) ?? Infinity),
    );
    this.rows = branches.map(({ bounds, rows }) =>
      rows.map(({ weights, variables, limit }) => ({
        weights,
        variables,
        limit,
        // Beyond the domain a bound only says that the branch has failed, and might not be exact in a sum.
        floors: variables.map((x) => Math.min(this.store.ub(x), 0 - (bounds.get(minus(x)) ?? Infinity))),
        targets: variables.map((x) => targets.indexOf(x)),
      })),
    );
    this.inBranch = new Float64Array(targets.length);
    this.inUnion = new Float64Array(targets.length);
  }

  get priority(): Priority {
    return Priority.Global;
  }

  subscribe(): void {
    for (const guard of this.guards) this.wakeOnFalse(guard);
    for (const x of new Set(this.rows.flat().flatMap(({ variables }) => variables))) this.wakeOnLb(x);
  }

  propagate(): Status {
    const { store, guards, targets, inBranch, inUnion, account, prunings } = this;
    if (account.isSpent) return Status.Entailed;
    for (let b = 0; b < guards.length; b++) if (store.isTrue(guards[b])) return Status.Entailed;
    inUnion.fill(-Infinity);
    let liveCount = 0;
    for (let b = 0; b < guards.length; b++) {
      if (store.isFalse(guards[b])) continue;
      if (!this.boundBranch(b)) {
        if (!store.setFalse(guards[b], targets.length + b)) return Status.Failed;
        continue;
      }
      liveCount++;
      for (let t = 0; t < targets.length; t++) if (inBranch[t] > inUnion[t]) inUnion[t] = inBranch[t];
    }
    // With one branch left the clause makes its guard true, and the model takes over.
    if (liveCount < 2) return Status.Entailed;
    for (let t = 0; t < targets.length; t++) {
      if (inUnion[t] >= store.ub(targets[t])) continue;
      this.prunings++;
      if (!store.setUb(targets[t], inUnion[t], t)) return Status.Failed;
    }
    account.settle(guards.length, this.prunings - prunings);
    return Status.Active;
  }

  override explain(reason: Reason, why: Explainer): void {
    const { targets, guards, rows } = this;
    this.account.noteUse(this.engine.epoch);
    if (reason >= targets.length) {
      const row = rows[reason - targets.length].find((each) => pastSlack(each, why) < 0)!;
      return explainRow(row, -1, -1 - pastSlack(row, why), why);
    }
    const x = targets[reason];
    const needed = why.neededUb(x);
    for (let b = 0; b < guards.length; b++) {
      if (this.ceilings[b][reason] <= needed) continue;
      if (why.wasFalse(guards[b])) why.isFalse(guards[b]);
      else this.explainInBranch(b, reason, needed, why);
    }
  }

  /** Sets `inBranch`. False if a row of the branch cannot hold. */
  private boundBranch(b: number): boolean {
    const { store, inBranch } = this;
    const ceilings = this.ceilings[b];
    const rows = this.rows[b];
    for (let t = 0; t < ceilings.length; t++) inBranch[t] = ceilings[t];
    for (let r = 0; r < rows.length; r++) {
      const { weights, variables, floors, targets, limit } = rows[r];
      let slack = limit;
      for (let k = 0; k < variables.length; k++)
        slack -= weights[k] * Math.max(floors[k], store.lb(variables[k]));
      if (slack < 0) return false;
      for (let k = 0; k < variables.length; k++) {
        if (targets[k] < 0) continue;
        const bound = Math.max(floors[k], store.lb(variables[k])) + floorDiv(slack, weights[k]);
        if (bound < inBranch[targets[k]]) inBranch[targets[k]] = bound;
      }
    }
    return true;
  }

  private explainInBranch(b: number, target: number, needed: number, why: Explainer): void {
    for (const row of this.rows[b]) {
      const k = row.targets.indexOf(target);
      if (k < 0) continue;
      const low = Math.max(row.floors[k], why.lbOf(row.variables[k]));
      const surplus = row.weights[k] * (needed + 1 - low) - pastSlack(row, why) - 1;
      if (surplus >= 0) return explainRow(row, k, surplus, why);
    }
    throw new InternalError("a disjunction moved a bound that one of its branches does not have");
  }
}

function pastSlack({ weights, variables, floors, limit }: Row, why: Explainer): number {
  return variables.reduce((slack, x, k) => slack - weights[k] * Math.max(floors[k], why.lbOf(x)), limit);
}

/** The lower bounds of all terms but `pruned`, weakened by `surplus` in all. Those of the branch itself need no fact. */
function explainRow(
  { weights, variables, floors }: Row,
  pruned: number,
  surplus: number,
  why: Explainer,
): void {
  for (let k = 0; k < variables.length; k++) {
    const rise = why.lbOf(variables[k]) - Math.max(floors[k], why.rootLb(variables[k]));
    if (k === pruned || rise <= 0) continue;
    const weakening = Math.min(rise, floorDiv(surplus, weights[k]));
    surplus -= weakening * weights[k];
    if (weakening < rise) why.atLeast(variables[k], why.lbOf(variables[k]) - weakening);
  }
}
