import type { Auxiliary, Formulator, Separator } from "../groups/row-writer.js";
import type { GuardedDescription, Structure } from "../groups/structure.js";
import { appendTo } from "../kernel/arrays.js";
import type { Engine } from "../kernel/engine.js";
import { type IntVar, type Lit, unsigned } from "../kernel/types.js";
import { writeEncoding } from "./encodings.js";
import { HullWriter } from "./hull.js";
import { type Draft, isAuxiliary, RowBuilder } from "./row-builder.js";
import type { Row } from "./row.js";
import { ScopeRows } from "./scope-rows.js";
import { findTails } from "./tails.js";

/** Past this many entries, no further constraint is described. Any subset of the rows is a relaxation too. */
const MOST_ENTRIES = 1_000_000;
const MOST_GUARDED = 100_000;
const MOST_HULL_ENTRIES = 100_000;
const MOST_PROBING_WORK = 1_000_000;

/** The rows of a model's linear relaxation, over terms, from what posting has recorded. Built at the root. */
export class Formulation extends RowBuilder implements Formulator {
  readonly rows: Row[] = [];
  readonly separators: Separator[] = [];
  /** The terms that some row has. */
  readonly terms = new Set<number>();
  /** See `markDefined`. */
  readonly defined = new Set<number>();
  /** The rows that hold under a guard. They get their big-Ms once the hulls are written. */
  readonly guarded: Draft[] = [];
  entries = 0;
  private readonly disjunctions: (readonly Lit[])[];
  private readonly byHash = new Map<number, Row>();
  private readonly deferred: [Lit, () => void][] = [];
  private tails: Map<IntVar, number> | undefined;

  constructor(
    engine: Engine,
    private readonly structure: Structure,
    readonly objective: IntVar,
    hasHulls: boolean,
  ) {
    super(engine);
    this.disjunctions = [...structure.disjunctions];
    this.writeRecorded();
    const hulls = hasHulls && this.disjunctions.length > 0 ? this.writeHulls() : undefined;
    // What a hull says already would only add rows and columns.
    for (const draft of this.guarded) if (this.hasRoom && !hulls?.hasRow(draft)) super.acceptGuarded(draft);
    structure.forEachClause((literals) => {
      if (!this.hasRoom || hulls?.hasClause(literals)) return;
      for (const literal of literals) this.addLiteral(1, literal);
      this.atLeast(1);
    });
    for (const [literal, describe] of this.deferred) if (this.terms.has(unsigned(literal))) describe();
    this.writeEncodings();
  }

  newAuxiliary(low: number, high: number): Auxiliary {
    return (this.auxiliaryBounds.push(low, high) - 1) as Auxiliary;
  }

  markDefined(x: IntVar): void {
    this.defined.add(unsigned(this.engine.store.baseOf(x)));
  }

  ifMentioned(literal: Lit, describe: () => void): void {
    this.deferred.push([literal, describe]);
  }

  addDisjunction(guards: readonly Lit[]): void {
    this.disjunctions.push(guards);
  }

  addSeparator(separator: Separator): void {
    this.separators.push(separator);
  }

  tailOf(x: IntVar): number {
    const { store } = this.engine;
    this.tails ??= findTails(store, this.structure, this.objective);
    return (this.tails.get(store.baseOf(x)) ?? -Infinity) - store.offsetOf(x);
  }

  /** The rows of a constraint inside a guarded scope, with auxiliaries of their own. They are not kept. */
  draftsOf(description: GuardedDescription): Draft[] {
    const first = this.guarded.length;
    description.describe(new ScopeRows(this.engine.store, this, description));
    return this.guarded.splice(first);
  }

  /** Rows with the same terms and weights become one, so that two opposite inequalities make an equation. */
  protected accept(row: Row): void {
    const { columns: terms, weights } = row;
    let hash = 0;
    for (let k = 0; k < terms.length; k++)
      hash = (Math.imul(hash ^ terms[k], 0x2c1b3c6d) >> 2) + (weights[k] % 65521);
    const twin = this.byHash.get(hash);
    const isSame = (term: number, k: number): boolean => term === terms[k] && twin!.weights[k] === weights[k];
    if (twin?.columns.length === terms.length && twin.columns.every(isSame)) {
      const [low, high] = [Math.max(twin.low, row.low), Math.min(twin.high, row.high)];
      if (low <= high) [twin.low, twin.high] = [low, high];
      return;
    }
    this.byHash.set(hash, row);
    this.rows.push(row);
    this.entries += terms.length;
    for (let k = 0; k < terms.length; k++) this.terms.add(terms[k]);
  }

  protected override acceptGuarded(draft: Draft): void {
    if (this.guarded.length < MOST_GUARDED) this.guarded.push(draft);
  }

  private get hasRoom(): boolean {
    return this.entries < MOST_ENTRIES;
  }

  /** The kinds that say most come first, in case room runs out. */
  private writeRecorded(): void {
    const { structure } = this;
    const { store } = this.engine;
    structure.forEachRow(({ guard, variables, weights, limit }, scopeGuards) => {
      if (scopeGuards.length > 0 || !this.hasRoom) return;
      for (let k = 0; k < variables.length; k++) this.add(Number(weights?.[k] ?? 1), variables[k]);
      this.onlyIf(guard).atMost(Number(limit));
    });
    for (const describe of structure.descriptions) if (this.hasRoom) describe(this);
    for (const scope of structure.guardedDescriptions)
      if (this.hasRoom && store.isTrue(scope.guard)) scope.describe(new ScopeRows(store, this, scope));
    for (const literals of structure.atMostOnes) {
      if (!this.hasRoom) break;
      for (const literal of literals) this.addLiteral(1, literal);
      this.atMost(1);
    }
  }

  private writeHulls(): HullWriter {
    const { engine } = this;
    const hulls = new HullWriter(engine, this, this.structure.guardedDescriptions);
    const [entries, work] = [this.entries, engine.changes + engine.propagations];
    for (const guards of this.disjunctions) {
      const isAffordable = engine.changes + engine.propagations - work < MOST_PROBING_WORK;
      if (isAffordable && this.entries - entries < MOST_HULL_ENTRIES) hulls.write(guards);
    }
    return hulls;
  }

  private writeEncodings(): void {
    const { store } = this.engine;
    const literalsOf = new Map<IntVar, Lit[]>();
    for (const term of this.terms) {
      if (!isAuxiliary(term) && store.isUnaryLiteral(term))
        appendTo(literalsOf, store.ownerOf(term), term as Lit);
    }
    const objective = store.ownerOf(this.objective);
    for (const [x, literals] of literalsOf)
      writeEncoding(this, store, x, literals, this.terms.has(x) || x === objective);
  }
}
