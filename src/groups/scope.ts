import { ClauseTag } from "../kernel/clauses.js";
import type { Engine } from "../kernel/engine.js";
import { NO_FACTS } from "../kernel/explanation.js";
import { type Group, type GroupId, NO_GROUP } from "../kernel/group.js";
import type { IntSet } from "../kernel/int-set.js";
import type { Propagator } from "../kernel/propagator.js";
import type { Store } from "../kernel/store.js";
import { type IntVar, type Lit, not, type Priority, TRUE } from "../kernel/types.js";
import { Controller } from "./basic-group.js";
import { MemberClause } from "./member-clause.js";
import type { Description } from "./row-writer.js";
import { type CaseSource, NO_GUARDS, type RowSource, Structure, type Task } from "./structure.js";

/** A longer clause looks for repeated literals with a set rather than a scan. */
const SHORT_CLAUSE = 8;

/** How the constraints of a scope stand to the rest of the model. */
export interface Context {
  /** The constraints hold when this does. Unless it is TRUE, they may change local variables only. */
  readonly guard: Lit;
  /** The guards of this scope and of those around it, innermost first. */
  readonly guards: readonly Lit[];
  /** One for all the scopes of a model. */
  readonly structure: Structure;
  /** Clauses and descriptions go into `structure`. Not those over copies, nor those of an encoding described as a whole. */
  readonly isRecorded: boolean;
  /** Post clauses as propagators, so that a group or an observer sees them. */
  readonly exposesClauses: boolean;
  /** Posting has found that the constraints cannot hold. */
  fail(): void;
}

/**
 * Where a constraint is posted: the root, a group, or a guarded scope with copied variables.
 * A definition cannot tell which, and that is why every definition can be reified. Posting happens at level 0.
 */
export class Scope {
  readonly store: Store;
  readonly structure: Structure;
  /** Its variables are copies, inside a guarded scope. */
  readonly isLocal: boolean;
  private twin: Scope | undefined = undefined;

  constructor(
    readonly engine: Engine,
    readonly group: GroupId,
    readonly context: Context,
  ) {
    this.store = engine.store;
    this.structure = context.structure;
    this.isLocal = context.guard !== TRUE;
  }

  static root(engine: Engine, exposesClauses = false): Scope {
    return new Scope(engine, NO_GROUP, {
      guard: TRUE,
      guards: NO_GUARDS,
      structure: new Structure(),
      isRecorded: true,
      exposesClauses,
      fail: () => (engine.isInfeasible = true),
    });
  }

  /** This scope, with what is posted through it run by `group`. */
  within(group: Group, priority?: Priority): Scope {
    const id = this.engine.addGroup(group, new Controller(this.engine, group, priority), this.group);
    return new Scope(this.engine, id, this.context);
  }

  newBool(): Lit {
    return this.store.newBool(this.isLocal);
  }

  /** An empty range fails the scope. */
  newInt(low: number, high: number): IntVar {
    if (low <= high) return this.store.newInt(low, high, this.isLocal);
    this.fail();
    return this.store.newConstant(0);
  }

  newIntIn(domain: IntSet): IntVar {
    return domain.isEmpty ? this.newInt(1, 0) : this.store.newIntIn(domain, this.isLocal);
  }

  constant(value: number): IntVar {
    return this.store.newConstant(value);
  }

  add(propagator: Propagator): void {
    this.engine.add(propagator, this.group);
  }

  /** Adds a propagator, and records the linear rows that it enforces. */
  addLinear(propagator: Propagator & RowSource): void {
    this.add(propagator);
    this.structure.addRows(propagator, this.context.guards);
  }

  /** Adds a propagator, and records that it can be split into linear cases. */
  addPiecewise(propagator: Propagator & CaseSource): void {
    this.add(propagator);
    this.recordCases(propagator);
  }

  recordCases(source: CaseSource): void {
    if (this.context.guards.length === 0) this.structure.caseSources.push(source);
  }

  /** Tells search of the tasks that share a resource. */
  recordTasks(tasks: readonly Task[]): void {
    if (this.context.guards.length === 0) this.structure.resources.push(tasks);
  }

  /** Adds rows to the linear relaxation, beside the linear constraints and clauses that go there by themselves. */
  relax(description: Description): void {
    if (this.context.isRecorded) this.structure.addDescription(description);
  }

  /** This scope, for the clauses of an encoding that the relaxation is told of in a better form. */
  get unrecorded(): Scope {
    if (!this.context.isRecorded) return this;
    return (this.twin ??= new Scope(this.engine, this.group, { ...this.context, isRecorded: false }));
  }

  /** At least one of `literals` is true. They may repeat, oppose each other, or be decided already. */
  clause(literals: readonly Lit[]): void {
    const open = literals.slice();
    const seen = literals.length > SHORT_CLAUSE ? new Set<Lit>() : undefined;
    let size = 0;
    for (let i = 0; i < literals.length; i++) {
      const literal = literals[i];
      if (this.store.isFalse(literal)) continue;
      if (this.store.isTrue(literal) || (seen?.has(not(literal)) ?? literals.includes(not(literal)))) return;
      if (seen?.has(literal) ?? literals.indexOf(literal) < i) continue;
      seen?.add(literal);
      open[size++] = literal;
    }
    if (size > 1 && this.context.isRecorded) this.structure.addClause(open, size);
    if (size === 0) this.fail();
    else if (size === 1) this.require(this.store.setTrue(open[0], NO_FACTS));
    else if (this.context.exposesClauses) this.add(new MemberClause(this.engine, open.slice(0, size)));
    else if (size === 2) this.engine.clauses.addBinary(open[0], open[1]);
    else this.engine.clauses.add(open, size, ClauseTag.Permanent);
  }

  /** `a <-> b`. */
  equivalent(a: Lit, b: Lit): void {
    this.clause([not(a), b]);
    this.clause([a, not(b)]);
  }

  atMost(x: IntVar, value: number): void {
    this.require(this.store.setUb(x, value, NO_FACTS));
  }

  atLeast(x: IntVar, value: number): void {
    this.require(this.store.setLb(x, value, NO_FACTS));
  }

  remove(x: IntVar, value: number): void {
    this.require(this.store.remove(x, value, NO_FACTS));
  }

  restrict(x: IntVar, domain: IntSet): void {
    if (domain.isEmpty) return this.fail();
    this.atLeast(x, domain.min);
    this.atMost(x, domain.max);
    const edges = domain.edges;
    for (let i = 2; i < edges.length; i += 2) {
      this.require(this.store.removeRange(x, edges[i - 1] + 1, edges[i] - 1, NO_FACTS));
    }
  }

  /** Domains stay as they were, so posting can safely go on, but must not rely on the change that failed. */
  fail(): void {
    this.context.fail();
  }

  private require(isConsistent: boolean): void {
    if (!isConsistent) this.fail();
  }
}
