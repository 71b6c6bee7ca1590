import { cellOf, CONTINUOUS } from "../../constraints/float/cells.js";
import type { Engine } from "../../kernel/engine.js";
import { Verdict } from "../../relaxation/continuous/linear-program.js";
import { LocalSearch } from "../../relaxation/continuous/local-search.js";
import { leastCost, type RealProblem } from "../../relaxation/continuous/problem.js";
import { ContinuousRelaxation } from "../../relaxation/continuous/relaxation.js";
import type { Premise } from "../../relaxation/continuous/rows.js";
import type { ActivityBrancher } from "../activity-brancher.js";
import type { Brancher, Decision } from "../brancher.js";
import type { Steps } from "../context.js";
import { luby } from "../restarts.js";
import { Result, type Search } from "../search.js";
import { RoundingBrancher } from "./rounding-brancher.js";
import { chooseSplit } from "./splitting.js";

const RESTART_UNIT = 100;
/** Where a solve gives neither a solution nor a proof, it is tried afresh in each of these units. */
const RETRY_UNITS = [1e-2, 1e-4, 1, 1e3];
/** How often new tangents are added at one node, before it is split. */
const TANGENT_ROUNDS = 4;
/** The solves that local search may take, for each one in the tree. */
const LOCAL_SHARE = 0.5;
/** Splitting aims this far inside the tolerance, so that an optimum gains nothing from it. */
const ACCURACY = 0.01;
/** A point has left a bound if it is this far outside. */
const OUTSIDE = 1e-6;

/** What search needs from the model. */
export interface ContinuousGoal {
  readonly problem: RealProblem;
  readonly tolerance: number;
  readonly gap: number;
  /** The model's own search. */
  readonly annotated: Brancher | undefined;
  /** Decides every integer that is no cell. */
  readonly activity: ActivityBrancher;
  readonly fallback: Brancher;
  /** Where all integers are fixed: keeps the solution at this point and returns its cost, if it is one below `limit`. */
  accept(point: Float64Array, limit: number): number | undefined;
  /** Where all integers are fixed: the facts that make this a solution that was shown before, if it is. */
  repetition(): readonly Premise[] | undefined;
  /** Told of each part of the space that search has to give up. */
  onUndecided(): void;
}

/**
 * Branch and bound over integers and continuous variables. Search decides the integers, with or without the relaxation
 * to guide it. Once they are fixed, the relaxation's point is a solution, or its certificate is a conflict, or a
 * non-linear call is violated and one of its arguments is split. Cells never have to be fixed.
 */
export class ContinuousSearch implements Brancher {
  readonly relaxation: ContinuousRelaxation;
  bestCost = Infinity;
  /** No solution in the parts that were given up costs less than this. */
  private undecidedCost = Infinity;
  private readonly engine: Engine;
  private readonly rounding: RoundingBrancher;
  private readonly localSearch: LocalSearch;
  /** In this run the relaxation is solved at each node, rather than only where the integers are fixed. */
  private isGuided = true;
  /** Why `choose` last declined: it wants a solve, or else the integers are fixed. */
  private wantsSolve = true;
  private split: Premise | undefined;
  /** How things stood at the last solve. */
  private solved = { epoch: -1, changes: -1, ceiling: 0 };
  /** The further solves at this node. */
  private tangentRounds = 0;
  private retries = 0;

  constructor(
    private readonly search: Search,
    private readonly goal: ContinuousGoal,
  ) {
    this.engine = search.engine;
    this.relaxation = new ContinuousRelaxation(this.engine, goal.problem);
    this.rounding = new RoundingBrancher(this.engine, goal.problem.columns, this.relaxation.program);
    this.localSearch = new LocalSearch(this.engine.store, goal.problem);
  }

  /** Whether the parts that were given up could hold a solution that is still wanted. */
  get isInconclusive(): boolean {
    return this.undecidedCost < this.costBelow(1);
  }

  /** No solution costs less, but for the gap. */
  get costBound(): number {
    return Math.min(this.bestCost, this.undecidedCost, this.relaxation.rootBound);
  }

  /** The two kinds of run get equal work. */
  *run(): Steps {
    const { search, engine } = this;
    const [spent, runs] = [
      [0, 0],
      [0, 0],
    ];
    const work = (): number => engine.propagations + engine.extraWork;
    const hasIntegers = this.goal.problem.columns.integers.size > 0;
    for (;;) {
      const kind = Number(hasIntegers && spent[1] < spent[0]);
      const before = work();
      this.isGuided = kind === 0;
      const conflicts = search.learns ? RESTART_UNIT * luby(runs[kind]++) : Infinity;
      if ((yield* this.runUntil(search.failures + conflicts)) === Result.Exhausted) return;
      spent[kind] += work() - before;
      search.restart();
    }
  }

  choose(decision: Decision): boolean {
    const { split, goal } = this;
    this.split = undefined;
    if (split !== undefined) return decision.atMost(split.x, split.bound);
    this.wantsSolve = this.isGuided && this.isPointStale();
    if (this.wantsSolve) return false;
    const hasPoint = this.isGuided && this.hasPoint;
    return (
      goal.annotated?.choose(decision) ||
      (hasPoint && this.rounding.choose(decision)) ||
      goal.fallback.choose(decision)
    );
  }

  private get hasPoint(): boolean {
    return this.relaxation.verdict === Verdict.Optimal || this.relaxation.verdict === Verdict.Unbounded;
  }

  private *runUntil(failures: number): Steps<Result> {
    const { search, engine } = this;
    for (;;) {
      const result = search.run(this, failures);
      if (result === Result.Exhausted || result === Result.Limit) {
        this.split = undefined;
        return result;
      }
      if (result === Result.Solution) {
        const repetition = this.wantsSolve ? undefined : this.goal.repetition();
        const isChanged = this.solved.epoch !== engine.epoch || this.solved.changes !== engine.changes;
        if (repetition !== undefined) this.relaxation.reject(repetition);
        else if (this.wantsSolve || isChanged) this.solveNode();
        else yield* this.settleNode();
      }
      if (performance.now() > search.deadline) yield "paused";
    }
  }

  private get ceiling(): number {
    const { objective } = this.goal.problem;
    return objective ? this.engine.store.ub(objective.x) : 0;
  }

  private isPointStale(): boolean {
    const { columns } = this.goal.problem;
    if (this.solved.epoch !== this.engine.epoch || this.solved.ceiling !== this.ceiling) return true;
    if (this.solved.changes === this.engine.changes) return false;
    const { values } = this.relaxation.program;
    this.engine.extraWork += values.length >> 3;
    return values.some(
      (value, j) => value > columns.high(j, 1) + OUTSIDE || -value > columns.high(j, -1) + OUTSIDE,
    );
  }

  private solveNode(): void {
    const { epoch, changes } = this.engine;
    this.solved = { epoch, changes, ceiling: this.ceiling };
    this.tangentRounds = this.retries = 0;
    this.relaxation.request();
  }

  /** The integers are fixed, and the relaxation has been solved for these bounds without refuting them. */
  private *settleNode(): Steps {
    const { relaxation, goal, hasPoint } = this;
    const { problem } = goal;
    const { program } = relaxation;
    const accuracy = ACCURACY * goal.tolerance;
    const split = hasPoint ? chooseSplit(problem, program, program.values, accuracy) : undefined;
    if (split === undefined) {
      if (hasPoint && (yield* this.offer(program.values))) return;
      if (hasPoint && this.retries === 0 && problem.envelopes.length > 0 && (yield* this.searchLocally()))
        return;
      if (this.retries < RETRY_UNITS.length) return relaxation.request(RETRY_UNITS[this.retries++]);
      this.split = chooseSplit(problem, program, program.values, -1);
      if (this.split === undefined) this.giveUp();
      return;
    }
    if (this.localSearch.steps <= LOCAL_SHARE * relaxation.solves && (yield* this.searchLocally())) return;
    const cutting = problem.envelopes.filter(
      (envelope) => envelope.violation(program.values) > accuracy && envelope.touch(program.values, program),
    );
    if (cutting.length > 0 && this.tangentRounds++ < TANGENT_ROUNDS) relaxation.request();
    else this.split = split;
  }

  private *searchLocally(): Steps<boolean> {
    const steps = this.localSearch.from(this.relaxation.program.values);
    let step = steps.next();
    for (; !step.done; step = steps.next()) if (performance.now() > this.search.deadline) yield "paused";
    return step.value !== undefined && (yield* this.offer(step.value));
  }

  /**
   * A solution must improve by half of the gap, and search looks for one that improves by all of it. So a point that is
   * not good enough leaves its certificate half of the gap for rounding.
   */
  private *offer(point: Float64Array): Steps<boolean> {
    const { goal, engine } = this;
    const cost = goal.accept(point, this.costBelow(0.5));
    if (cost === undefined) return false;
    const { objective } = goal.problem;
    if (objective !== undefined) {
      this.bestCost = cost;
      this.search.cut(objective.x, objective.scale === CONTINUOUS ? cellOf(this.costBelow(1)) : cost - 1);
      goal.activity.phases = engine.store.bounds.slice(0, engine.store.handleCount);
    }
    yield "solution";
    return true;
  }

  /** The best cost, less this part of the gap. An integer objective has no gap. */
  private costBelow(part: number): number {
    const { bestCost, goal } = this;
    if (bestCost === Infinity || goal.problem.objective?.scale !== CONTINUOUS) return bestCost;
    return bestCost - part * goal.gap * Math.max(1, Math.abs(bestCost));
  }

  private giveUp(): void {
    const { engine, goal } = this;
    const { path } = this.search;
    const { objective } = goal.problem;
    goal.onUndecided();
    this.undecidedCost = Math.min(this.undecidedCost, objective ? leastCost(objective, engine.store) : 0);
    this.relaxation.reject(
      Array.from({ length: engine.level }, (_, i) => ({ x: path.variable[i], bound: path.bound[i] })),
    );
  }
}
