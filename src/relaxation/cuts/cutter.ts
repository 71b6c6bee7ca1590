import type { FractionalPoint, Separator } from "../../groups/row-writer.js";
import type { Engine } from "../../kernel/engine.js";
import { asVariable, type IntVar, isNegated, type Lit, trueValueOf } from "../../kernel/types.js";
import { NO_COLUMN } from "../columns.js";
import type { Program } from "../program.js";
import { RowBuilder } from "../row-builder.js";
import type { Row } from "../row.js";
import { Aggregation } from "./aggregation.js";
import { Cliques } from "./cliques.js";
import { gomoryCuts } from "./gomory.js";
import { objectiveCuts } from "./objective.js";
import { Rounding } from "./rounding.js";

/** A cut must be at least this far from the solution. */
const LEAST_EFFICACY = 1e-4;
/** Of two cuts with a greater cosine than this, one is enough. */
const MOST_PARALLEL = 0.9;
/** A round adds this many cuts, and one more for every few rows that the simplex has. */
const CUTS_PER_ROUND = 50;
const ROWS_PER_CUT = 3;
/** A kind of cut is no longer looked for after this many rounds in a row without one. */
const MOST_MISSES = 2;
/** The work that each kind of cut may take in a round. */
const BUDGET = 8_000_000;
/** A round may add this many entries for each column, and this many more. Dense cuts slow every pivot. */
const ENTRIES_PER_COLUMN = 3;
const LEAST_ENTRIES = 2000;

type FindCuts = (program: Program, rounding: Rounding, workLimit: number) => Row[];

/** By the names that `--without` knows. */
const KINDS = new Map<string, FindCuts>([
  ["clique-cuts", (program, _, workLimit) => new Cliques(program).cuts(workLimit)],
  ["rounding-cuts", (program, rounding, workLimit) => new Aggregation(program, rounding).cuts(workLimit)],
  ["gomory-cuts", gomoryCuts],
  ["objective-cuts", objectiveCuts],
]);

/** Finds cuts that separate the program's solution, and adds the best of them. */
export class Cutter extends RowBuilder implements FractionalPoint {
  count = 0;
  private readonly rounding: Rounding;
  private readonly misses = new Map<string, number>();
  private found: Row[] = [];
  private separatedAt = 0;
  private separationWork = 0;

  constructor(
    engine: Engine,
    private readonly program: Program,
    private readonly separators: readonly Separator[],
  ) {
    super(engine);
    this.rounding = new Rounding(program);
  }

  /** Asks the constraints for violated rows, such as subtours. Below the root that takes a quarter of the work at most. */
  addConstraintCuts(isRoot: boolean): boolean {
    const { program } = this;
    if (this.separators.length === 0) return false;
    if (!isRoot && program.work - this.separatedAt < 3 * this.separationWork && !program.isIntegral)
      return false;
    const before = program.work;
    this.found = [];
    for (const separate of this.separators) separate(this, this);
    this.separationWork = program.work - before;
    this.separatedAt = program.work;
    return this.enter(this.found.filter((cut) => this.efficacyOf(cut) > LEAST_EFFICACY));
  }

  /** One round of the cuts that come from the rows alone. Only at the root, after an optimal solve. */
  addGeneralCuts(without: readonly string[]): boolean {
    const { program, misses } = this;
    const kindOf = new Map<Row, string>();
    for (const [kind, find] of KINDS) {
      if (without.includes(kind) || (misses.get(kind) ?? 0) >= MOST_MISSES) continue;
      misses.set(kind, (misses.get(kind) ?? 0) + 1);
      for (const cut of find(program, this.rounding, program.work + BUDGET)) kindOf.set(cut, kind);
    }
    const cuts = this.select([...kindOf.keys()]);
    for (const cut of cuts) misses.delete(kindOf.get(cut)!);
    program.expireSlackRows();
    return this.enter(cuts);
  }

  truthOf(literal: Lit): number {
    const value = this.numberOf(asVariable(literal));
    return value === undefined ? Number(this.engine.store.isTrue(literal)) : value + 1 - trueValueOf(literal);
  }

  numberOf(x: IntVar): number | undefined {
    const { program } = this;
    const { store } = this.engine;
    const s = store.baseOf(x);
    const j = program.columns.indexOf(s);
    program.addWork(10);
    if (j === NO_COLUMN) return undefined;
    return (isNegated(s) ? -program.values[j] : program.values[j]) + store.offsetOf(x);
  }

  protected accept(row: Row): void {
    const { columns } = row;
    for (let k = 0; k < columns.length; k++) columns[k] = this.program.columns.indexOf(columns[k]);
    this.program.addWork(30 * columns.length);
    if (!columns.includes(NO_COLUMN)) this.found.push(row);
  }

  private enter(cuts: readonly Row[]): boolean {
    if (cuts.length > 0) this.program.addCuts(cuts);
    this.count += cuts.length;
    return cuts.length > 0;
  }

  private efficacyOf(cut: Row): number {
    return cut.violation(this.program.values) / cut.norm(this.program.columns.unit);
  }

  /** The most efficacious cuts that differ enough in direction. */
  private select(cuts: readonly Row[]): Row[] {
    const { unit, count } = this.program.columns;
    const ranked = cuts
      .map((cut) => ({ cut, norm: cut.norm(unit), efficacy: this.efficacyOf(cut) }))
      .filter(({ efficacy }) => efficacy > LEAST_EFFICACY)
      .sort((a, b) => b.efficacy - a.efficacy);
    const chosen: typeof ranked = [];
    const direction = new Float64Array(count);
    let entries = 0;
    for (const candidate of ranked) {
      const { columns, weights } = candidate.cut;
      if (chosen.length >= CUTS_PER_ROUND + this.program.simplex.rows.length / ROWS_PER_CUT) break;
      if (entries + columns.length > LEAST_ENTRIES + ENTRIES_PER_COLUMN * count) continue;
      columns.forEach((j, k) => (direction[j] = (weights[k] * unit[j] ** 2) / candidate.norm));
      const isNew = chosen.every(({ cut, norm }) => cut.activity(direction) <= MOST_PARALLEL * norm);
      for (const j of columns) direction[j] = 0;
      this.program.addWork(entries + 4 * columns.length);
      if (!isNew) continue;
      chosen.push(candidate);
      entries += columns.length;
    }
    return chosen.map(({ cut }) => cut);
  }
}
