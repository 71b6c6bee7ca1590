import { CONTINUOUS } from "../../constraints/float/cells.js";
import { product } from "../../constraints/float/intervals.js";
import type { Scope } from "../../groups/scope.js";
import { Random } from "../../kernel/random.js";
import { type IntVar, minus, NONE } from "../../kernel/types.js";
import { type Objective, type Term, Variable } from "../../model/model.js";
import type { ContinuousPart, ModelCall, ModelRow } from "../../presolve/floats/continuous.js";
import { type ColumnView, RealColumns } from "../../relaxation/continuous/columns.js";
import { Envelope } from "../../relaxation/continuous/envelopes.js";
import type { RealObjective, RealProblem } from "../../relaxation/continuous/problem.js";
import { RealRow } from "../../relaxation/continuous/rows.js";
import { Formulation } from "../../relaxation/formulation.js";
import { isAuxiliary } from "../../relaxation/row-builder.js";
import type { Bindings } from "../bindings.js";

/** A row that needs a greater big-M than this, beside its weights, waits for its guard instead. */
const LARGEST_BIG_M = 1e6;
/** The rows of the integer constraints join the relaxation only if they have no more entries than this. */
const MOST_INTEGER_ENTRIES = 50_000;

/** Puts the continuous part of a loaded model on columns. Only at a fixpoint of the root. */
export class RealFormulation {
  readonly problem: RealProblem;
  /** The column of each continuous variable, by its index. */
  readonly columnOf = new Map<number, number>();
  private readonly columns: RealColumns;
  private readonly rows: RealRow[] = [];
  private readonly relaxedRows: RealRow[] = [];

  constructor(
    private readonly root: Scope,
    private readonly bindings: Bindings,
    private readonly part: ContinuousPart,
    variables: readonly Variable[],
    goal: Objective | undefined,
  ) {
    const columns = (this.columns = new RealColumns(root.store));
    for (const [index, range] of part.ranges)
      this.columnOf.set(index, columns.add(bindings.int(variables[index]), CONTINUOUS, range));
    const definition = goal && this.definitionOf(goal.term);
    for (const row of part.rows) if (row !== definition) this.addRow(row);
    const envelopes = part.calls.map((call) => this.envelopeOf(call));
    const [objective, costs] = goal ? this.objectiveOf(goal, definition) : [];
    this.addIntegerRows();
    const floats = (): Float64Array => new Float64Array(columns.list.length);
    const [cost, box] = [floats(), { lower: floats(), upper: floats() }];
    columns.read(box);
    costs?.columns.forEach((j, k) => (cost[j] = costs.weights[k]));
    // The simplex can stall among ties, so without an objective the columns are drawn to their lower bounds.
    const random = new Random(1);
    if (!goal) box.lower.forEach((low, j) => (cost[j] = low >= 0 ? 1 + random.fraction() : 0));
    this.problem = {
      columns,
      rows: this.rows,
      relaxedRows: this.relaxedRows,
      envelopes,
      cost,
      objective,
      root: box,
    };
  }

  private viewOf(term: Term): ColumnView {
    const column = term instanceof Variable ? this.columnOf.get(term.index) : undefined;
    return column === undefined
      ? this.columns.viewOf(this.bindings.int(term))
      : { column, sign: 1, offset: 0 };
  }

  private rowOver(
    views: readonly ColumnView[],
    weights: readonly number[],
    low: number,
    high: number,
  ): RealRow {
    const offset = views.reduce((total, view, k) => total + weights[k] * view.offset, 0);
    const signed = views.map(({ sign }, k) => sign * weights[k]);
    return RealRow.of(
      views.map(({ column }) => column),
      signed,
      low - offset,
      high - offset,
    );
  }

  private addRow({ weights, variables, low, high, guard }: ModelRow): void {
    const { store } = this.root;
    const b = this.bindings.int(guard);
    if (store.ub(b) === 0) return;
    const row = this.rowOver(
      variables.map((x) => this.viewOf(x)),
      weights,
      low,
      high,
    );
    if (store.lb(b) === 1) return this.keep(row);
    const guarded = new RealRow(row.columns, row.weights, row.low, row.high, [{ x: minus(b), bound: -1 }]);
    this.rows.push(guarded);
    this.relaxedRows.push(...(this.withBigM(row, b) ?? [guarded]));
  }

  private keep(row: RealRow): void {
    this.rows.push(row);
    this.relaxedRows.push(row);
  }

  /** Each side, eased where `b` is 0 by so much that it then says nothing. Undefined if that takes too much. */
  private withBigM(row: RealRow, b: IntVar): RealRow[] | undefined {
    const { columns } = this;
    const heaviest = row.weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
    const views = [...row.columns.map((column) => ({ column, sign: 1, offset: 0 })), columns.viewOf(b)];
    const sides: RealRow[] = [];
    for (const [sign, limit] of [
      [1, row.high],
      [-1, -row.low],
    ]) {
      const weights = row.weights.map((weight) => sign * weight);
      const terms = row.columns.map((j, k) => Math.abs(weights[k]) * columns.high(j, weights[k]));
      const size = terms.reduce((total, term) => total + Math.abs(term), Math.abs(limit));
      // The small excess covers the rounding of the sum.
      const bigM = terms.reduce((total, term) => total + term, 1e-9 * size - limit);
      if (limit === Infinity || bigM <= 0) continue;
      if (!(bigM <= LARGEST_BIG_M * heaviest)) return undefined;
      sides.push(this.rowOver(views, [...weights, bigM], -Infinity, limit + bigM));
    }
    return sides;
  }

  /** An operand that counts steps gets a column for its value, tied to the column of the count. */
  private envelopeOf({ f, operands, scales }: ModelCall): Envelope {
    const columns = operands.map((term, i) => {
      const view = this.viewOf(term);
      if (scales[i] === CONTINUOUS) return view.column;
      const column = this.columns.add(this.bindings.int(term), scales[i]);
      this.keep(this.rowOver([view, { column, sign: 1, offset: 0 }], [scales[i], -1], 0, 0));
      return column;
    });
    return new Envelope(this.columns, f, columns);
  }

  /** The equation that a continuous objective has, if nothing else mentions it. */
  private definitionOf(term: Term): ModelRow | undefined {
    const { rows, calls, ranges } = this.part;
    if (!(term instanceof Variable) || !ranges.has(term.index)) return undefined;
    const [row, other] = rows.filter(({ variables }) => variables.includes(term));
    const isAlone = other === undefined && !calls.some(({ operands }) => operands.includes(term));
    return isAlone && row?.guard === 1 && row.low === row.high ? row : undefined;
  }

  /** The objective and its costs. With the costs on the terms of its equation, the simplex starts far nearer the end. */
  private objectiveOf(
    { direction, term }: Objective,
    definition: ModelRow | undefined,
  ): [RealObjective, RealRow] {
    const sign = direction === "minimize" ? 1 : -1;
    const x = sign > 0 ? this.bindings.int(term) : minus(this.bindings.int(term));
    const view = this.viewOf(term);
    const { scale, range } = this.columns.list[view.column];
    if (definition === undefined) {
      const costs = this.rowOver([view], [sign], 0, 0);
      return [{ x, scale, offset: -costs.low }, costs];
    }
    const { variables, weights, low: side } = definition;
    const factor = -sign / weights[variables.indexOf(term as Variable)];
    const others = weights.map((weight, k) => (variables[k] === term ? 0 : factor * weight));
    const costs = this.rowOver(
      variables.map((y) => this.viewOf(y)),
      others,
      factor * side,
      factor * side,
    );
    const [least, greatest] = product([sign, sign], range);
    if (least > -Infinity || greatest < Infinity)
      this.keep(new RealRow(costs.columns, costs.weights, least + costs.low, greatest + costs.low));
    return [{ x, scale, offset: -costs.low, eliminated: { column: view.column, sign } }, costs];
  }

  /** Rows about cells, which groups may have recorded, say nothing linear about real values. */
  private addIntegerRows(): void {
    const { root, columns } = this;
    const formulation = new Formulation(root.engine, root.structure, root.constant(0), false);
    if (formulation.entries > MOST_INTEGER_ENTRIES) return;
    const cells = new Set([...this.columnOf.values()].map((j) => root.store.ownerOf(columns.list[j].x)));
    const auxiliaries = new Map<number, number>();
    const columnFor = (term: number): number => {
      if (!isAuxiliary(term)) return columns.viewOf(term as IntVar).column;
      if (!auxiliaries.has(term))
        auxiliaries.set(
          term,
          columns.add(NONE as IntVar, 1, [formulation.lowOf(term), formulation.highOf(term)]),
        );
      return auxiliaries.get(term)!;
    };
    for (const { columns: terms, weights, low, high } of formulation.rows) {
      if (terms.some((term) => !isAuxiliary(term) && cells.has(root.store.ownerOf(term)))) continue;
      this.relaxedRows.push(new RealRow(terms.map(columnFor), weights, low, high));
    }
  }
}
