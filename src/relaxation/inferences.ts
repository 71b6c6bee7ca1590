import type { Explainer } from "../kernel/access.js";
import { grown } from "../kernel/arrays.js";
import type { Engine } from "../kernel/engine.js";
import { type IntVar, minus, NONE, type Reason } from "../kernel/types.js";
import type { Columns } from "./columns.js";
import { roundingError, type RowSum } from "./row-sum.js";

/** Below the root, a wide variable is narrowed only if it loses at least this part of its range. */
const LEAST_NARROWING = 0.2;
/** Explanations keep this part of their surplus in hand, which is more than rounding can add to it. */
const SAFETY = 2 ** -30;

/** The slots of an entry. */
const enum Field {
  Variable,
  Weight,
  Low,
  /** For a raised term, its lower bound at the root. For a pruned term, where its record starts. */
  Detail,
  Count,
}

/** The slots of a record's first entry. */
const enum Header {
  Raised,
  Slack,
  IsSorted,
}

/**
 * Propagates sums of rows like any other linear inequality, and keeps what it needs to explain that later: a record
 * of the terms that stood above their least value at the root, then an entry for each term that was pruned. Records
 * are a stack that shrinks with the trail.
 */
export class Inferences {
  /** Bounds moved, the objective's aside. */
  fixings = 0;
  private entries = new Float64Array(1024);
  /** The cell with the size of the stack. */
  private readonly top: number;

  constructor(private readonly engine: Engine) {
    this.top = engine.cells.make(0);
  }

  /** False on failure. The columns must have the bounds of the store, but for `objective`, which is read from there. */
  propagate(sum: RowSum, columns: Columns, objective: number): boolean {
    const { store } = this.engine;
    const { variable, lower, upper } = columns;
    const [keptLow, keptHigh] = [lower[objective], upper[objective]];
    lower[objective] = store.lb(variable[objective] as IntVar);
    upper[objective] = store.ub(variable[objective] as IntVar);
    const isConsistent = this.prune(sum, columns, objective, slackOf(sum, columns));
    [lower[objective], upper[objective]] = [keptLow, keptHigh];
    return isConsistent;
  }

  /** The raised terms, with as many dropped or weakened as the surplus allows, those that matter least first. */
  explain(pruned: Reason, why: Explainer): void {
    const { entries } = this;
    const record = entries[pruned + Field.Detail];
    const x = entries[pruned + Field.Variable] as IntVar;
    const rise =
      x === NONE ? 0 : entries[pruned + Field.Weight] * (why.neededUb(x) + 1 - entries[pruned + Field.Low]);
    const slack = entries[record + Header.Slack];
    let surplus = rise - slack - 1 - SAFETY * (rise + Math.abs(slack));
    const end = record + Field.Count * (1 + entries[record + Header.Raised]);
    if (entries[record + Header.IsSorted] === 0) this.sortByGain(record, end);
    for (let at = record + Field.Count; at < end; at += Field.Count) {
      const y = entries[at + Field.Variable] as IntVar;
      if (y === x) continue;
      const weight = entries[at + Field.Weight];
      const raisedBy = entries[at + Field.Low] - entries[at + Field.Detail];
      const weakening = surplus < weight ? 0 : Math.min(raisedBy, Math.floor(surplus / weight));
      surplus -= weakening * weight;
      if (weakening < raisedBy) why.atLeast(y, entries[at + Field.Low] - weakening);
    }
  }

  private prune(sum: RowSum, columns: Columns, objective: number, slack: number): boolean {
    const { store, level } = this.engine;
    const { variable, lower, upper } = columns;
    if (slack < 0) return store.fail(this.push(NONE, 0, 0, this.record(sum, columns, slack)));
    let record = -1;
    for (let k = 0; k < sum.size; k++) {
      const j = sum.columns[k];
      const weight = Math.abs(sum.weights[j]);
      const range = upper[j] - lower[j];
      if (!(weight * range > slack) || variable[j] === NONE) continue;
      const room = Math.floor(slack / weight);
      if (room >= range || (level > 0 && j !== objective && room > (1 - LEAST_NARROWING) * range)) continue;
      if (record < 0) record = this.record(sum, columns, slack);
      const isPositive = sum.weights[j] > 0;
      const x = isPositive ? (variable[j] as IntVar) : minus(variable[j] as IntVar);
      const low = isPositive ? lower[j] : 0 - upper[j];
      if (j !== objective) this.fixings++;
      if (!store.setUb(x, low + room, this.push(x, weight, low, record))) return false;
    }
    return true;
  }

  private record(sum: RowSum, columns: Columns, slack: number): number {
    const { variable, lower, upper, rootLower, rootUpper } = columns;
    const record = this.push(0, slack, 0, 0);
    for (let k = 0; k < sum.size && this.engine.level > 0; k++) {
      const j = sum.columns[k];
      const weight = sum.weights[j];
      if (weight > 0 && lower[j] > rootLower[j]) this.push(variable[j], weight, lower[j], rootLower[j]);
      else if (weight < 0 && upper[j] < rootUpper[j])
        this.push(minus(variable[j] as IntVar), -weight, 0 - upper[j], 0 - rootUpper[j]);
    }
    this.entries[record + Header.Raised] = Math.max(
      0,
      (this.engine.cells.get(this.top) - record) / Field.Count - 1,
    );
    return record;
  }

  /** Nothing at the root is ever explained, so there the stack does not grow. */
  private push(first: number, second: number, third: number, fourth: number): Reason {
    const { cells, level } = this.engine;
    const at = cells.get(this.top);
    if (level > 0) cells.set(this.top, at + Field.Count);
    if (at + Field.Count > this.entries.length) this.entries = grown(this.entries, 0);
    const { entries } = this;
    entries[at] = first;
    entries[at + 1] = second;
    entries[at + 2] = third;
    entries[at + 3] = fourth;
    return at;
  }

  private sortByGain(record: number, end: number): void {
    const first = record + Field.Count;
    const terms = this.entries.slice(first, end);
    const gainAt = (at: number): number =>
      terms[at + Field.Weight] * (terms[at + Field.Low] - terms[at + Field.Detail]);
    const order: number[] = [];
    for (let at = 0; at < terms.length; at += Field.Count) order.push(at);
    order.sort((a, b) => gainAt(a) - gainAt(b));
    order.forEach((from, k) => {
      for (let field = 0; field < Field.Count; field++)
        this.entries[first + k * Field.Count + field] = terms[from + field];
    });
    this.entries[record + Header.IsSorted] = 1;
  }
}

/** The limit less the least value of the terms, rounded up where it is not exact. */
function slackOf(sum: RowSum, { lower, upper }: Columns): number {
  let slack = sum.limit;
  let magnitude = Math.abs(slack);
  for (let k = 0; k < sum.size; k++) {
    const j = sum.columns[k];
    const least = sum.weights[j] * (sum.weights[j] > 0 ? lower[j] : upper[j]);
    slack -= least;
    magnitude += Math.abs(least);
  }
  return slack + roundingError(magnitude, sum.size);
}
