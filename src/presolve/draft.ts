import type { Definition } from "../constraints/definition.js";
import { findDefinition } from "../constraints/registry.js";
import { selected } from "../kernel/arrays.js";
import { IntSet } from "../kernel/int-set.js";
import { type Constraint, type Model, type Operand, type Term, Variable } from "../model/model.js";
import type { ClauseView } from "./clause-view.js";
import { type Domains } from "./domains.js";
import { Comparison, type LinearView } from "./linear-view.js";
import { isNegative, Literal, negation, rootOf } from "./literals.js";

const LINEAR_NAMES = ["int_lin_le", "int_lin_le", "int_lin_eq", "int_lin_ne"];

/** The model being presolved. A constraint keeps its id, place and annotations when it is rewritten. */
export class Draft {
  /** By id; undefined once removed. */
  readonly constraints: (Constraint | undefined)[];
  readonly variables: Variable[];
  private readonly definitions = new Map<string, Definition>();
  /** By root, a variable that is its negation, plus one. */
  private readonly negations: Int32Array;

  constructor(
    model: Model,
    readonly domains: Domains,
  ) {
    this.constraints = model.constraints.slice();
    this.variables = domains.variables;
    this.negations = new Int32Array(domains.capacity);
  }

  remaining(): readonly Constraint[] {
    return selected(this.constraints, (constraint) => constraint !== undefined) as Constraint[];
  }

  remove(id: number): void {
    this.constraints[id] = undefined;
  }

  replace(id: number, definition: Definition, args: readonly Operand[]): void {
    const { line, column, defines, annotations } = this.constraints[id]!;
    this.constraints[id] = { line, column, definition, args, defines, annotations };
  }

  rewrite(id: number, name: string, args: readonly Operand[]): void {
    let definition = this.definitions.get(name);
    if (definition === undefined)
      this.definitions.set(name, (definition = findDefinition(name, args.length)!));
    this.replace(id, definition, args);
  }

  /** Rewrites as `result = weight * term`. */
  writeMultiple(id: number, result: Term, weight: number, term: Term): void {
    this.rewrite(id, "int_lin_eq", [[compact(weight), -1], [term, result], 0]);
    if (result instanceof Variable) this.constraints[id] = { ...this.constraints[id]!, defines: result };
  }

  writeLinear(id: number, view: LinearView): void {
    // An equivalence can do without a negated guard.
    if (view.isEquivalence && view.guard >= 0 && isNegative(view.guard)) view.negate();
    const sign = view.comparison === Comparison.AtLeast ? -1 : 1;
    const weights = new Array<number>(view.size);
    const terms = new Array<Term>(view.size);
    for (let i = 0; i < view.size; i++) {
      weights[i] = compact(sign * view.weights[i]);
      terms[i] = this.variables[view.roots[i]];
    }
    const name = LINEAR_NAMES[view.comparison];
    const bound = compact(sign * view.bound);
    if (view.guard === Literal.True) return this.rewrite(id, name, [weights, terms, bound]);
    this.rewrite(id, name + (view.isEquivalence ? "_reif" : "_imp"), [
      weights,
      terms,
      bound,
      this.termOf(view.guard),
    ]);
  }

  /** The view must imply something. */
  writeClause(id: number, view: ClauseView): void {
    const positive: Term[] = [];
    const negative: Term[] = [];
    for (let i = 0; i < view.size; i++) {
      const literal = view.literals[i];
      if (!view.guardImpliesClause) positive.push(this.termOf(negation(literal)));
      else (isNegative(literal) ? negative : positive).push(this.variables[rootOf(literal)]);
    }
    if (!view.guardImpliesClause)
      return this.rewrite(id, "array_bool_and_imp", [positive, this.termOf(negation(view.guard))]);
    if (view.guard === Literal.True) return this.rewrite(id, "bool_clause", [positive, negative]);
    const name = view.isEquivalence ? "bool_clause_reif" : "bool_clause_imp";
    this.rewrite(id, name, [positive, negative, this.termOf(view.guard)]);
  }

  /** A variable that equals `root + offset`. */
  shifted(root: number, offset: number): Variable {
    if (offset === 0) return this.variables[root];
    const domain = this.domains.setOfRoot(root).shift(offset);
    const view = new Variable(this.variables.length, "a shifted variable", false, domain, true);
    this.domains.addView(view, 1, root, offset);
    return view;
  }

  termOf(literal: number): Term {
    if (literal < 0) return literal === Literal.True ? 1 : 0;
    const root = rootOf(literal);
    if (!isNegative(literal)) return this.variables[root];
    if (this.negations[root] === 0) {
      const negation = new Variable(this.variables.length, "a negation", true, IntSet.BOOLEAN, true);
      this.domains.addView(negation, -1, root, 1);
      this.negations[root] = negation.index + 1;
    }
    return this.variables[this.negations[root] - 1];
  }
}

/** The same number, which V8 can then store unboxed if it is small. Never -0. */
function compact(value: number): number {
  return (value | 0) === value ? value | 0 : value;
}
