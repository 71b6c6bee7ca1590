import type { Argument } from "../constraints/definition.js";
import { isLinear } from "../constraints/linear/index.js";
import { unaryLiteral } from "../constraints/linear/post.js";
import { isGuarded } from "../constraints/reification.js";
import type { Scope } from "../groups/scope.js";
import { selected } from "../kernel/arrays.js";
import { FALSE, type IntVar, type Lit, minus, NONE, not, TRUE } from "../kernel/types.js";
import { type Constraint, type Term, Variable } from "../model/model.js";
import type { Presolved } from "../presolve/index.js";

/** The kernel variable behind each variable of the model. Aliases and offsets are views, and so cost no propagator. */
export class Bindings {
  private readonly handles: Int32Array;
  /** What is left to post. A reified relation on one variable is not: its Boolean is the kernel's own literal. */
  readonly constraints: readonly Constraint[];
  /** Made once, since they are mapped over a million short arrays. */
  private readonly boundInt = (term: Term): IntVar => this.int(term);
  private readonly boundLiteral = (term: Term): Lit => this.literal(term);

  constructor(
    private readonly root: Scope,
    private readonly presolved: Presolved,
  ) {
    this.handles = new Int32Array(presolved.model.variables.length);
    this.constraints = selected(presolved.model.constraints, (constraint) => !this.absorb(constraint));
    for (const variable of presolved.model.variables)
      if (!presolved.substitutions[variable.index]) this.int(variable);
  }

  /** Booleans as 0 and 1. The first call for a variable must come at the root. */
  int(term: Term): IntVar {
    if (typeof term === "number") return this.root.constant(term);
    if (this.handles[term.index] === NONE) {
      const substitution = this.presolved.substitutions[term.index];
      if (substitution === undefined) {
        this.handles[term.index] = this.root.newIntIn(this.presolved.domains[term.index]);
      } else {
        const x = this.int(substitution.variable);
        this.handles[term.index] = this.root.store.plus(
          substitution.sign > 0 ? x : minus(x),
          substitution.offset,
        );
      }
    }
    return this.handles[term.index] as IntVar;
  }

  literal(term: Term): Lit {
    if (typeof term === "number") return term === 1 ? TRUE : FALSE;
    const store = this.root.store;
    const substitution = this.presolved.substitutions[term.index];
    if (substitution === undefined) return store.ge(this.int(term), 1);
    const x = this.int(substitution.variable);
    return store.ge(substitution.sign > 0 ? x : minus(x), 1 - substitution.offset);
  }

  /** The arguments of a constraint, as its definition's `post` takes them. */
  argumentsOf({ definition, args }: Constraint): Argument[] {
    const { signature } = definition;
    const bound = args.slice() as Argument[];
    for (let i = 0; i < args.length; i++) {
      const type = signature[i];
      if (type === "var int") bound[i] = this.int(args[i] as Term);
      else if (type === "var bool") bound[i] = this.literal(args[i] as Term);
      else if (type === "var int[]") bound[i] = (args[i] as Term[]).map(this.boundInt);
      else if (type === "var bool[]") bound[i] = (args[i] as Term[]).map(this.boundLiteral);
    }
    return bound;
  }

  /** Reads a solution from its upper bounds, by handle. */
  readValues(values: Float64Array, bounds: Float64Array = this.root.store.bounds): void {
    const { handles } = this;
    const substitutions = this.presolved.substitutions;
    for (let i = 0; i < handles.length; i++) {
      const substitution = substitutions[i];
      values[i] = substitution
        ? substitution.sign * bounds[handles[substitution.variable.index]] + substitution.offset + 0
        : bounds[handles[i]];
    }
  }

  private absorb({ definition, args }: Constraint): boolean {
    if (!isGuarded(definition) || !definition.isEquivalence || !isLinear(definition.inner)) return false;
    const guard = args[args.length - 1];
    if (!(guard instanceof Variable)) return false;
    const { substitutions, domains } = this.presolved;
    const substitution = substitutions[guard.index];
    const owner = (substitution?.variable ?? guard).index;
    const { coefficients, terms, constant } = definition.inner.form<Term>(args.slice(0, -1));
    if (terms.length > 2 || domains[owner].min !== 0 || domains[owner].max !== 1) return false;
    const variables = terms.map(this.boundInt);
    // Binding the terms may have bound the guard.
    if (this.handles[owner] !== NONE) return false;
    const literal = unaryLiteral(this.root, coefficients, variables, definition.inner.relation, constant);
    if (literal === undefined) return false;
    this.handles[owner] = this.root.store.asInt(
      substitution && substitution.sign < 0 ? not(literal) : literal,
    );
    return true;
  }
}
