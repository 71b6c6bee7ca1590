import { isGuarded } from "../../constraints/reification.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, type Lit, not, TRUE } from "../../kernel/types.js";
import type { Bindings } from "../bindings.js";
import type { Constraint, Term } from "../model.js";
import { Family, Guard, Layout, shapeOf } from "../presolve/shapes.js";

/** A Boolean constraint as `guard -> or(literals)`, its converse, or both. A conjunction has every literal negated. */
export interface Junction {
  readonly guard: Lit;
  readonly literals: readonly Lit[];
  readonly guardImpliesClause: boolean;
  readonly clauseImpliesGuard: boolean;
}

const NOTHING: readonly Constraint[] = [];

/** For each literal, the constraints that say what follows from it. Flattening leaves a formula in this form. */
export class Implications {
  private readonly byPremise = new Map<Lit, Constraint[]>();
  private definitions: Map<number, Constraint> | undefined;

  constructor(
    private readonly store: Store,
    private readonly bindings: Bindings,
    private readonly constraints: readonly Constraint[],
  ) {
    for (const constraint of constraints) {
      const { definition } = constraint;
      if (shapeOf(constraint).family === Family.Clause) {
        this.noteJunction(constraint);
      } else if (isGuarded(definition)) {
        const guard = this.guardOf(constraint);
        this.note(guard, constraint);
        if (definition.isEquivalence && definition.inner.negate) this.note(not(guard), constraint);
      }
    }
  }

  of(premise: Lit): readonly Constraint[] {
    return this.byPremise.get(premise) ?? NOTHING;
  }

  guardOf({ args }: Constraint): Lit {
    return this.bindings.literal(args[args.length - 1] as Term);
  }

  /** Undefined for any other kind of constraint. */
  junctionOf(constraint: Constraint): Junction | undefined {
    const { family, guard, layout, isConjunction } = shapeOf(constraint);
    if (family !== Family.Clause) return undefined;
    const { args } = constraint;
    const flip = Number(isConjunction);
    const terms = (layout === Layout.Pair ? args.slice(0, 2) : args[0]) as readonly Term[];
    const literals = terms.map((term) => (this.bindings.literal(term) ^ flip) as Lit);
    if (layout === Layout.Clause)
      for (const term of args[1] as Term[]) literals.push(not(this.bindings.literal(term)));
    return {
      guard: ((guard === Guard.None ? TRUE : this.guardOf(constraint)) ^ flip) as Lit,
      literals,
      guardImpliesClause: !isConjunction || guard === Guard.Equivalent,
      clauseImpliesGuard: isConjunction || guard === Guard.Equivalent,
    };
  }

  /** The unconditional constraint by which the compiler defined the even handle `x`, as `int_times` does a product. */
  definitionOf(x: IntVar): Constraint | undefined {
    if (this.definitions === undefined) {
      this.definitions = new Map();
      for (const constraint of this.constraints) {
        if (!constraint.defines?.isIntroduced || shapeOf(constraint).guard !== Guard.None) continue;
        this.definitions.set(this.store.baseOf(this.bindings.int(constraint.defines)) & ~1, constraint);
      }
    }
    return this.definitions.get(x);
  }

  private noteJunction(constraint: Constraint): void {
    const { guard, layout } = shapeOf(constraint);
    if (guard === Guard.None && layout === Layout.Clause) {
      // MiniZinc writes `b -> clause` as a clause whose one negative literal is `b`.
      const [positive, negative] = constraint.args as readonly Term[][];
      if (negative.length > 1 && positive.length + negative.length > 2) return;
      for (const term of negative) this.note(this.bindings.literal(term), constraint);
    } else {
      const junction = this.junctionOf(constraint)!;
      if (junction.guardImpliesClause) this.note(junction.guard, constraint);
      if (junction.clauseImpliesGuard) this.note(not(junction.guard), constraint);
    }
  }

  private note(premise: Lit, constraint: Constraint): void {
    if (!this.store.isOpen(premise)) return;
    const known = this.byPremise.get(premise);
    if (known === undefined) this.byPremise.set(premise, [constraint]);
    else known.push(constraint);
  }
}
