import { grown } from "../kernel/arrays.js";
import type { Constraint, Term } from "../model/model.js";
import { type ClauseSink, readClause } from "./clause-reader.js";
import { type Domains } from "./domains.js";
import { combine } from "./hashing.js";
import { Literal, negation, negationIf } from "./literals.js";
import { type Shape } from "./shapes.js";

/**
 * A disjunction or conjunction as the domains now show it: a guard, a clause of open literals on distinct roots, and
 * the implications that hold between them. One view is filled again and again.
 */
export class ClauseView implements ClauseSink {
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

  read(constraint: Constraint, shape: Shape): void {
    readClause(constraint, shape, this);
  }

  literalOf(term: Term, isNegated: boolean): number {
    return negationIf(this.domains.literal(term), isNegated);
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
    if (literal === Literal.True || this.isPresent[negation(literal)] === 1) {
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
}
