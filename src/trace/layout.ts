import { Disjunction } from "../groups/disjunction.js";
import { ScopeController } from "../groups/guarded-scope.js";
import { Link } from "../groups/link.js";
import type { Engine } from "../kernel/engine.js";
import type { IntVar, Lit } from "../kernel/types.js";
import type { Constraint } from "../model/model.js";
import type { DomainLog, Watch } from "./domain-log.js";
import type { FactTerms } from "./fact-terms.js";
import type { ModelTerms } from "./model-terms.js";
import { groupNamesOf, Part } from "./parts.js";

/** Gives each propagator its place among the groups, constraints and branches of the model. */
export class Layout {
  readonly root = new Part(undefined, () => "");
  /** By propagator. The controllers of plain groups have none. */
  readonly parts: (Part | undefined)[] = [];
  /** The watch of each handle that has one. */
  readonly watches = new Map<IntVar, Watch>();
  private readonly owners = new Map<number, Constraint>();
  /** For the controller of a scope or a disjunction: where its members go. */
  private readonly interiors = new Map<number, Part>();

  constructor(
    private readonly engine: Engine,
    private readonly log: DomainLog,
    private readonly terms: ModelTerms,
    private readonly facts: FactTerms,
  ) {}

  partOf(constraint: Constraint): Part {
    const group = groupNamesOf(constraint).reduce((outer, name) => outer.subgroup(name), this.root);
    return this.memberOf(group, constraint);
  }

  /** The first constraint to claim a propagator is the innermost, and keeps it. */
  claim(constraint: Constraint, first: number, end: number): void {
    for (let id = first; id < end; id++) if (!this.owners.has(id)) this.owners.set(id, constraint);
  }

  /** Call for each propagator in order, once all are claimed. Starts to watch the copies of a scope. */
  place(id: number): Part | undefined {
    const propagator = this.engine.propagators[id];
    const owner = this.owners.get(id);
    if (owner === undefined) return undefined;
    const controller = this.enclosingController(id);
    const interior = controller === undefined ? undefined : this.interiors.get(controller)!;
    let part = interior ?? this.partOf(owner);
    if (propagator instanceof Link) part = part.member("links", () => "copy domains");
    else if (interior && this.owners.get(controller!) !== owner) part = this.memberOf(interior, owner, true);

    if (propagator instanceof Disjunction) {
      if (interior === part || part.branches.length > 0) part = new Part(part, () => "nested disjunction");
      this.interiors.set(id, part);
      this.addBranches(part, propagator);
      part = new Part(part, () => "union of the branches");
    } else if (propagator instanceof ScopeController) {
      const isBranch = controller !== undefined && this.engine.propagators[controller] instanceof Disjunction;
      if (isBranch) part = interior!;
      else this.addBranch(part, propagator.guard, propagator);
      const number = part.branches.findIndex(({ literal }) => literal === propagator.guard) + 1;
      part = new Part(part, () => `branch ${number}`);
      this.interiors.set(id, part);
    }
    return (this.parts[id] = part);
  }

  private memberOf(outer: Part, constraint: Constraint, isInBranch = false): Part {
    return outer.member(constraint, () => this.terms.constraint(constraint, isInBranch));
  }

  private enclosingController(id: number): number | undefined {
    const controller = this.engine.controllerOf(id);
    return controller === undefined || this.interiors.has(controller)
      ? controller
      : this.enclosingController(controller);
  }

  private addBranches(part: Part, { guards, scopes }: Disjunction): void {
    part.isDisjunction = true;
    const scopeOf = new Map(scopes.map((scope) => [scope.guard, scope]));
    for (const guard of guards) this.addBranch(part, guard, scopeOf.get(guard));
  }

  private addBranch(part: Part, guard: Lit, scope: ScopeController | undefined): void {
    const { engine, facts, log } = this;
    const label = (): string => facts.literal(guard);
    const copies = (scope?.links ?? []).map(({ outer, local }) => {
      const original = this.watchOf(outer, () => facts.name(outer), false);
      const domain = original.domain.union(engine.store.domain(local));
      const name = (): string => `local ${facts.name(outer)}`;
      const { isBoolean, valueNames } = original;
      const copy = log.watch({ x: local, role: "copy", isBoolean, valueNames, name, domain });
      facts.bindCopy(local, outer);
      this.watches.set(local, copy);
      return [original, copy] as const;
    });
    part.branches.push({
      literal: guard,
      label,
      guard: this.watchOf(engine.store.asInt(guard), label, true),
      copies,
    });
  }

  private watchOf(x: IntVar, name: () => string, isBoolean: boolean): Watch {
    if (!this.watches.has(x)) {
      this.watches.set(
        x,
        this.log.watch({ x, role: "helper", isBoolean, name, domain: this.engine.store.domain(x) }),
      );
    }
    return this.watches.get(x)!;
  }
}
