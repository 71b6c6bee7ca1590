import type { Scope } from "../../groups/scope.js";
import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { indices } from "../../kernel/arrays.js";
import { type IntVar, type Lit, minus, type Reason, Status } from "../../kernel/types.js";
import { CompactTable } from "./compact-table.js";
import type { Rows } from "./rows.js";

/** Whether a column has so many values that each tells little more than which row it is in. */
export function isWideColumn(values: number, rows: number): boolean {
  return values * values > 4 * rows;
}

/** The upper bound of a wide column, or of its negation. */
interface Side {
  readonly x: IntVar;
  /** By row. */
  readonly values: Float64Array;
  /** The rows, from the greatest value down. */
  readonly order: Int32Array;
}

/** Posts a table whose wide columns get no literals, so that choosing a row does not cost an event for every other. */
export function postWideTable(scope: Scope, { count, alphabets, columns }: Rows): void {
  const isWide = alphabets.map(({ symbols }) => isWideColumn(symbols.length, count));
  const sides = alphabets.flatMap(({ x, symbols }, i): Side[] => {
    if (!isWide[i]) return [];
    const values = Float64Array.from(columns[i], (symbol) => symbols[symbol].min);
    const order = Int32Array.from(indices(count).sort((a, b) => values[b] - values[a]));
    return [
      { x, values, order },
      { x: minus(x), values: values.map((value) => 0 - value), order: order.toReversed() },
    ];
  });
  const narrow = {
    count,
    alphabets: alphabets.filter((_, i) => !isWide[i]),
    columns: columns.filter((_, i) => !isWide[i]),
  };
  const literals = narrow.alphabets.flatMap((alphabet) => alphabet.restrict(scope));
  scope.add(new WideTable(scope.engine, narrow, literals, sides));
}

/**
 * A compact table with further columns of which only the bounds count. A row dies when a bound passes its value, and
 * each bound moves to the nearest live row. A lazy reason is a symbol, or after the symbols a side, or after the sides
 * the death of every row.
 */
class WideTable extends CompactTable {
  /** A cell for each side: the rows before this position in its order are dead. */
  private readonly cursors: number;
  private readonly firstSideReason: number;
  /** Scratch space for `explain`: the rows to rule out, and the weakest bound of each side that will do. */
  private readonly dead: Int32Array;
  private readonly needed: Float64Array;
  private readonly bounds: Float64Array;

  constructor(
    engine: PropagatorContext,
    rows: Rows,
    literals: readonly Lit[],
    private readonly sides: readonly Side[],
  ) {
    super(engine, rows, literals);
    this.cursors = engine.cells.make(0, sides.length);
    this.firstSideReason = literals.length;
    this.dead = new Int32Array(rows.count);
    this.needed = new Float64Array(sides.length);
    this.bounds = new Float64Array(sides.length);
  }

  override subscribe(): void {
    super.subscribe();
    for (const { x } of this.sides) this.wakeOnUb(x);
  }

  override propagate(): Status {
    let hasKilledRows = false;
    for (let side = 0; side < this.sides.length; side++) if (this.killBeyond(side)) hasKilledRows = true;
    if (this.filter(hasKilledRows) === Status.Failed) return Status.Failed;
    for (let side = 0; side < this.sides.length; side++) if (!this.tighten(side)) return Status.Failed;
    return Status.Active;
  }

  /** Symbols say more than bounds do, so a bound is named only for rows that had all their symbols. */
  override explain(reason: Reason, why: Explainer): void {
    const { sides, dead, needed, bounds } = this;
    needed.fill(Infinity);
    const count = reason < this.firstSideReason ? this.listRowsOf(reason) : this.listRowsPassed(reason, why);
    for (let side = 0; side < sides.length; side++) bounds[side] = why.ubOf(sides[side].x);
    for (let k = 0; k < count; k++) {
      if (this.hadLostSymbol(dead[k], why) || this.sidePassed(dead[k], needed) >= 0) continue;
      const side = this.sidePassed(dead[k], bounds);
      needed[side] = sides[side].values[dead[k]] - 1;
    }
    for (let side = 0; side < sides.length; side++) {
      if (needed[side] < Infinity) why.atMost(sides[side].x, needed[side]);
    }
    this.isRuledOut.fill(0);
    for (let k = 0; k < count; k++) if (this.sidePassed(dead[k], needed) < 0) this.explainRow(dead[k], why);
  }

  private killBeyond(side: number): boolean {
    const { x, values, order } = this.sides[side];
    const { cells } = this.engine;
    const bound = this.store.ub(x);
    let hasKilled = false;
    let at = cells.get(this.cursors + side) | 0;
    for (; at < order.length && values[order[at]] > bound; at++) {
      if (!this.isLive(order[at])) continue;
      this.kill(order[at]);
      hasKilled = true;
    }
    cells.set(this.cursors + side, at);
    return hasKilled;
  }

  private tighten(side: number): boolean {
    const { x, values, order } = this.sides[side];
    const { cells } = this.engine;
    let at = cells.get(this.cursors + side) | 0;
    while (at < order.length && !this.isLive(order[at])) at++;
    if (at === order.length) return this.store.fail(this.firstSideReason + this.sides.length);
    cells.set(this.cursors + side, at);
    return this.store.setUb(x, values[order[at]], this.firstSideReason + side);
  }

  /** Fills `dead` with the rows of a symbol, and returns their number. */
  private listRowsOf(symbol: number): number {
    const { firstEntry, place, bits } = this.sets;
    let count = 0;
    for (let entry = firstEntry[symbol]; entry < firstEntry[symbol + 1]; entry++) {
      for (let rest = bits[entry]; rest !== 0; rest &= rest - 1)
        this.dead[count++] = 32 * place[entry] + 31 - Math.clz32(rest & -rest);
    }
    return count;
  }

  /** Likewise with the rows that a bound has moved past. Its old value is needed for those that it had passed before. */
  private listRowsPassed(reason: Reason, why: Explainer): number {
    const isFailure = reason === this.firstSideReason + this.sides.length;
    const side = isFailure ? 0 : reason - this.firstSideReason;
    const { x, values, order } = this.sides[side];
    const rowsAbove = (bound: number): number => {
      let low = 0;
      for (let high = order.length; low < high;) {
        const middle = (low + high) >> 1;
        if (values[order[middle]] > bound) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    const start = rowsAbove(why.ubOf(x));
    const end = isFailure ? order.length : rowsAbove(why.neededUb(x));
    if (start > 0) this.needed[side] = values[order[start - 1]] - 1;
    this.dead.set(order.subarray(start, end));
    return end - start;
  }

  /** A side on which the value of `row` is above its entry in `bounds`, or -1. */
  private sidePassed(row: number, bounds: Float64Array): number {
    const { sides } = this;
    for (let side = 0; side < sides.length; side++) if (sides[side].values[row] > bounds[side]) return side;
    return -1;
  }
}
