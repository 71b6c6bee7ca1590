import type { Auxiliary } from "../groups/row-writer.js";
import type { GuardedDescription } from "../groups/structure.js";
import { appendTo } from "../kernel/arrays.js";
import type { Engine } from "../kernel/engine.js";
import { asLiteral, type IntVar, type Lit, minus, not, unsigned } from "../kernel/types.js";
import { type Branch, BranchReader, WIDEST_COPY } from "./branches.js";
import type { Formulation } from "./formulation.js";
import { type Draft, isAuxiliary } from "./row-builder.js";

/** A branch contributes at most this many variables that it only bounds. */
const MOST_BOUNDED = 4;
const MOST_PREMISES = 16;

/**
 * Writes the convex hull of disjunctions (Balas). Each branch has a selector, and the selectors add up to one. A
 * variable is the sum of one part for each branch, which is zero unless the branch is selected, and is then within the
 * bounds that probing the branch's guard finds. Each row of a branch holds for its parts, times its selector.
 * So do the rows of a global in the branch: the unit of flow through a `regular` becomes as much flow as the selector.
 */
export class HullWriter {
  private readonly reader: BranchReader;
  private readonly coveredRows = new Set<Draft>();
  /** For the first few literals that a branch makes true, the variables of its hull. */
  private readonly variablesAfter = new Map<Lit, ReadonlySet<IntVar>[]>();

  constructor(
    private readonly engine: Engine,
    private readonly rows: Formulation,
    globals: readonly GuardedDescription[],
  ) {
    this.reader = new BranchReader(engine, rows, globals);
  }

  /** At least one of `guards` must be true in every solution. Only at a fixpoint of the root. */
  write(guards: readonly Lit[]): void {
    const { store } = this.engine;
    if (guards.some((guard) => store.isTrue(guard))) return;
    const branches = [...new Set(guards)].flatMap(
      (guard) => (store.isOpen(guard) && this.reader.read(guard)) || [],
    );
    const variables = this.sharedVariables(branches);
    if (branches.length < 2 || variables.size === 0) return;
    const excludes = (a: Branch, b: Branch): boolean => this.refutes(a, b.guard) || this.refutes(b, a.guard);
    const areExclusive = branches.every((a, i) => branches.slice(0, i).every((b) => excludes(a, b)));
    const addSelector = this.writeSelectors(branches, areExclusive);
    if (areExclusive) for (const branch of branches) this.noteCovered(branch, variables);
    const parts = branches.map(() => new Map<IntVar, Auxiliary>());
    for (const x of variables) this.writeSplit(x, branches, parts, addSelector);
    branches.forEach((branch, b) => {
      for (const { terms, weights, limit, isEquation } of branch.rows) {
        if (!areAmong(terms, variables)) continue;
        terms.forEach((x, k) => {
          if (isAuxiliary(x)) return this.rows.addTerm(weights[k], x);
          addSelector(weights[k] * this.lowIn(branch, x as IntVar), b);
          if (parts[b].has(x as IntVar)) this.rows.addAuxiliary(weights[k], parts[b].get(x as IntVar)!);
        });
        addSelector(-limit, b);
        if (isEquation) this.rows.equals(0);
        else this.rows.atMost(0);
      }
    });
  }

  hasRow(draft: Draft): boolean {
    return this.coveredRows.has(draft);
  }

  /** Whether the clause is one step from a guard to what a hull has of its branch, by a literal that no row needs. */
  hasClause(literals: readonly Lit[]): boolean {
    const { store } = this.engine;
    const isStep = (premise: Lit, consequence: Lit): boolean =>
      (this.variablesAfter.get(premise) ?? []).some((variables) =>
        store.isUnaryLiteral(consequence)
          ? variables.has(store.ownerOf(consequence))
          : !this.rows.terms.has(unsigned(consequence)),
      );
    return (
      literals.length === 2 &&
      (isStep(not(literals[0]), literals[1]) || isStep(not(literals[1]), literals[0]))
    );
  }

  private noteCovered({ premises, drafts, rows }: Branch, variables: ReadonlySet<IntVar>): void {
    drafts.forEach((draft, r) => {
      if (areAmong(rows[r].terms, variables)) this.coveredRows.add(draft);
    });
    for (const premise of [...premises].slice(0, MOST_PREMISES))
      appendTo(this.variablesAfter, premise, variables);
  }

  /** The variables of the branches' rows, and the first few that each narrows, as far as the relaxation has them. */
  private sharedVariables(branches: readonly Branch[]): Set<IntVar> {
    const variables = new Set<IntVar>();
    for (const { mentioned, settled, bounds } of branches) {
      for (const x of mentioned) variables.add(x);
      for (const x of settled) if (this.rows.terms.has(x)) variables.add(x);
      const narrowed = [...new Set([...bounds.keys()].map(unsigned))].filter((x) => this.rows.terms.has(x));
      for (const x of narrowed.slice(0, MOST_BOUNDED)) variables.add(x);
    }
    const isModest = (branch: Branch, x: IntVar): boolean =>
      this.highIn(branch, x) - this.lowIn(branch, x) <= WIDEST_COPY;
    return new Set([...variables].filter((x) => branches.every((branch) => isModest(branch, x))));
  }

  /** Guards that exclude each other are their own selectors. Returns the way to add a multiple of one to a row. */
  private writeSelectors(
    branches: readonly Branch[],
    areExclusive: boolean,
  ): (weight: number, branch: number) => void {
    const { rows } = this;
    const selectors = areExclusive ? undefined : branches.map(() => rows.newAuxiliary(0, 1));
    const addSelector = (weight: number, b: number): unknown =>
      selectors ? rows.addAuxiliary(weight, selectors[b]) : rows.addLiteral(weight, branches[b].guard);
    selectors?.forEach((selector, b) =>
      rows.addAuxiliary(1, selector).addLiteral(-1, branches[b].guard).atMost(0),
    );
    branches.forEach((_, b) => addSelector(1, b));
    rows.equals(1);
    return addSelector;
  }

  /** A part is measured from the branch's lower bound. Only a branch that has `x` in a row needs a column for it. */
  private writeSplit(
    x: IntVar,
    branches: readonly Branch[],
    parts: readonly Map<IntVar, Auxiliary>[],
    addSelector: (weight: number, branch: number) => void,
  ): void {
    const { rows } = this;
    const widths = branches.map((branch) => this.highIn(branch, x) - this.lowIn(branch, x));
    branches.forEach((branch, b) => {
      if (widths[b] === 0 || !branch.mentioned.has(x)) return;
      parts[b].set(x, rows.newAuxiliary(0, widths[b]));
      addSelector(-widths[b], b);
      rows.addAuxiliary(1, parts[b].get(x)!).atMost(0);
    });
    const writeDifference = (isFromHigh: boolean): Formulation => {
      branches.forEach((branch, b) => {
        const part = parts[b].get(x);
        addSelector(-this.lowIn(branch, x) - (isFromHigh && part === undefined ? widths[b] : 0), b);
        if (part !== undefined) rows.addAuxiliary(-1, part);
      });
      return rows.add(1, x);
    };
    if (widths.every((width, b) => width === 0 || parts[b].has(x))) return writeDifference(false).equals(0);
    writeDifference(false).atLeast(0);
    writeDifference(true).atMost(0);
  }

  private refutes({ literals, bounds }: Branch, guard: Lit): boolean {
    const { store } = this.engine;
    if (!store.isAtom(guard)) return literals.includes(not(guard));
    return (bounds.get(store.subjectOf(not(guard))) ?? Infinity) <= store.atomBound(not(guard));
  }

  private highIn({ bounds, premises }: Branch, x: IntVar): number {
    const { store } = this.engine;
    if (store.isBoolean(x) && premises.has(not(asLiteral(x)))) return store.lb(x);
    return bounds.get(x) ?? store.ub(x);
  }

  private lowIn(branch: Branch, x: IntVar): number {
    return 0 - this.highIn(branch, minus(x));
  }
}

/** An auxiliary belongs to one branch, and so needs no parts. */
function areAmong(terms: readonly number[], variables: ReadonlySet<IntVar>): boolean {
  return terms.every((term) => isAuxiliary(term) || variables.has(term as IntVar));
}
