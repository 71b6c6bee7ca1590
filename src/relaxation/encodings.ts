import type { RowWriter } from "../groups/row-writer.js";
import type { Store } from "../kernel/store.js";
import { FALSE, type IntVar, isNegated, type Lit, minus, NONE, not, TRUE } from "../kernel/types.js";

/** A domain with at most this many times the values that have columns gets a column for every value. */
const COMPLETION_FACTOR = 2;

/** The values from `low` to `high`. `x` is among them when `from` is true and `past` is false. */
interface Interval {
  readonly low: number;
  readonly high: number;
  readonly from: Lit;
  readonly past: Lit;
  /** The equality literals of some of its values, or of all. */
  readonly members: Lit[];
  readonly isComplete: boolean;
}

/**
 * Ties the literals of one integer to each other and, if it has a column itself, to the integer. The atoms cut the
 * domain into intervals, and the rows are the convex hull of lying in one of them. Only at the root.
 */
export function writeEncoding(
  rows: RowWriter,
  store: Store,
  x: IntVar,
  literals: readonly Lit[],
  hasColumn: boolean,
): void {
  const intervals = intervalsOf(store, x, literals);
  for (const { from, past, members, isComplete } of intervals) {
    rows.addLiteral(-1, from).addLiteral(1, past);
    for (const literal of members) rows.addLiteral(1, literal);
    if (isComplete) rows.equals(0);
    else rows.atMost(0);
  }
  if (!hasColumn) return;
  const writeSide = (isLower: boolean): void => {
    rows.add(1, x);
    for (const { low, high, from, past, members, isComplete } of intervals) {
      const end = isLower || isComplete ? low : high;
      rows.addLiteral(-end, from).addLiteral(end, past);
      for (const literal of members) rows.addLiteral(end - store.equalityValue(literal), literal);
    }
  };
  writeSide(true);
  if (intervals.every(({ isComplete }) => isComplete)) return rows.equals(0);
  rows.atLeast(0);
  writeSide(false);
  rows.atMost(0);
}

function intervalsOf(store: Store, x: IntVar, literals: readonly Lit[]): Interval[] {
  // Each atom as `x >= low`.
  const starts = literals
    .filter((literal) => store.isAtom(literal))
    .map((atom) => (isNegated(store.subjectOf(atom)) ? atom : not(atom)))
    .map((from) => ({ from, low: store.next(x, -1 - store.atomBound(from)) }))
    .sort((a, b) => a.low - b.low);
  starts.unshift({ from: TRUE, low: store.lb(x) });
  const equalities = equalitiesOf(store, x, literals);
  let next = 0;
  return starts.map(({ from, low }, k) => {
    const end = starts[k + 1]?.low ?? store.ub(x) + 1;
    const members: Lit[] = [];
    let value = low;
    for (; next < equalities.length && store.equalityValue(equalities[next]) < end; next++) {
      members.push(equalities[next]);
      if (store.equalityValue(equalities[next]) === value) value = store.next(x, value);
    }
    const high = 0 - store.next(minus(x), 0 - end);
    return {
      low,
      high,
      from,
      past: starts[k + 1]?.from ?? FALSE,
      members,
      isComplete: value >= end && members.length > 0,
    };
  });
}

/** The equality literals among `literals`, by value; or those of all the values, if few are missing and they exist. */
function equalitiesOf(store: Store, x: IntVar, literals: readonly Lit[]): Lit[] {
  const mentioned = literals.filter((literal) => store.isEquality(literal));
  if (store.size(x) <= COMPLETION_FACTOR * mentioned.length) {
    const all = store
      .domain(x)
      .values()
      .map((value) => store.existingEq(x, value) as Lit);
    if (all.every((literal) => literal !== NONE)) return all;
  }
  return mentioned.sort((a, b) => store.equalityValue(a) - store.equalityValue(b));
}
