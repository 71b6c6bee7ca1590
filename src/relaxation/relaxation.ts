import type { Structure } from "../groups/structure.js";
import type { Explainer } from "../kernel/access.js";
import { appendTo } from "../kernel/arrays.js";
import type { Engine } from "../kernel/engine.js";
import { Propagator } from "../kernel/propagator.js";
import { type IntVar, isNegated, Priority, type Reason, Status, unsigned } from "../kernel/types.js";
import { INTEGER_TOLERANCE, NO_COLUMN } from "./columns.js";
import { Cutter } from "./cuts/cutter.js";
import { Formulation } from "./formulation.js";
import { Inferences } from "./inferences.js";
import { Program } from "./program.js";
import { RowSum, scaleFor } from "./row-sum.js";
import { Ending } from "./simplex/problem.js";

/** The work that one run may take: this much, and some for each column. It keeps runs to a few milliseconds. */
const BUDGET = 2_000_000;
const BUDGET_PER_COLUMN = 100;
/** At one node it runs at most this often, so that it cannot creep. */
const RUNS_PER_NODE = 4;
/** About how many entries of the matrix can be touched in the time of one step of propagation. */
const ENTRIES_PER_STEP = 60;

/**
 * The linear relaxation, as a redundant propagator. It solves the program in floating point, rounds the duals to
 * integers, and propagates the sum of the rows that they give. That one inequality bounds the objective, fixes
 * variables by their reduced costs, and explains both. It subscribes to nothing, and runs only when search asks.
 */
export class Relaxation extends Propagator<Engine> {
  readonly program: Program;
  readonly cutter: Cutter;
  /** How the last solve ended. */
  ending = Ending.Unfinished;
  solves = 0;
  conflicts = 0;
  private readonly inferences: Inferences;
  private readonly sum: RowSum;
  private multipliers = new Float64Array(0);
  private runsLeft = 0;
  private charged = 0;
  /** For each integer, its atoms that are or were columns. They have no events of their own. */
  private readonly atomsOf = new Map<number, number[]>();
  /** How things stood when the solution was last known to lie within the bounds. */
  private readonly seen = { epoch: -1, events: 0, rootChanges: 0, ceiling: 0 };

  /** Only at a fixpoint of the root. `objective` is minimised, and may be a constant. */
  constructor(
    engine: Engine,
    structure: Structure,
    private readonly objective: IntVar,
    hasHulls: boolean,
  ) {
    super(engine);
    const { store } = engine;
    const formulation = new Formulation(engine, structure, objective, hasHulls);
    const base = store.baseOf(objective);
    this.program = new Program(formulation, unsigned(base), isNegated(base) ? -1 : 1);
    this.program.addWork(150 * formulation.entries);
    this.cutter = new Cutter(engine, this.program, formulation.separators);
    this.inferences = new Inferences(engine);
    this.sum = new RowSum(this.program.columns.count);
    for (const x of this.program.columns.variable)
      if (store.isAtom(x)) appendTo(this.atomsOf, store.ownerOf(x), x);
    engine.add(this);
  }

  get priority(): Priority {
    return Priority.Costly;
  }

  get fixings(): number {
    return this.inferences.fixings;
  }

  /** The relaxation's objective at the last solve. It is an estimate: only bounds in the store are certain. */
  get estimate(): number {
    return this.program.objective + this.store.offsetOf(this.objective);
  }

  /** The greatest value that the variable behind the objective may take. */
  get ceiling(): number {
    return this.store.ub(this.store.baseOf(this.objective));
  }

  subscribe(): void {}

  /** Asks for a run in the next propagation. */
  request(): void {
    this.runsLeft = RUNS_PER_NODE;
    this.engine.schedule(this.id);
  }

  /** Whether the program has an optimal solution for the bounds as they are. If need be it solves, but it infers nothing. */
  refresh(): boolean {
    if (!this.isStillOptimal()) this.solve();
    return this.ending === Ending.Optimal;
  }

  /** Adds a round of cuts, and tells whether there were any. Only at the root, after an optimal solve. */
  cut(without: readonly string[]): boolean {
    const isCut = this.cutter.addGeneralCuts(without);
    if (isCut) this.ending = Ending.Unfinished;
    this.chargeWork();
    return isCut;
  }

  /** The work that the relaxation has taken, in the engine's units. Reading it charges the engine for what is new. */
  chargeWork(): number {
    const total = Math.round(this.program.work / ENTRIES_PER_STEP);
    this.engine.extraWork += total - this.charged;
    return (this.charged = total);
  }

  propagate(): Status {
    if (this.runsLeft-- <= 0 || this.isStillOptimal()) return Status.Active;
    const { store, program } = this;
    this.solve();
    const changes = store.changedCount;
    this.sumRows();
    this.chargeWork();
    if (this.inferences.propagate(this.sum, program.columns, program.objectiveColumn)) {
      return store.changedCount > changes && this.ending === Ending.Optimal
        ? Status.Unfinished
        : Status.Active;
    }
    this.conflicts++;
    return Status.Failed;
  }

  override explain(reason: Reason, why: Explainer): void {
    this.inferences.explain(reason, why);
  }

  private solve(): void {
    const { program } = this;
    const isRoot = this.engine.level === 0;
    program.columns.readBounds(this.store, program.objectiveColumn);
    if (isRoot) program.compact();
    const workLimit = program.work + BUDGET + BUDGET_PER_COLUMN * program.columns.count;
    this.solves++;
    let ending = program.solve(this.ceiling, workLimit - program.work, isRoot);
    while (ending === Ending.Optimal && this.cutter.addConstraintCuts(isRoot)) {
      ending =
        program.work < workLimit
          ? program.solve(this.ceiling, workLimit - program.work, isRoot)
          : Ending.Unfinished;
    }
    this.ending = ending;
    this.noteSeen();
  }

  /** Adds up the rows, and the objective unless the program is infeasible, by the simplex's multipliers. */
  private sumRows(): void {
    const { program, sum } = this;
    const { rows } = program.simplex;
    if (this.multipliers.length < rows.length) this.multipliers = new Float64Array(2 * rows.length);
    const { multipliers } = this;
    program.simplex.readMultipliers(multipliers);
    const objectiveMultiplier = this.ending === Ending.Infeasible ? 0 : 1;
    let heaviest = objectiveMultiplier * Math.max(1, program.objectiveRow.heaviest);
    for (let i = 0; i < rows.length; i++) heaviest += Math.abs(multipliers[i]) * rows[i].heaviest;
    const scale = scaleFor(heaviest);
    const before = sum.work;
    sum.clear();
    sum.add(program.objectiveRow, Math.round(objectiveMultiplier * scale));
    for (let i = 0; i < rows.length; i++) sum.add(rows[i], Math.round(multipliers[i] * scale));
    program.addWork(2 * (sum.work - before) + 3 * (sum.size + rows.length + program.columns.count));
  }

  private noteSeen(): void {
    const { seen, engine, store } = this;
    seen.epoch = engine.epoch;
    seen.events = store.trail.size;
    seen.rootChanges = store.trail.rootChanges;
    seen.ceiling = this.ceiling;
  }

  /** Whether bounds have only narrowed since the last solve, and have all left its solution inside. */
  private isStillOptimal(): boolean {
    const { seen, store } = this;
    const { trail } = store;
    if (this.ending !== Ending.Optimal || seen.epoch !== this.engine.epoch) return false;
    if (seen.rootChanges !== trail.rootChanges || seen.ceiling !== this.ceiling) return false;
    for (; seen.events < trail.size; seen.events++) {
      const subject = trail.subject[seen.events];
      if (this.excludesSolution(subject)) return false;
      if (store.isInteger(subject) && this.atomsOf.get(unsigned(subject))?.some(this.excludesSolution))
        return false;
    }
    return true;
  }

  private readonly excludesSolution = (handle: number): boolean => {
    const { columns, values, objectiveColumn } = this.program;
    const j = columns.indexOf(handle);
    if (j === NO_COLUMN || j === objectiveColumn) return false;
    const x = unsigned(handle);
    return (
      values[j] < this.store.lb(x) - INTEGER_TOLERANCE || values[j] > this.store.ub(x) + INTEGER_TOLERANCE
    );
  };
}
