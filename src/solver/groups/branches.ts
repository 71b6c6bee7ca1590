import { mapVariables } from "../../constraints/arguments.js";
import type { Argument, Definition } from "../../constraints/definition.js";
import { isLinear } from "../../constraints/linear/index.js";
import { OPPOSITE } from "../../constraints/linear/post.js";
import { isGuarded } from "../../constraints/reification.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, isNegated, type Lit, minus, negatedIf, not, unsigned } from "../../kernel/types.js";
import type { Constraint } from "../../model/model.js";
import { Family, shapeOf } from "../../presolve/shapes.js";
import type { Bindings } from "../bindings.js";
import type { Implications } from "./implications.js";

/** A constraint that holds within a branch: `definition` on `args`, or its negation. */
export interface Part {
  readonly origin: Constraint;
  readonly definition: Definition;
  readonly args: readonly Argument[];
  readonly isNegated: boolean;
}

/** Some of what follows from one literal of a clause. */
export class BranchPlan {
  readonly literals: Lit[] = [];
  /** Every literal that was found to follow from the guard. */
  readonly assumed = new Set<Lit>();
  readonly parts: Part[] = [];
  readonly disjunctions: BranchPlan[][] = [];
  /** The even handles of its variables. */
  readonly mentioned = new Set<number>();
  /** The signed integers whose upper bound it may lower. */
  readonly bounded = new Set<number>();
  /** About how many propagators it takes. */
  size = 0;

  constructor(readonly guard: Lit) {}
}

/** How far the planner looks from a guard. */
export interface Reach {
  /** For each branch. */
  readonly steps: number;
  readonly nesting: number;
  /** The branches are what the modeller wrote, with the functions that they use, and not all that clauses lead to. */
  readonly isExact: boolean;
}

/** A definition is copied into a branch only if it has no more variables than this. */
const LARGEST_DEFINITION = 8;

/** Rebuilds the branches of clauses. Any subset of a branch is sound, so it simply stops when its budget is spent. */
export class BranchPlanner {
  /** Steps taken so far. */
  work = 0;
  private limit = 0;
  private reach!: Reach;

  constructor(
    private readonly store: Store,
    private readonly bindings: Bindings,
    private readonly implications: Implications,
  ) {}

  /** A plan for each open literal; none if the clause is satisfied. */
  plan(clause: readonly Lit[], reach: Reach): BranchPlan[] {
    this.reach = reach;
    return this.openLiterals(clause).map((guard) => {
      this.limit = this.work + this.reach.steps;
      return this.planBranch(guard, []);
    });
  }

  private openLiterals(clause: readonly Lit[]): Lit[] {
    if (clause.some((literal) => this.store.isTrue(literal))) return [];
    return [...new Set(clause)].filter((literal) => this.store.isOpen(literal));
  }

  /** `enclosing` are the literals assumed by the branches around this one. */
  private planBranch(guard: Lit, enclosing: readonly Set<Lit>[]): BranchPlan {
    const plan = new BranchPlan(guard);
    const assumed = plan.assumed.add(guard);
    /** Those that a binary clause alone led to. The model propagates them, so a branch needs no copy of one. */
    const byClause = new Set<Lit>();
    // The loop also visits the literals that it adds.
    for (const literal of assumed) {
      if (enclosing.some((outer) => outer.has(literal))) continue;
      const count = this.implications.countOf(literal);
      this.work++;
      this.addLiteral(plan, literal, count === 0 && literal !== guard && !byClause.has(literal));
      for (const implied of this.reach.isExact ? [] : this.implications.literalsAfter(literal)) {
        if (this.work++ >= this.limit) break;
        if (!assumed.has(implied) && this.store.isOpen(implied)) byClause.add(implied);
        if (this.store.isOpen(implied)) assumed.add(implied);
      }
      for (let i = 0; i < count && this.work < this.limit; i++) {
        this.follow(plan, literal, this.implications.consequence(literal, i), [...enclosing, assumed]);
      }
    }
    if (this.reach.isExact) this.addDefinitions(plan);
    plan.size += plan.mentioned.size + plan.parts.length;
    return plan;
  }

  private follow(plan: BranchPlan, premise: Lit, origin: Constraint, assumed: readonly Set<Lit>[]): void {
    const { implications } = this;
    const { definition } = origin;
    const junction = implications.junctionOf(origin);
    this.work++;
    if (junction === undefined) {
      // Membership is posted as clauses, and those are followed anyway.
      if (!isGuarded(definition) || (!this.reach.isExact && shapeOf(origin).family === Family.Membership))
        return;
      const args = this.bindings.argumentsOf(origin).slice(0, -1);
      const isNegated = premise !== implications.guardOf(origin);
      return this.addPart(plan, { origin, definition: definition.inner, args, isNegated });
    }
    const here = assumed[assumed.length - 1];
    this.work += junction.literals.length;
    if (premise === not(junction.guard))
      return junction.literals.forEach((literal) => here.add(not(literal)));
    const clause = this.openLiterals(junction.literals.filter((literal) => literal !== not(premise)));
    if (clause.length === 1) here.add(clause[0]);
    else if (clause.length > 1 && assumed.length <= this.reach.nesting && this.work < this.limit) {
      this.addDisjunction(
        plan,
        clause.map((guard) => this.planBranch(guard, assumed)),
      );
    }
  }

  /** A Boolean that only stands for its consequences needs no copy. */
  private addLiteral(plan: BranchPlan, literal: Lit, isLeaf: boolean): void {
    const { store } = this;
    const isAboutInteger = store.isUnaryLiteral(literal);
    if (!isAboutInteger && !isLeaf) return;
    plan.literals.push(literal);
    plan.mentioned.add(store.ownerOf(literal));
    // The values of one integer bound it in every branch, which says nothing.
    if (store.isEquality(plan.guard) && store.ownerOf(plan.guard) === store.ownerOf(literal)) return;
    const subject = store.subjectOf(literal);
    if (store.isAtom(literal)) plan.bounded.add(subject);
    else if (isAboutInteger && !isNegated(literal)) plan.bounded.add(subject).add(minus(subject));
  }

  private addPart(plan: BranchPlan, part: Part): void {
    const { store } = this;
    const { definition, args, isNegated } = part;
    const variables = this.variablesOf(definition, args);
    plan.parts.push(part);
    this.work += variables.length;
    for (const x of variables) plan.mentioned.add(unsigned(x));
    const bound = (x: number): void => {
      if (!store.isBoolean(x) && !store.isFixed(x as IntVar)) plan.bounded.add(x);
    };
    const relation = isLinear(definition) ? definition.relation : "=";
    const direction = isNegated ? OPPOSITE[relation] : relation;
    if (direction === "=") {
      for (const x of variables) [x, minus(x)].forEach(bound);
    } else if (direction !== "!=" && isLinear(definition)) {
      const { coefficients, terms } = definition.form<IntVar>(args);
      terms.forEach((x, i) =>
        bound(negatedIf(store.baseOf(x), coefficients[i] > 0 !== (direction[0] === "<"))),
      );
    }
  }

  private addDisjunction(plan: BranchPlan, branches: BranchPlan[]): void {
    plan.disjunctions.push(branches);
    for (const { mentioned, size } of branches) {
      for (const x of mentioned) plan.mentioned.add(x);
      plan.size += size + 2;
    }
    for (const x of branches[0].bounded)
      if (branches.every(({ bounded }) => bounded.has(x))) plan.bounded.add(x);
  }

  /** Flattening leaves functions at the root, where a branch could not see through them to their arguments. */
  private addDefinitions(plan: BranchPlan): void {
    for (const x of plan.mentioned) {
      const origin = this.implications.definitionOf(x as IntVar);
      if (origin === undefined || this.work >= this.limit) continue;
      const { definition } = origin;
      const args = this.bindings.argumentsOf(origin);
      if (this.variablesOf(definition, args).length > LARGEST_DEFINITION) continue;
      this.addPart(plan, { origin, definition, args, isNegated: false });
    }
  }

  private variablesOf({ signature }: Definition, args: readonly Argument[]): IntVar[] {
    const variables: IntVar[] = [];
    const note = (x: number): number =>
      this.store.isFixed(x as IntVar) ? 0 : variables.push(this.store.baseOf(x as IntVar));
    mapVariables(signature, args, note, note);
    return variables;
  }
}
