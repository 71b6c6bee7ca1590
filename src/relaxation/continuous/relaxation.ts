import { boundFor, highOf, worthwhileUb } from "../../constraints/float/cells.js";
import { clamp } from "../../constraints/float/intervals.js";
import { padded, sumError } from "../../constraints/float/real-at-most.js";
import type { Engine } from "../../kernel/engine.js";
import { Propagator } from "../../kernel/propagator.js";
import { NONE, Priority, type Reason, Status } from "../../kernel/types.js";
import { LinearProgram, Verdict } from "./linear-program.js";
import { type RealProblem, rowsInForce } from "./problem.js";
import { type Premise, RealRow } from "./rows.js";

/** The work of one run, after which the engine may look at the clock. */
const BUDGET = 2_000_000;
const ENTRIES_PER_STEP = 25;
/** A contradiction holds for certain this far out in a column whose weight has cancelled. */
const CERTAIN_REACH = 1e6;
/** A bound on the objective does so this far beyond twice the value that the column has. */
const BOUND_REACH = 1e3;

/** A term of a certificate that stands above its least value at the root. */
interface RaisedTerm {
  readonly column: number;
  readonly sign: number;
  readonly gain: number;
}

/**
 * The linear relaxation of a model with continuous variables, as a propagator that runs when search asks. It trusts
 * only its certificates: each is an inequality that fails, or prunes, like any other, and is explained by the bounds of
 * its columns and the premises of its rows.
 */
export class ContinuousRelaxation extends Propagator<Engine> {
  readonly program: LinearProgram;
  verdict = Verdict.Failed;
  /** No solution costs less. */
  rootBound = -Infinity;
  solves = 0;
  conflicts = 0;
  /** The columns that are worth narrowing: integers, and the arguments of calls. */
  private readonly narrowed: ReadonlySet<number>;
  private isRequested = false;
  private unit: number | undefined;
  private rejection: readonly Premise[] | undefined;
  private charged = 0;

  constructor(
    engine: Engine,
    private readonly problem: RealProblem,
  ) {
    super(engine);
    this.program = new LinearProgram(problem.cost);
    this.narrowed = new Set([
      ...problem.columns.integers.values(),
      ...problem.envelopes.flatMap(({ args }) => args),
    ]);
    engine.add(this);
  }

  get priority(): Priority {
    return Priority.Costly;
  }

  subscribe(): void {}

  /** Asks for a solve in the next propagation. For `unit`, see `LinearProgram.start`. */
  request(unit?: number): void {
    [this.isRequested, this.unit] = [true, unit];
    this.engine.schedule(this.id);
  }

  /** Makes the next propagation fail, because of these facts, which hold now. */
  reject(facts: readonly Premise[]): void {
    this.rejection = facts;
    this.engine.schedule(this.id);
  }

  propagate(): Status {
    const { program, problem, store, rejection } = this;
    this.rejection = undefined;
    if (rejection !== undefined) {
      store.fail(this.reasonFrom(rejection));
      return Status.Failed;
    }
    if (this.isRequested) {
      problem.columns.read(program);
      const envelopes = problem.envelopes.flatMap((envelope) => envelope.rowsOn(program, problem.root));
      program.start([...rowsInForce(problem.relaxedRows, store), ...envelopes, ...this.cutRows()], this.unit);
      this.solves++;
    } else if (this.verdict !== Verdict.Unfinished) {
      return Status.Active;
    }
    this.isRequested = false;
    this.verdict = program.solve(BUDGET);
    const work = Math.round(program.work / ENTRIES_PER_STEP);
    this.engine.extraWork += work - this.charged;
    this.charged = work;
    if (this.verdict === Verdict.Unfinished) return Status.Unfinished;
    const isCertified =
      this.verdict === Verdict.Infeasible || (this.verdict === Verdict.Optimal && problem.objective);
    if (!isCertified || this.applyCertificate()) return Status.Active;
    this.conflicts++;
    return Status.Failed;
  }

  /** An unbounded program stops at any point, which may be no improvement. So its retry is told to improve. */
  private cutRows(): RealRow[] {
    const { objective, cost } = this.problem;
    if (objective === undefined || this.unit === undefined || this.verdict !== Verdict.Unbounded) return [];
    const { x, scale, offset } = objective;
    const bound = this.store.ub(x);
    const high = padded(highOf(bound, scale)) + padded(-offset);
    return high < Infinity ? [RealRow.of([...cost.keys()], [...cost], -Infinity, high, [{ x, bound }])] : [];
  }

  /** False on failure. */
  private applyCertificate(): boolean {
    const { store, program } = this;
    const { certificate } = program;
    const objective = certificate.isContradiction ? undefined : this.problem.objective;
    const { least, raised } = this.leastValue();
    const premises = certificate.rows.flatMap((row) => row.premises);
    let slack = certificate.limit - least;
    if (objective !== undefined) {
      const bound = -padded(slack + padded(-objective.offset));
      if (this.engine.level === 0 && bound > this.rootBound) this.rootBound = bound;
      slack = padded(highOf(store.ub(objective.x), objective.scale)) - bound;
      premises.push({ x: objective.x, bound: store.ub(objective.x) });
    }
    if (slack < 0) return store.fail(this.reasonFrom([...premises, ...this.needed(raised, -slack)]));
    return (
      !(slack < Infinity) ||
      this.narrow(slack, () => this.reasonFrom([...premises, ...this.needed(raised, 0)]))
    );
  }

  /** No more than the least value of the certificate's terms. It is -Infinity if one of them has none. */
  private leastValue(): { least: number; raised: RaisedTerm[] } {
    const { program } = this;
    const { certificate, lower, upper } = program;
    const { root } = this.problem;
    const raised: RaisedTerm[] = [];
    let [least, magnitude] = [0, 0];
    certificate.weights.forEach((weight, j) => {
      const error = certificate.errorOf(j);
      const leastFrom = (value: number): number => weight * value - error * Math.abs(value);
      let term: number;
      if (certificate.isCancelled(j)) {
        const reach = certificate.isContradiction
          ? Math.abs(clamp(0, lower[j], upper[j])) + Math.max(program.radius, CERTAIN_REACH)
          : 2 * Math.abs(program.values[j]) + BOUND_REACH;
        const size = Math.min(Math.max(-root.lower[j], root.upper[j]), reach);
        term = -(Math.abs(weight) + error) * size;
      } else {
        const [now, atRoot] = weight > 0 ? [lower[j], root.lower[j]] : [upper[j], root.upper[j]];
        term = leastFrom(now);
        if (now !== atRoot)
          raised.push({ column: j, sign: -Math.sign(weight), gain: term - leastFrom(atRoot) });
      }
      least += term;
      magnitude += Math.abs(term);
    });
    return { least: least - sumError(lower.length) * magnitude, raised };
  }

  /** The bounds of the raised terms, without those that half of the surplus pays for, the least first. */
  private needed(raised: RaisedTerm[], surplus: number): Premise[] {
    let allowance = surplus / 2;
    return raised
      .sort((a, b) => a.gain - b.gain || 0)
      .filter(({ gain }) => !((allowance -= gain) > 0))
      .map(({ column, sign }) => this.problem.columns.premise(column, sign));
  }

  /** Reduced-cost fixing: no term can rise above its least value by more than the slack. */
  private narrow(slack: number, explain: () => Reason): boolean {
    const { store } = this;
    const { columns } = this.problem;
    const { certificate, lower, upper } = this.program;
    let reason: Reason | undefined;
    for (const j of this.narrowed) {
      if (certificate.isCancelled(j) || columns.list[j].x === NONE) continue;
      const { scale } = columns.list[j];
      const weight = certificate.weights[j];
      const { x, bound: ub } = columns.premise(j, weight);
      const room = slack / (Math.abs(weight) - certificate.errorOf(j));
      const bound = boundFor(padded((weight > 0 ? lower[j] : -upper[j]) + padded(room)), scale);
      if (bound > worthwhileUb(store.lb(x), ub, scale)) continue;
      if (!store.setUb(x, bound, (reason ??= explain()))) return false;
    }
    return true;
  }

  private reasonFrom(facts: readonly Premise[]): Reason {
    const why = this.engine.why.begin();
    for (const { x, bound } of facts) why.atMost(x, bound);
    return why.save();
  }
}
