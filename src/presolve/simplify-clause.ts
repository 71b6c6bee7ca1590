import type { Constraint } from "../model/model.js";
import { ClauseView } from "./clause-view.js";
import type { Draft } from "./draft.js";
import { combine, type Lookalikes } from "./hashing.js";
import { Literal, negation } from "./literals.js";
import type { Passes } from "./passes.js";
import { Family, type Shape, shapeOf } from "./shapes.js";

/** Unit propagation, aliases and duplicates for disjunctions and conjunctions. */
export class ClauseSimplifier {
  private readonly view: ClauseView;
  private readonly other: ClauseView;

  constructor(
    private readonly draft: Draft,
    private readonly seen: Lookalikes,
    private readonly passes: Passes,
  ) {
    this.view = new ClauseView(draft.domains);
    this.other = new ClauseView(draft.domains);
  }

  simplify(id: number, constraint: Constraint, shape: Shape): void {
    this.view.read(constraint, shape);
    if (this.settle() || (this.passes.duplicates && this.joinDuplicate(id))) this.draft.remove(id);
  }

  /** Moves the constraint into the domains, if they can hold it. */
  private settle(): boolean {
    const { domains } = this.draft;
    const { size, literals, guard, isSatisfied, guardImpliesClause, clauseImpliesGuard } = this.view;
    if (!guardImpliesClause && !clauseImpliesGuard) return true;
    if (isSatisfied) {
      if (clauseImpliesGuard) domains.makeTrue(guard);
    } else if (size === 0) {
      if (guardImpliesClause) domains.makeTrue(negation(guard));
    } else if (guard === Literal.False) {
      for (let i = 0; i < size; i++) domains.makeTrue(negation(literals[i]));
    } else if (size === 1 && (guard === Literal.True || (this.view.isEquivalence && this.passes.aliases))) {
      domains.equateLiterals(guard, literals[0]);
    } else {
      return false;
    }
    return true;
  }

  /** Whether an earlier constraint says the same, once their guards are one. */
  private joinDuplicate(id: number): boolean {
    const { view, other, draft } = this;
    const hash = combine(view.hash(), view.isEquivalence ? 0 : view.guard);
    const twinId = this.seen.find(hash);
    const twin = twinId < 0 || twinId === id ? undefined : draft.constraints[twinId];
    if (twin !== undefined && shapeOf(twin).family === Family.Clause) {
      other.read(twin, shapeOf(twin));
      const isAlike =
        view.guardImpliesClause === other.guardImpliesClause &&
        view.clauseImpliesGuard === other.clauseImpliesGuard &&
        (view.isEquivalence || view.guard === other.guard);
      if (isAlike && view.hasSameClause(other)) {
        draft.domains.equateLiterals(view.guard, other.guard);
        return true;
      }
    }
    this.seen.note(hash, id);
    return false;
  }
}
