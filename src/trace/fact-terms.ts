import type { Store } from "../kernel/store.js";
import {
  asLiteral,
  type IntVar,
  isNegated,
  type Lit,
  minus,
  not,
  slotOf,
  unsigned,
} from "../kernel/types.js";
import type { Variable } from "../model/model.js";
import { describeValue } from "./describe.js";
import type { ValueNames } from "./format.js";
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
    if (!isNegated(x) && !this.variables.has(x)) this.variables.set(x, variable);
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
    return this.isAboutInteger(x) ? `(${this.literal(asLiteral(x))})` : `aux${slotOf(x)}`;
  }

  /** `x` is an even handle. */
  valueNamesOf(x: IntVar): ValueNames | undefined {
    const original = this.originals.get(x);
    if (original !== undefined) return this.valueNamesOf(original);
    return this.terms.names.valueNamesOf(this.variables.get(x) ?? 0);
  }

  /** That `s <= bound`, or that the Boolean `s` is false. */
  private fact(s: IntVar, bound: number, lowest?: number): string {
    if (this.store.isBoolean(s)) return this.literal(not(asLiteral(s)));
    const name = this.name(unsigned(s));
    const value = describeValue(isNegated(s) ? 0 - bound : bound, this.valueNamesOf(unsigned(s)));
    lowest ??= 0 - this.store.boundBefore(minus(s), 0);
    return `${name} ${bound === lowest ? "=" : isNegated(s) ? ">=" : "<="} ${value}`;
  }

  /** Words several facts, variable by variable. Two bounds that meet are one equality. */
  conjunction(facts: readonly (readonly [s: IntVar, bound: number])[]): string[] {
    const { store } = this;
    const bounds = new Map<IntVar, number>();
    for (const [s, bound] of facts) {
      const [subject, top] = store.isAtom(s)
        ? [store.subjectOf(minus(s)), store.atomBound(minus(s))]
        : [s, bound];
      bounds.set(subject, Math.min(top, bounds.get(subject) ?? Infinity));
    }
    const rank = (s: IntVar): number => (this.isAboutInteger(s) ? store.subjectOf(s) + 1.5 : minus(s));
    const words = [...bounds]
      .sort(([a], [b]) => rank(a) - rank(b))
      .map(([s, bound]) => this.fact(s, bound, bounds.has(minus(s)) ? 0 - bounds.get(minus(s))! : undefined));
    return [...new Set(words)];
  }

  /** Like `fact`, but an equality if it leaves one value of those that are left now. */
  decision(s: IntVar, bound: number): string {
    return this.fact(s, bound, this.store.lb(s));
  }

  literal(literal: Lit): string {
    const { store } = this;
    const positive = unsigned(literal);
    if (store.isAtom(literal)) return this.fact(store.subjectOf(literal), store.atomBound(literal));
    if (this.isAboutInteger(literal)) {
      const x = store.subjectOf(literal);
      const name = this.name(x);
      const ends = [store.bottomOf(positive, x), store.topOf(positive, x)];
      const [low, high] = ends.map((end) => describeValue(end, this.valueNamesOf(x)));
      if (low === high) return `${name} ${isNegated(literal) ? "!=" : "="} ${low}`;
      return `${name} ${isNegated(literal) ? "not in" : "in"} ${low}..${high}`;
    }
    const name = this.name(positive);
    const variable = this.variables.get(positive);
    if (variable?.isBoolean === false && this.terms.conditionOf(variable) === undefined)
      return `${name} = ${describeValue(isNegated(literal) ? 0 : 1, this.valueNamesOf(positive))}`;
    return isNegated(literal) ? `not ${name}` : name;
  }

  isAboutInteger(handle: number): boolean {
    return this.store.isUnaryLiteral(handle) || this.store.isGap(handle);
  }
}
