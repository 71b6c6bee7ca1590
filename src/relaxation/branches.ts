import type { GuardedDescription } from "../groups/structure.js";
import { appendTo } from "../kernel/arrays.js";
import type { Engine } from "../kernel/engine.js";
import { type IntVar, type Lit, unsigned } from "../kernel/types.js";
import type { Formulation } from "./formulation.js";
import { type Consequences, probe } from "./probing.js";
import { type Draft, isAuxiliary } from "./row-builder.js";
import { LARGEST_ACTIVITY, type Row } from "./row.js";

/** A branch has at most this many linear rows, of at most this length, and this many globals. */
const MOST_ROWS = 12;
const LONGEST_ROW = 12;
const MOST_GLOBALS = 4;
const LONGEST_DEFINITION = 3;
/** A variable that ranges further than this in a branch would need big-Ms that spoil the arithmetic. */
export const WIDEST_COPY = 1e7;

export interface Branch extends Consequences {
  readonly guard: Lit;
  /** The literals that the guard makes true, and the linear rows that those guard. */
  readonly premises: ReadonlySet<Lit>;
  readonly drafts: readonly Draft[];
  /** The drafts as the hull takes them, and after those the rows of the branch's globals. */
  readonly rows: readonly Draft[];
  /** The variables of `rows`. */
  readonly mentioned: ReadonlySet<IntVar>;
  /** The literals of its globals' variables that the guard decides. To the globals' rows they are constants. */
  readonly settled: readonly IntVar[];
}

/** Finds the bounds and the rows that hold in a branch of a disjunction, by probing its guard. */
export class BranchReader {
  /** The guarded rows by guard, and those guarded by atoms also by the variable of the atom. */
  private readonly byGuard = new Map<Lit, Draft[]>();
  private readonly atomsOf = new Map<IntVar, Lit[]>();
  private readonly globalsOf = new Map<Lit, GuardedDescription[]>();
  /** The equations, and the long rows over integers, by term. A term that is in just one short equation is defined by it. */
  private readonly rowsOf = new Map<number, Row[]>();

  constructor(
    private readonly engine: Engine,
    private readonly rows: Formulation,
    globals: readonly GuardedDescription[],
  ) {
    const { store } = engine;
    for (const description of globals) appendTo(this.globalsOf, description.guard, description);
    for (const draft of rows.guarded) {
      if (draft.terms.length > LONGEST_ROW || draft.terms.some(isAuxiliary)) continue;
      if (store.isAtom(draft.guard) && !this.byGuard.has(draft.guard))
        appendTo(this.atomsOf, store.subjectOf(draft.guard), draft.guard);
      appendTo(this.byGuard, draft.guard, draft);
    }
    for (const row of rows.rows) {
      const isShared =
        row.columns.length > LONGEST_DEFINITION && !row.columns.some((term) => store.isBoolean(term));
      if (row.low === row.high || isShared) for (const term of row.columns) appendTo(this.rowsOf, term, row);
    }
  }

  /** Undefined if the guard cannot hold. Only at a fixpoint of the root. */
  read(guard: Lit): Branch | undefined {
    const { store } = this.engine;
    const consequences = probe(this.engine, guard);
    if (consequences === undefined) return undefined;
    const atoms = [...consequences.bounds].flatMap(([x, bound]) =>
      (this.atomsOf.get(x) ?? []).filter((atom) => store.atomBound(atom) >= bound),
    );
    const premises = new Set([guard, ...consequences.literals, ...atoms]);
    const drafts = [...premises].flatMap((premise) => this.byGuard.get(premise) ?? []).slice(0, MOST_ROWS);
    const globals = [...premises]
      .flatMap((premise) => this.globalsOf.get(premise) ?? [])
      .slice(0, MOST_GLOBALS);
    const rows = [
      ...drafts.map((row) => this.withDefinitions(row)),
      ...globals.flatMap((description) => this.rows.draftsOf(description)),
    ];
    const terms = rows.flatMap((row) => row.terms).filter((term) => !isAuxiliary(term));
    const copied = new Set(globals.flatMap(({ copies }) => copies.map(({ outer }) => outer)));
    const settled = [...premises].map(unsigned).filter((x) => copied.has(store.ownerOf(x)) || copied.has(x));
    return { guard, ...consequences, premises, drafts, rows, mentioned: new Set(terms as IntVar[]), settled };
  }

  /** The compiler names a branch's expression outside the branch. The hull needs the expression, so it is put back. */
  private withDefinitions(row: Draft): Draft {
    const weights = new Map(row.terms.map((term, k) => [term, row.weights[k]]));
    let { limit } = row;
    for (const term of row.terms) {
      const [definition, ...others] = this.rowsOf.get(term) ?? [];
      if (definition === undefined || others.length > 0 || definition.columns.length > LONGEST_DEFINITION)
        continue;
      const own = definition.weights[definition.columns.indexOf(term)];
      if (Math.abs(own) !== 1 || definition.columns.some(isAuxiliary)) continue;
      if (definition.heaviest > WIDEST_COPY || Math.abs(weights.get(term)!) > WIDEST_COPY) continue;
      const factor = -own * weights.get(term)!;
      definition.columns.forEach((y, k) =>
        weights.set(y, (weights.get(y) ?? 0) + factor * definition.weights[k]),
      );
      limit += factor * definition.high;
      if (Math.abs(factor * definition.high) + Math.abs(limit) >= LARGEST_ACTIVITY) return row;
    }
    const terms = [...weights.keys()].filter((term) => weights.get(term) !== 0);
    return { ...row, terms, weights: terms.map((term) => weights.get(term)!), limit };
  }
}
