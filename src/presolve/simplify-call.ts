import type { ParameterType } from "../constraints/definition.js";
import { indices } from "../kernel/arrays.js";
import { IntSet } from "../kernel/int-set.js";
import { ENUMERATION_LIMIT } from "../kernel/variables.js";
import type { Constraint, Operand, Term } from "../model/model.js";
import { type Domains, FIXED } from "./domains.js";
import type { Draft } from "./draft.js";
import { type IntFunction, Range, tightenFunction } from "./functions.js";
import { combine, type Lookalikes } from "./hashing.js";
import { Literal, negation } from "./literals.js";
import type { Passes } from "./passes.js";
import { Family, Guard, isPlain, type Shape } from "./shapes.js";

/** How many items of an array go into a hash. */
const SAMPLE = 16;

/** Simplifies functions, `set_in` and globals, and finds the same call made twice. */
export class CallSimplifier {
  private readonly domains: Domains;
  private readonly range = new Range();

  constructor(
    private readonly draft: Draft,
    private readonly seen: Lookalikes,
    private readonly passes: Passes,
  ) {
    this.domains = draft.domains;
  }

  simplify(id: number, constraint: Constraint, shape: Shape): void {
    const { args } = constraint;
    const guard =
      shape.guard === Guard.None ? Literal.True : this.domains.literal(args[args.length - 1] as Term);
    if (shape.guard === Guard.Implies && guard === Literal.False) return this.draft.remove(id);
    if (shape.family === Family.Membership && this.settleMembership(args, shape, guard))
      return this.draft.remove(id);
    if (shape.function !== undefined && this.reduceFunction(id, args, shape.function)) return;
    if (constraint.definition.name === "cpg_table_int" && this.passes.bounds)
      this.narrowToColumns(args[0] as Term[], args[1] as number[]);
    if (!this.passes.duplicates || !isPlain(constraint)) return;
    this.joinDuplicate(
      id,
      constraint,
      shape.function?.result ?? (shape.guard === Guard.Equivalent ? args.length - 1 : -1),
    );
  }

  /** Moves the constraint into the domains, if they can hold it. */
  private settleMembership(args: readonly Operand[], shape: Shape, guard: number): boolean {
    const domains = this.domains;
    const [x, set] = args as [Term, IntSet];
    if (guard < 0) {
      domains.restrict(x, guard === Literal.True ? set : set.complement());
      return true;
    }
    const domain = domains.setOf(x);
    const common = domain.intersect(set);
    if (common.isEmpty) domains.makeTrue(negation(guard));
    else if (!common.equals(domain)) return false;
    else if (shape.guard === Guard.Equivalent) domains.makeTrue(guard);
    return true;
  }

  /** A wide variable that starts with few values gets a point for each. Cutting its gaps later costs far more. */
  private narrowToColumns(terms: readonly Term[], cells: readonly number[]): void {
    const { domains } = this;
    const rows = cells.length / terms.length;
    terms.forEach((term, column) => {
      if (domains.isInfeasible || domains.setOf(term).size <= Math.max(rows, ENUMERATION_LIMIT)) return;
      domains.restrict(term, IntSet.of(indices(rows).map((row) => cells[row * terms.length + column])));
    });
  }

  /** Whether the constraint was removed or rewritten as a simpler kind. */
  private reduceFunction(id: number, args: readonly Operand[], f: IntFunction): boolean {
    const { domains, draft, range } = this;
    if (!this.passes.bounds) return false;
    tightenFunction(f, domains, args, range);
    if (domains.isInfeasible) return true;
    const result = args[f.result] as Term;
    const multiple = f.asMultiple?.(domains, args);
    if (multiple !== undefined) {
      draft.writeMultiple(id, result, multiple[0], multiple[1]);
    } else if (
      f.asJunction &&
      this.isLiteral(args[0] as Term) &&
      this.isLiteral(args[1] as Term) &&
      this.isLiteral(result)
    ) {
      draft.rewrite(id, f.asJunction, [[args[0] as Term, args[1] as Term], result]);
    } else if (range.low === range.high && f.range(domains, args, range)) {
      draft.remove(id);
    } else {
      return false;
    }
    return true;
  }

  private isLiteral(term: Term): boolean {
    const domains = this.domains;
    const root = domains.resolve(term);
    if (root === FIXED) return domains.offset === 0 || domains.offset === 1;
    return domains.isBoolean(root) && domains.offset === (domains.sign > 0 ? 0 : 1);
  }

  /** Two calls that agree on all but the argument at `result` agree on that too. */
  private joinDuplicate(id: number, { definition, args }: Constraint, result: number): void {
    const { signature, name } = definition;
    let hash = name.length ^ (name.charCodeAt(name.length - 1) << 8);
    for (let i = 0; i < args.length; i++)
      if (i !== result) hash = this.hashOperand(hash, signature[i], args[i]);
    const twinId = this.seen.find(hash);
    const twin = twinId < 0 || twinId === id ? undefined : this.draft.constraints[twinId];
    if (
      twin?.definition !== definition ||
      !args.every((arg, i) => i === result || this.isSame(arg, twin.args[i]))
    ) {
      this.seen.note(hash, id);
    } else if (result < 0) {
      this.draft.remove(id);
    } else {
      this.draft.rewrite(id, "int_eq", [args[result], twin.args[result]]);
    }
  }

  private hashOperand(start: number, type: ParameterType, operand: Operand): number {
    if (type === "set") return combine(combine(start, (operand as IntSet).min), (operand as IntSet).size);
    if (type === "set[]") return start;
    if (!Array.isArray(operand)) return this.hashTerm(start, operand as Term);
    const terms = operand as Term[];
    let hash = combine(start, terms.length);
    const step = Math.ceil(terms.length / SAMPLE);
    for (let i = 0; i < terms.length; i += step) hash = this.hashTerm(hash, terms[i]);
    return hash;
  }

  private hashTerm(hash: number, term: Term): number {
    const root = this.domains.resolve(term);
    return combine(hash + root, this.domains.offset);
  }

  private isSame(a: Operand, b: Operand): boolean {
    if (a === b) return true;
    if (a instanceof IntSet) return a.equals(b as IntSet);
    if (Array.isArray(a)) {
      const others = b as Operand[];
      return a.length === others.length && (a as Operand[]).every((item, i) => this.isSame(item, others[i]));
    }
    const domains = this.domains;
    const root = domains.resolve(a as Term);
    const { sign, offset } = domains;
    return (
      root === domains.resolve(b as Term) &&
      offset === domains.offset &&
      (root === FIXED || sign === domains.sign)
    );
  }
}
