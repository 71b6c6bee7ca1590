import type { Engine } from "../kernel/engine.js";
import { type IntVar, type Lit, minus, not, TRUE } from "../kernel/types.js";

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

/**
 * What posting has recorded about a model: its linear rows, precedences, implications and at-most-one sets. Whatever
 * reasons about several constraints at once reads this, and need not know which propagators they became.
 */
export class Structure {
  /** Those that hold under a guard that search may decide. */
  readonly precedences: GuardedPrecedence[] = [];
  /** Those that hold in every solution. */
  readonly atMostOnes: (readonly Lit[])[] = [];
  /** Those outside any guarded scope. */
  readonly caseSources: CaseSource[] = [];
  private readonly sources: RowSource[] = [];
  /** For the sources that are inside guarded scopes: the guards of those scopes, innermost first. */
  private readonly scopeGuards = new Map<RowSource, readonly Lit[]>();

  constructor(private readonly engine: Engine) {}

  addRows(source: RowSource, scopeGuards: readonly Lit[]): void {
    this.sources.push(source);
    if (scopeGuards.length > 0) this.scopeGuards.set(source, scopeGuards);
  }

  /** A row with scope guards is over copies of the variables, which equal the originals where those guards hold. */
  forEachRow(visit: (row: Inequality, scopeGuards: readonly Lit[], propagator: number) => void): void {
    for (const source of this.sources) {
      const scopeGuards = this.scopeGuards.get(source) ?? NO_GUARDS;
      for (const row of source.rows()) visit(row, scopeGuards, source.id);
    }
  }

  /** The literals that one binary clause each derives from `premise`. The clause store is their record. */
  implicationsOf(premise: Lit): Lit[] {
    return this.engine.clauses.partnersOf(not(premise));
  }
}

export const NO_GUARDS: readonly Lit[] = [];
