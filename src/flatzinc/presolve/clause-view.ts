import { grown } from "../../kernel/arrays.js";
import type { Constraint, Term } from "../model.js";
import { type Domains, Literal } from "./domains.js";
import { combine } from "./hashing.js";
import { Guard, Layout, type Shape } from "./shapes.js";

/**
 * A disjunction or conjunction as the domains now show it: a guard, a clause of open literals on distinct roots, and
 * the implications that hold between them. One view is filled again and again.
 */
export class ClauseView {
  size = 0;
  literals = new Int32Array(16);
  guard: number = Literal.True;
  guardImpliesClause = true;
  clauseImpliesGuard = false;
  isSatisfied = false;
  /** By literal, whether it is in `literals`. */
  private readonly isPresent: Uint8Array;

  constructor(private readonly domains: Domains) {
    this.isPresent = new Uint8Array(2 * domains.capacity);
  }

  read({ args }: Constraint, { guard, layout, isConjunction }: Shape): void {
    const flip = isConjunction ? 1 : 0;
    const written = guard === Guard.None ? Literal.True : this.domains.literal(args[args.length - 1] as Term);
    this.begin(
      written ^ flip,
      !isConjunction || guard === Guard.Equivalent,
      isConjunction || guard === Guard.Equivalent,
    );
    if (layout === Layout.Pair) this.addAll(args as Term[], 2, flip);
    else this.addAll(args[0] as Term[], (args[0] as Term[]).length, flip);
    if (layout === Layout.Clause) this.addAll(args[1] as Term[], (args[1] as Term[]).length, 1);
  }

  begin(guard: number, guardImpliesClause: boolean, clauseImpliesGuard: boolean): void {
    for (let i = 0; i < this.size; i++) this.isPresent[this.literals[i]] = 0;
    this.size = 0;
    this.isSatisfied = false;
    this.guard = guard;
    this.guardImpliesClause = guardImpliesClause && guard !== Literal.False;
    this.clauseImpliesGuard = clauseImpliesGuard && guard !== Literal.True;
  }

  add(literal: number): void {
    if (literal === Literal.False) return;
    if (literal === Literal.True || this.isPresent[literal ^ 1] === 1) {
      this.isSatisfied = true;
    } else if (this.isPresent[literal] === 0) {
      if (this.size === this.literals.length) this.literals = grown(this.literals, 0);
      this.literals[this.size++] = literal;
      this.isPresent[literal] = 1;
    }
  }

  get isEquivalence(): boolean {
    return this.guardImpliesClause && this.clauseImpliesGuard;
  }

  /** Of the clause alone, whatever the order of its literals. */
  hash(): number {
    let hash = 0;
    for (let i = 0; i < this.size; i++) hash = (hash + combine(2, this.literals[i])) | 0;
    return hash;
  }

  hasSameClause(other: ClauseView): boolean {
    if (this.size !== other.size || this.isSatisfied || other.isSatisfied) return false;
    for (let i = 0; i < this.size; i++) if (this.isPresent[other.literals[i]] === 0) return false;
    return true;
  }

  private addAll(terms: readonly Term[], count: number, flip: number): void {
    for (let i = 0; i < count; i++) this.add(this.domains.literal(terms[i]) ^ flip);
  }
}
