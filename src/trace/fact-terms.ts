import type { Variable } from "../flatzinc/model.js";
import type { Store } from "../kernel/store.js";
import type { IntVar, Lit } from "../kernel/types.js";
import { Flag } from "../kernel/variables.js";
import type { ModelTerms } from "./model-terms.js";

/** Words the kernel's variables and literals in terms of the model. */
export class FactTerms {
  /** By even handle. */
  private readonly variables = new Map<number, Variable>();
  private readonly originals = new Map<number, IntVar>();

  constructor(
    private readonly store: Store,
    private readonly terms: ModelTerms,
  ) {}

  /** Without presolve, a variable is a view only when it stands for a literal that has words of its own. */
  bind(x: IntVar, variable: Variable): void {
    if (!(x & 1) && !this.variables.has(x)) this.variables.set(x, variable);
  }

  bindCopy(copy: IntVar, outer: IntVar): void {
    this.originals.set(copy, outer);
  }

  /** `x` is an even handle. */
  name(x: IntVar): string {
    const original = this.originals.get(x);
    if (original !== undefined) return this.name(original);
    const variable = this.variables.get(x);
    if (variable !== undefined) return this.terms.variable(variable);
    return this.isAboutInteger(x) ? `(${this.literal(x as number as Lit)})` : `aux${x >> 1}`;
  }

  /** That `s <= bound`, or that the Boolean `s` is false. */
  private fact(s: number, bound: number, lowest?: number): string {
    if (this.store.flags[s] & Flag.Boolean) return this.literal((s ^ 1) as Lit);
    const name = this.name((s & ~1) as IntVar);
    lowest ??= 0 - this.store.boundBefore(s ^ 1, 0);
    return `${name} ${bound === lowest ? "=" : s & 1 ? ">=" : "<="} ${s & 1 ? 0 - bound : bound}`;
  }

  /** Words several facts, variable by variable. Two bounds that meet are one equality. */
  conjunction(facts: readonly (readonly [s: number, bound: number])[]): string[] {
    const { store } = this;
    const bounds = new Map<number, number>();
    for (const [s, bound] of facts) {
      const [subject, top] =
        store.flags[s] & Flag.Atom ? [store.base[s ^ 1], store.constant[s ^ 1]] : [s, bound];
      bounds.set(subject, Math.min(top, bounds.get(subject) ?? Infinity));
    }
    const rank = (s: number): number => (this.isAboutInteger(s) ? store.base[s] + 1.5 : s ^ 1);
    const words = [...bounds]
      .sort(([a], [b]) => rank(a) - rank(b))
      .map(([s, bound]) => this.fact(s, bound, bounds.has(s ^ 1) ? 0 - bounds.get(s ^ 1)! : undefined));
    return [...new Set(words)];
  }

  /** Like `fact`, but an equality if it leaves one value of those that are left now. */
  decision(s: IntVar, bound: number): string {
    return this.fact(s, bound, this.store.lb(s));
  }

  literal(literal: Lit): string {
    const { flags, base, constant } = this.store;
    const isNegated = (literal & 1) === 1;
    const positive = (literal & ~1) as IntVar;
    if (flags[literal] & Flag.Atom) return this.fact(base[literal], constant[literal]);
    if (this.isAboutInteger(literal)) {
      const [name, low, high] = [
        this.name(base[literal] as IntVar),
        0 - constant[positive ^ 1],
        constant[positive],
      ];
      if (low === high) return `${name} ${isNegated ? "!=" : "="} ${low}`;
      return `${name} ${isNegated ? "not in" : "in"} ${low}..${high}`;
    }
    const name = this.name(positive);
    if (this.variables.get(positive)?.isBoolean === false) return `${name} = ${isNegated ? 0 : 1}`;
    return isNegated ? `not ${name}` : name;
  }

  isAboutInteger(handle: number): boolean {
    return (this.store.flags[handle] & (Flag.Atom | Flag.Equality | Flag.Gap)) !== 0;
  }
}
