// A cycle through a maximum, an element or a product is linear once it is split into cases.
import type { Scope } from "../../groups/scope.js";
import type { Engine } from "../../kernel/engine.js";
import { minus, not } from "../../kernel/types.js";
import { eliminate } from "./creep-elimination.js";
import { type HasDropped, type Row, rowOf, slackOf } from "./creep-rows.js";

/** Rows of which at least one holds. */
type Split = readonly Row[];

/** A constraint with more cases than this is not split. */
const MOST_CASES = 16;
/** The eliminations that one look may make. They share its budget. */
const MOST_ELIMINATIONS = 64;

/** The splits that may account for a bound that has dropped, those with the fewest cases first. */
export function movingSplits({ engine, store, structure }: Scope, hasDropped: HasDropped): Split[] {
  const splits: Split[] = [];
  for (const source of structure.caseSources) {
    for (const { rows, given = [] } of source.cases()) {
      if (given.some((x) => hasDropped(minus(store.baseOf(x))))) continue;
      const possible = rows.filter(({ guard }) => !store.isFalse(guard));
      const isMoving = possible.some(({ variables }) => variables.some((x) => hasDropped(store.baseOf(x))));
      if (!isMoving || possible.length > MOST_CASES) continue;
      const conditions = rows.filter(({ guard }) => store.isFalse(guard)).map(({ guard }) => not(guard));
      const cases = possible.map((inequality) => rowOf(engine, inequality, hasDropped, source.id));
      splits.push(cases.map((row) => ({ ...row, conditions, fixed: [...row.fixed, ...given] })));
    }
  }
  return splits.sort((a, b) => a.length - b.length);
}

/** Reasons by cases, within one budget. */
export class CaseAnalysis {
  private eliminations = 0;

  constructor(
    private readonly engine: Engine,
    private readonly hasDropped: HasDropped,
    private readonly budget: number,
  ) {}

  /** What follows from `rows` and the splits: the last case left of each, and a false row if one has none left. */
  consequences(rows: readonly Row[], splits: readonly Split[]): Row[] {
    const found: Row[] = [];
    const open: Split[] = [];
    for (const split of splits) {
      const refutations = split.map((row) =>
        split.length > 1 ? this.refute([...rows, ...found, row], []) : undefined,
      );
      const left = split.filter((_, i) => refutations[i] === undefined);
      const parents = refutations.filter((row) => row !== undefined);
      if (left.length === 0) return [contradiction(parents, split)];
      if (left.length === 1) found.push({ ...left[0], parents });
      else open.push(left.map((row) => ({ ...row, parents })));
    }
    const refutation = open.length > 1 ? this.refute([...rows, ...found], open) : undefined;
    return refutation ? [refutation] : found;
  }

  /** A false row that follows from `rows`, whichever case of each split holds. */
  private refute(rows: readonly Row[], [split, ...others]: readonly Split[]): Row | undefined {
    if (this.eliminations++ >= MOST_ELIMINATIONS) return undefined;
    const isFalse = (row: Row): boolean => row.assumed.length === 0 && slackOf(this.engine, row) < 0n;
    const latest = rows.at(-1);
    if (latest !== undefined && isFalse(latest)) return contradiction([latest]);
    for (const row of eliminate(rows, this.hasDropped, this.budget / MOST_ELIMINATIONS))
      if (isFalse(row)) return contradiction([row]);
    if (split === undefined) return undefined;
    const refutations: Row[] = [];
    for (const row of split) {
      const refutation = this.refute([...rows, row], others);
      if (refutation === undefined) return undefined;
      refutations.push(refutation);
    }
    return contradiction(refutations, split);
  }
}

/** `0 <= -1`, because the bounds violate each of `violated`, and for the reasons that `split` has no other case. */
function contradiction(violated: readonly Row[], split: Split = []): Row {
  const fixed = violated.flatMap(({ terms }) => [...terms.keys()]);
  const parents = [...violated, ...split];
  return {
    terms: new Map(),
    limit: -1n,
    assumed: [],
    conditions: [],
    fixed,
    parents,
    author: parents[0].author,
  };
}
