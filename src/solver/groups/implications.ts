import { isGuarded } from "../../constraints/reification.js";
import type { Structure } from "../../groups/structure.js";
import { PairLists } from "../../kernel/pair-lists.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, type Lit, negatedIf, not, TRUE, unsigned } from "../../kernel/types.js";
import type { Constraint, Term } from "../../model/model.js";
import { type ClauseSink, readClause } from "../../presolve/clause-reader.js";
import { Family, Guard, Layout, shapeOf } from "../../presolve/shapes.js";
import type { Bindings } from "../bindings.js";

/** A Boolean constraint over the kernel's literals: `guard -> or(literals)`, its converse, or both. */
export class Junction implements ClauseSink {
  guard = TRUE;
  readonly literals: Lit[] = [];
  guardImpliesClause = true;

  constructor(private readonly bindings: Bindings) {}

  literalOf(term: Term, isNegated: boolean): Lit {
    return negatedIf(this.bindings.literal(term), isNegated);
  }

  begin(guard: Lit, guardImpliesClause: boolean): void {
    this.guard = guard;
    this.guardImpliesClause = guardImpliesClause;
  }

  add(literal: Lit): void {
    this.literals.push(literal);
  }
}

/** For each literal, the constraints that say what follows from it. Flattening leaves a formula in this form. */
export class Implications {
  /** For each literal, the positions of its constraints, each with 0. */
  private readonly byPremise = new PairLists();
  private definitions: Map<number, Constraint> | undefined;

  constructor(
    private readonly store: Store,
    private readonly structure: Structure,
    private readonly bindings: Bindings,
    private readonly constraints: readonly Constraint[],
  ) {
    for (let position = 0; position < constraints.length; position++) this.noteConstraint(position);
  }

  countOf(premise: Lit): number {
    this.byPremise.reserve(premise + 1);
    return this.byPremise.length(premise);
  }

  /** The literals that follow from `premise` by a binary clause, whichever constraint posted that. */
  literalsAfter(premise: Lit): readonly Lit[] {
    return this.structure.implicationsOf(premise);
  }

  /** Whether anything is known to follow from the literal. */
  isPremise(literal: Lit): boolean {
    return this.countOf(literal) > 0 || this.literalsAfter(literal).length > 0;
  }

  /** Whether things follow from both values of the literal, beyond the two halves of one reified constraint. */
  hasTwoSides(literal: Lit): boolean {
    const sizeOf = (side: Lit): number => this.countOf(side) + this.literalsAfter(side).length;
    const [whenTrue, whenFalse] = [sizeOf(literal), sizeOf(not(literal))];
    if (whenTrue === 0 || whenFalse === 0) return false;
    const isReified = whenTrue + whenFalse === 2 && this.countOf(literal) + this.countOf(not(literal)) === 2;
    return !isReified || this.consequence(literal, 0) !== this.consequence(not(literal), 0);
  }

  /** One of the `countOf(premise)` constraints that say what follows from `premise`. */
  consequence(premise: Lit, index: number): Constraint {
    const { data, spans } = this.byPremise;
    return this.constraints[data[spans[2 * premise] + 2 * index]];
  }

  guardOf({ args }: Constraint): Lit {
    return this.bindings.literal(args[args.length - 1] as Term);
  }

  /** Undefined for any other kind of constraint. */
  junctionOf(constraint: Constraint): Junction | undefined {
    const shape = shapeOf(constraint);
    if (shape.family !== Family.Clause) return undefined;
    const junction = new Junction(this.bindings);
    readClause(constraint, shape, junction);
    return junction;
  }

  /** The literals of a Boolean constraint that a modeller would call a disjunction; otherwise none. */
  clauseOf(constraint: Constraint): Lit[] {
    const { guard, literals, guardImpliesClause } = this.junctionOf(constraint)!;
    // The other half of a conjunction's definition is no disjunction of the modeller's.
    const isClause = guardImpliesClause && (this.store.isTrue(guard) || !shapeOf(constraint).isConjunction);
    return isClause ? [not(guard), ...literals] : [];
  }

  /** The unconditional constraint by which the compiler defined the even handle `x`, as `int_times` does a product. */
  definitionOf(x: IntVar): Constraint | undefined {
    if (this.definitions === undefined) {
      this.definitions = new Map();
      for (const constraint of this.constraints) {
        if (!constraint.defines?.isIntroduced || shapeOf(constraint).guard !== Guard.None) continue;
        this.definitions.set(unsigned(this.store.baseOf(this.bindings.int(constraint.defines))), constraint);
      }
    }
    return this.definitions.get(x);
  }

  private noteConstraint(position: number): void {
    const constraint = this.constraints[position];
    const { definition, args } = constraint;
    const { family, guard, layout } = shapeOf(constraint);
    if (family === Family.Clause && guard === Guard.None && layout === Layout.Clause) {
      // MiniZinc writes `b -> clause` as a clause whose one negative literal is `b`.
      const negative = args[1] as readonly Term[];
      if (negative.length > 1 && (args[0] as readonly Term[]).length + negative.length > 2) return;
      for (let i = 0; i < negative.length; i++) this.note(this.bindings.literal(negative[i]), position);
    } else if (family === Family.Clause ? guard !== Guard.None : isGuarded(definition)) {
      const premise = this.guardOf(constraint);
      const hasNegation = family === Family.Clause || (isGuarded(definition) && definition.inner.negate);
      this.note(premise, position);
      if (guard === Guard.Equivalent && hasNegation) this.note(not(premise), position);
    }
  }

  private note(premise: Lit, position: number): void {
    if (!this.store.isOpen(premise)) return;
    this.byPremise.reserve(premise + 1);
    this.byPremise.push(premise, position, 0);
  }
}
