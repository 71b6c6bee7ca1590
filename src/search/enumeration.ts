import { ClauseTag } from "../kernel/clauses.js";
import { NO_FACTS } from "../kernel/explanation.js";
import { ROOT_EVENT } from "../kernel/trail.js";
import { type IntVar, type Lit, minus, not, unsigned } from "../kernel/types.js";
import type { Search } from "./search.js";

/** Moves search on from each solution, so that every assignment of the shown variables comes up once. */
export class Enumeration {
  /** The even handles behind the shown variables. */
  private readonly shown: IntVar[];
  private readonly isShown: Set<number>;

  constructor(
    private readonly search: Search,
    variables: readonly IntVar[],
  ) {
    const store = search.engine.store;
    this.isShown = new Set(variables.map((x) => unsigned(store.baseOf(x))));
    this.shown = [...this.isShown] as IntVar[];
  }

  /** Call while the engine still holds the solution. */
  excludeSolution(): void {
    const { search } = this;
    const depth = this.depthThatFixesAll();
    let isDistinct = true;
    for (let i = 0; i < depth && isDistinct; i++)
      isDistinct = this.isAboutShown(search.path.variable[i], search.path.bound[i]);
    // The other side of a decision on a hidden variable could show the same values again.
    const blocking = isDistinct ? undefined : this.differences();
    search.skipSubtree(depth);
    if (blocking === undefined) return;
    search.backtrack(0);
    const { store, clauses } = search.engine;
    if (blocking.length > 2) clauses.add(blocking, blocking.length, ClauseTag.Permanent);
    else if (blocking.length === 2) clauses.addBinary(blocking[0], blocking[1]);
    else if (!store.setTrue(blocking[0], NO_FACTS)) search.engine.isInfeasible = true;
  }

  private depthThatFixesAll(): number {
    const store = this.search.engine.store;
    let latest = ROOT_EVENT;
    for (const x of this.shown) {
      const isBoolean = store.isBoolean(x);
      if (!isBoolean || store.truth[x] < 0) latest = Math.max(latest, store.lastEvent[x]);
      if (!isBoolean || store.truth[x] > 0) latest = Math.max(latest, store.lastEvent[minus(x)]);
    }
    return latest === ROOT_EVENT ? 0 : store.trail.levelOf[latest];
  }

  /** Whether the shown variables tell if `x <= bound`. */
  private isAboutShown(x: IntVar, bound: number): boolean {
    const store = this.search.engine.store;
    const isShown = (handle: number): boolean => this.isShown.has(unsigned(handle));
    if (isShown(x)) return true;
    if (store.isEquality(x)) return isShown(store.subjectOf(x));
    // A decision on a shown literal of a hidden integer is kept as a bound on that integer.
    return (
      store.isInteger(x) &&
      (isShown(store.existingLe(x, bound)) || isShown(store.existingLe(minus(x), -1 - bound)))
    );
  }

  /** Literals, open at the root, of which one is true in any solution that shows other values. */
  private differences(): Lit[] {
    const store = this.search.engine.store;
    const literals = this.shown.flatMap((x) => [x, minus(x)].map((s) => not(store.le(s, store.ub(s)))));
    return [...new Set(literals)].filter((literal) => store.lastEvent[literal] !== ROOT_EVENT);
  }
}
