import { appendTo, grown } from "../kernel/arrays.js";
import { type IntVar, type Lit, minus, not, TRUE } from "../kernel/types.js";
import type { Description } from "./row-writer.js";

/** `guard -> weights · variables <= limit`. The weights are positive, and all 1 if they are left out. */
export interface Inequality {
  readonly guard: Lit;
  readonly variables: readonly IntVar[];
  readonly weights?: readonly (number | bigint)[];
  readonly limit: number | bigint;
}

/** `guard -> x <= y`. */
export function inequality(x: IntVar, y: IntVar, guard = TRUE): Inequality {
  return { guard, variables: [x, minus(y)], limit: 0 };
}

/** A propagator that enforces linear rows. It builds them on demand, so a model pays only if something reads them. */
export interface RowSource {
  readonly id: number;
  rows(): Inequality[];
}

/** Rows of which at least one holds and has a true guard, as long as the lower bounds of `given` hold. */
export interface LinearCases {
  readonly rows: readonly Inequality[];
  readonly given?: readonly IntVar[];
}

/** A propagator that is not linear, but implies linear rows by cases, or within the current bounds. */
export interface CaseSource {
  readonly id: number;
  cases(): LinearCases[];
}

/** `guard -> x + y <= limit`. With `y` negated this says that `x` comes before `y`. */
export interface GuardedPrecedence {
  readonly guard: Lit;
  readonly x: IntVar;
  readonly y: IntVar;
  readonly limit: number;
}

/** Takes `demand` of a resource from `start` until just before `start + duration`, if it is present. */
export interface Task {
  readonly start: IntVar;
  readonly duration: IntVar;
  readonly demand: IntVar;
  readonly present: Lit;
}

/** What a constraint inside a guarded scope would add to a linear relaxation. It speaks of the scope's copies. */
export interface GuardedDescription {
  readonly guard: Lit;
  readonly describe: Description;
  /** By their unsigned handles. */
  readonly copies: readonly { readonly outer: IntVar; readonly local: IntVar }[];
}

/** No reader could use more than these, so a very large model records only its first clauses and descriptions. */
const MOST_CLAUSE_WORDS = 1 << 19;
const MOST_DESCRIPTIONS = 50_000;
const WORDS_PER_ROW = 10;

/**
 * What posting has recorded about a model: its linear rows, clauses, precedences, implications, at-most-one sets,
 * tasks and disjunctions. Whatever reasons about several constraints at once reads this, and need not know
 * which propagators they became.
 */
export class Structure {
  /** Those that hold under a guard that search may decide. */
  readonly precedences: GuardedPrecedence[] = [];
  /** Those that hold in every solution. */
  readonly atMostOnes: (readonly Lit[])[] = [];
  /** The tasks of each resource that is outside any guarded scope. */
  readonly resources: (readonly Task[])[] = [];
  /** Those outside any guarded scope. */
  readonly caseSources: CaseSource[] = [];
  /** What constraints would add to a linear relaxation, beyond the rows and clauses that they posted. */
  readonly descriptions: Description[] = [];
  /** The same for reified constraints. They count in the hull of a disjunction, or once their guard is true. */
  readonly guardedDescriptions: GuardedDescription[] = [];
  /** Literals of which exactly one is true, as a sum or a count says. */
  readonly choices: (readonly Lit[])[] = [];
  /** The guards of the disjunctions whose branches narrow the same variables. At least one guard of each is true. */
  readonly disjunctions: (readonly Lit[])[] = [];
  private implications: Map<Lit, Lit[]> | undefined = undefined;
  /** Each clause as its length and then its literals. */
  private clauseWords = new Int32Array(64);
  private clauseEnd = 0;
  private readonly sources: RowSource[] = [];
  /** For the sources that are inside guarded scopes: the guards of those scopes, innermost first. */
  private readonly scopeGuards = new Map<RowSource, readonly Lit[]>();

  addRows(source: RowSource, scopeGuards: readonly Lit[]): void {
    this.sources.push(source);
    if (scopeGuards.length > 0) this.scopeGuards.set(source, scopeGuards);
  }

  /** About how many rows a relaxation would have. Few clauses ever enter one, so they count for less. */
  get rowEstimate(): number {
    return this.sources.length + this.descriptions.length + this.clauseEnd / WORDS_PER_ROW;
  }

  addDescription(description: Description): void {
    if (this.descriptions.length < MOST_DESCRIPTIONS) this.descriptions.push(description);
  }

  addGuardedDescription(description: GuardedDescription): void {
    if (this.guardedDescriptions.length < MOST_DESCRIPTIONS) this.guardedDescriptions.push(description);
  }

  /** Records the first `size` of `literals` as a clause that holds in every solution. */
  addClause(literals: readonly Lit[], size: number): void {
    const end = this.clauseEnd + 1 + size;
    if (end > MOST_CLAUSE_WORDS) return;
    if (end > this.clauseWords.length) this.clauseWords = grown(this.clauseWords, end);
    this.clauseWords[this.clauseEnd++] = size;
    for (let i = 0; i < size; i++) this.clauseWords[this.clauseEnd++] = literals[i];
  }

  forEachClause(visit: (literals: Lit[]) => void): void {
    const words = this.clauseWords;
    for (let at = 0; at < this.clauseEnd;) {
      const literals = new Array<Lit>(words[at++]);
      for (let i = 0; i < literals.length; i++) literals[i] = words[at++] as Lit;
      visit(literals);
    }
  }

  /** A row with scope guards is over copies of the variables, which equal the originals where those guards hold. */
  forEachRow(visit: (row: Inequality, scopeGuards: readonly Lit[], propagator: number) => void): void {
    for (const source of this.sources) {
      const scopeGuards = this.scopeGuards.get(source) ?? NO_GUARDS;
      for (const row of source.rows()) visit(row, scopeGuards, source.id);
    }
  }

  /** The literals that one recorded binary clause each derives from `premise`. Only once posting is over. */
  implicationsOf(premise: Lit): readonly Lit[] {
    if (this.implications === undefined) {
      const implications = (this.implications = new Map<Lit, Lit[]>());
      this.forEachClause((literals) => {
        if (literals.length > 2) return;
        appendTo(implications, not(literals[0]), literals[1]);
        appendTo(implications, not(literals[1]), literals[0]);
      });
    }
    return this.implications.get(premise) ?? [];
  }
}

export const NO_GUARDS: readonly Lit[] = [];
