import type { Explainer } from "../kernel/access.js";
import type { Engine } from "../kernel/engine.js";
import { Propagator } from "../kernel/propagator.js";
import { type IntVar, type Lit, NONE, Priority, type Reason, Status } from "../kernel/types.js";
import type { Account } from "./account.js";
import { BasicGroup } from "./basic-group.js";
import { GuardedScope, type ScopeController } from "./guarded-scope.js";
import { Scope } from "./scope.js";
import { STEP_BITS, Union } from "./union.js";

export interface Branch {
  readonly guard: Lit;
  /** Posts what follows from the guard, over the copies of `scope`. Absent when nothing is known to follow. */
  readonly post?: (scope: GuardedScope) => void;
}

export interface DisjunctionOptions {
  /** The parent enforces each branch under its guard, so the disjunction can sleep once a branch is chosen. */
  readonly isRedundant: boolean;
  /** Given to a redundant disjunction that has to pay its way. */
  readonly account?: Account;
}

/**
 * Adds a constructive disjunction (Lagerkvist and Schulte, section 5.2): each branch runs in a scope of its own, and
 * shared variables are pruned to the union of the live branches. The parent must have the clause over the guards.
 */
export function disjoin(
  parent: Scope,
  branches: readonly Branch[],
  options: DisjunctionOptions,
): Disjunction {
  const { engine } = parent;
  const group = new BasicGroup(engine);
  const guards = branches.map(({ guard }) => guard);
  const disjunction = new Disjunction(engine, group, guards, options.isRedundant, options.account);
  // The branches of a redundant group repeat what the model has recorded already.
  const { context } = parent.unrecorded;
  const within = new Scope(engine, engine.addGroup(group, disjunction, parent.group), context);
  const copiesOf = new Map<IntVar, number[]>();
  const sharedCopies = new Map<IntVar, number[]>();
  branches.forEach(({ guard, post }, i) => {
    if (post === undefined || !engine.store.isOpen(guard)) return;
    const scope = new GuardedScope(within, guard);
    post(scope);
    disjunction.scopes.push(scope.controller);
    for (const { outer, local } of scope.controller.links) {
      if (copiesOf.has(outer)) sharedCopies.set(outer, copiesOf.get(outer)!);
      else copiesOf.set(outer, new Array<number>(guards.length).fill(NONE));
      copiesOf.get(outer)![i] = local;
    }
  });
  disjunction.end = engine.propagators.length;
  for (const [outer, copies] of sharedCopies) {
    disjunction.unions.push(new Union(engine, outer, copies, guards, disjunction.unions.length));
  }
  return disjunction;
}

/** The controller of a group whose members are the scopes of the branches. */
export class Disjunction extends Propagator<Engine> {
  readonly scopes: ScopeController[] = [];
  readonly unions: Union[] = [];
  /** How often it has narrowed a shared variable. */
  prunings = 0;
  isRetired = false;
  /** The propagators of the branches have the numbers between its own and this. */
  end = 0;
  private readonly live: Int32Array;

  constructor(
    engine: Engine,
    private readonly group: BasicGroup,
    readonly guards: readonly Lit[],
    private readonly isRedundant: boolean,
    private readonly account: Account | undefined,
  ) {
    super(engine);
    this.live = new Int32Array(guards.length);
  }

  get priority(): Priority {
    return this.isRedundant ? Priority.Costly : Priority.Global;
  }

  subscribe(): void {
    for (const guard of this.guards) this.wakeOnFalse(guard);
  }

  propagate(): Status {
    const { engine, account } = this;
    if (account?.isSpent) return this.retire();
    const runs = engine.propagations;
    const prunings = this.prunings;
    const status = this.propagateBranches();
    account?.settle(engine.propagations - runs + 1, this.prunings - prunings);
    return status;
  }

  override explain(reason: Reason, why: Explainer): void {
    this.account?.noteUse(this.engine.epoch);
    this.unions[reason >> STEP_BITS].explain(reason & ((1 << STEP_BITS) - 1), why);
  }

  private propagateBranches(): Status {
    const { store, scopes, unions, live } = this;
    if (this.isRedundant && this.findLive() < 2) return Status.Entailed;
    const status = this.group.propagate();
    if (status === Status.Failed || status === Status.Unfinished) return status;
    // With one branch left the clause makes its guard true, and that exports its pruning.
    const count = this.findLive();
    if (count < 2) return this.isRedundant ? Status.Entailed : status;
    for (let i = 0; i < scopes.length && this.isRedundant; i++) {
      if (scopes[i].isEntailed() && !store.isFalse(scopes[i].guard)) return Status.Entailed;
    }
    // Holes slow down every later change to the bounds of a variable, which a group on trial must not risk.
    const makesHoles = this.account === undefined || this.engine.level === 0;
    for (let i = 0; i < unions.length; i++) {
      const changes = store.changedCount;
      if (!unions[i].prune(live, count, makesHoles)) return Status.Failed;
      if (store.changedCount > changes) this.prunings++;
    }
    return Status.Active;
  }

  /** Lists the branches whose guards are open, and returns how many there are; 0 if a guard is true. */
  private findLive(): number {
    const { guards, live } = this;
    const truth = this.store.truth;
    let count = 0;
    for (let i = 0; i < guards.length; i++) {
      if (truth[guards[i]] > 0) return 0;
      if (truth[guards[i]] === 0) live[count++] = i;
    }
    return count;
  }

  /** Stops its links from waking. The copies go stale, which is sound: they only stay wider than they could be. */
  private retire(): Status {
    if (!this.isRetired) for (let id = this.id + 1; id < this.end; id++) this.engine.retire(id);
    this.isRetired = true;
    return Status.Entailed;
  }
}
