import type { Engine } from "../kernel/engine.js";
import { Propagator } from "../kernel/propagator.js";
import { explainConflict } from "../kernel/reasons.js";
import {
  asLiteral,
  asVariable,
  type IntVar,
  type Lit,
  not,
  Priority,
  Status,
  unsigned,
  withSignOf,
} from "../kernel/types.js";
import { BasicGroup } from "./basic-group.js";
import { Link } from "./link.js";
import type { Description } from "./row-writer.js";
import { Scope } from "./scope.js";

/**
 * A group with a guard and its own copies of the variables it uses. A local bound means "if the guard holds, then
 * this". When a member fails the guard becomes false; when the guard is true, pruning is exported.
 * The guard must not be decided when the scope is made.
 */
export class GuardedScope extends Scope {
  readonly controller: ScopeController;
  /** The link of each copied variable, by the even handle of its base. */
  private readonly linkOf = new Map<number, Link>();
  private readonly isDescribed: boolean;

  /** `isEquivalence`: the guard also becomes true when the constraints are entailed. */
  constructor(parent: Scope, guard: Lit, isEquivalence = false) {
    const engine = parent.engine;
    const group = new BasicGroup(engine);
    const controller = new ScopeController(engine, group, guard, isEquivalence);
    super(engine, engine.addGroup(group, controller, parent.group), {
      guard,
      guards: [guard, ...parent.context.guards],
      structure: parent.structure,
      isRecorded: false,
      exposesClauses: true,
      fail: () => parent.clause([not(guard)]),
    });
    this.controller = controller;
    this.isDescribed = parent.context.isRecorded;
  }

  override relax(describe: Description): void {
    const { structure, context, controller } = this;
    if (this.isDescribed)
      structure.addGuardedDescription({ guard: context.guard, describe, copies: controller.links });
  }

  /** The local copy of a variable of the parent. Views of one variable share one copy. */
  copy(x: IntVar): IntVar {
    const store = this.store;
    if (store.isFixed(x)) return store.newConstant(store.ub(x));
    const s = store.baseOf(x);
    let link = this.linkOf.get(unsigned(s));
    if (link === undefined) {
      const outer = unsigned(s);
      link = new Link(this.engine, outer, this.newIntIn(store.domain(outer)), this.context.guard);
      this.linkOf.set(outer, link);
      this.controller.links.push(link);
      this.addLinear(link);
    }
    return store.plus(withSignOf(s, link.local), store.offsetOf(x));
  }

  copyLiteral(literal: Lit): Lit {
    return this.store.isOpen(literal) ? asLiteral(this.copy(asVariable(literal))) : literal;
  }

  /** Like `copyLiteral`, but a literal about an integer becomes the same literal about the integer's copy. */
  restate(literal: Lit): Lit {
    const store = this.store;
    if (!store.isOpen(literal) || !store.isUnaryLiteral(literal)) return this.copyLiteral(literal);
    const x = this.copy(store.subjectOf(literal));
    if (store.isAtom(literal)) return store.le(x, store.atomBound(literal));
    return withSignOf(literal, store.eq(x, store.equalityValue(literal)));
  }
}

/** Runs a scope, and turns what becomes of it into the value of the guard. */
export class ScopeController extends Propagator<Engine> {
  readonly links: Link[] = [];
  /** How often it has decided its guard. */
  verdicts = 0;

  constructor(
    engine: Engine,
    private readonly group: BasicGroup,
    readonly guard: Lit,
    private readonly isEquivalence: boolean,
  ) {
    super(engine);
  }

  get priority(): Priority {
    return Priority.Global;
  }

  subscribe(): void {
    this.wakeOnFalse(this.guard);
  }

  propagate(): Status {
    const { store, engine, guard } = this;
    // Entailed here means asleep until backtracking revives it.
    if (store.isFalse(guard)) return Status.Entailed;
    const status = this.group.propagate();
    if (status === Status.Unfinished) return status;
    if (status === Status.Failed) {
      this.verdicts++;
      explainConflict(engine);
      return store.setFalse(guard, engine.why.save()) ? Status.Entailed : Status.Failed;
    }
    if (!this.isEntailed()) return Status.Active;
    if (!this.isEquivalence || store.isTrue(guard)) return Status.Entailed;
    this.verdicts++;
    const why = engine.why.begin();
    for (const link of this.links) why.domain(link.outer);
    return store.setTrue(guard, why.save()) ? Status.Entailed : Status.Failed;
  }

  /** Whether the constraints hold for all values of the outer variables. Links never report entailment. */
  isEntailed(): boolean {
    const links = this.links;
    if (this.group.liveCount > links.length) return false;
    for (let i = 0; i < links.length; i++) if (!links[i].isUnpruned) return false;
    return true;
  }
}
