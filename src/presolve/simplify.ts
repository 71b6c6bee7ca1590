import type { Draft } from "./draft.js";
import { Lookalikes } from "./hashing.js";
import { type Lists, variablesByConstraint } from "./incidence.js";
import type { Passes } from "./passes.js";
import { Family, isPinned, shapeOf } from "./shapes.js";
import { CallSimplifier } from "./simplify-call.js";
import { ClauseSimplifier } from "./simplify-clause.js";
import { LinearSimplifier } from "./simplify-linear.js";

const MOST_SWEEPS = 12;
/** Enough for a function to become a sum and then a clause. */
const MOST_FORMS = 4;

/** After the first sweep, the work allowed: this many times that of one sweep, plus a floor for small models. */
const EFFORT = 1.5;
const LEAST_EFFORT = 100_000;

/** Rewrites the model into a smaller one with exactly the same solutions. */
export function simplify(draft: Draft, passes: Passes): void {
  new Simplifier(draft, passes).run();
}

class Simplifier {
  private readonly linears: LinearSimplifier;
  private readonly clauses: ClauseSimplifier;
  private readonly calls: CallSimplifier;
  /** By constraint, the time on the domains' clock of its last visit. */
  private readonly visitedAt: Int32Array;

  constructor(
    private readonly draft: Draft,
    passes: Passes,
  ) {
    const seen = new Lookalikes(draft.constraints.length);
    this.linears = new LinearSimplifier(draft, seen, passes);
    this.clauses = new ClauseSimplifier(draft, seen, passes);
    this.calls = new CallSimplifier(draft, seen, passes);
    this.visitedAt = new Int32Array(draft.constraints.length);
  }

  /** Sweeps go to and fro, so that a chain in either order takes one of them. */
  run(): void {
    const { constraints, domains } = this.draft;
    const count = constraints.length;
    for (let id = 0; id < count && !domains.isInfeasible; id++) this.visit(id);
    const mentions = variablesByConstraint(constraints);
    const { starts } = mentions;
    let effort = EFFORT * starts[count] + LEAST_EFFORT;
    for (let sweep = 1; sweep < MOST_SWEEPS && effort > 0; sweep++) {
      const clockBefore = domains.clock;
      for (let step = 0; step < count && effort > 0 && !domains.isInfeasible; step++) {
        const id = sweep % 2 === 1 ? count - 1 - step : step;
        if (constraints[id] === undefined || !this.isStale(id, mentions)) continue;
        effort -= starts[id + 1] - starts[id];
        this.visit(id);
      }
      if (domains.clock === clockBefore) return;
      effort -= starts[count] / 4;
    }
  }

  private isStale(id: number, { starts, items }: Lists): boolean {
    const { domains } = this.draft;
    for (let at = starts[id]; at < starts[id + 1]; at++) {
      if (domains.changedAt[domains.rootOf(items[at])] >= this.visitedAt[id]) return true;
    }
    return false;
  }

  /** A constraint that is rewritten is visited again in its new form. */
  private visit(id: number): void {
    const { constraints, domains } = this.draft;
    let constraint = constraints[id];
    for (let form = 0; form < MOST_FORMS; form++) {
      if (constraint === undefined || isPinned(constraint) || domains.isInfeasible) return;
      this.visitedAt[id] = ++domains.clock;
      const shape = shapeOf(constraint);
      if (shape.family === Family.Linear) this.linears.simplify(id, constraint, shape);
      else if (shape.family === Family.Clause) this.clauses.simplify(id, constraint, shape);
      else this.calls.simplify(id, constraint, shape);
      const rewritten = constraints[id];
      if (rewritten?.definition === constraint.definition) return;
      constraint = rewritten;
    }
  }
}
