import { type Engine, Outcome } from "../kernel/engine.js";
import { NO_FACTS } from "../kernel/explanation.js";
import { ROOT_EVENT } from "../kernel/trail.js";
import { type IntVar, NONE } from "../kernel/types.js";
import { Activities } from "../learning/activities.js";
import { Analyser } from "../learning/analyser.js";
import { type Nogood, Nogoods } from "../learning/nogoods.js";
import { type Brancher, Decision } from "./brancher.js";
import { PARAMETERS } from "./parameters.js";
import { Path } from "./path.js";

export const enum Result {
  /** The engine's domains are a solution. */
  Solution,
  /** There is no solution, or no further one, under the assumptions. */
  Exhausted,
  /** The conflict limit was reached. */
  Limit,
  /** The deadline has passed. Running again carries on from the same place. */
  Paused,
}

/** Sees the steps of search. */
export interface SearchObserver {
  /** At a fixpoint, before the decision is taken. */
  onDecision?(x: IntVar, bound: number): void;
  /** While the trail and the refused change still stand. */
  onConflict?(): void;
  /** Before the backjump, so the literals are still false. */
  onNogood?(nogood: Nogood): void;
  onBacktrack?(level: number): void;
}

/** Steps between looks at the clock. */
const CLOCK_INTERVAL = 32;
/** The least number of domain changes between simplifications. */
const SIMPLIFY_INTERVAL = 300_000;

/** The loop of propagating, deciding and learning. Restarts and objectives are left to whoever calls it. */
export class Search {
  readonly activities = new Activities();
  readonly nogoods: Nogoods;
  readonly analyser: Analyser;
  readonly path = new Path();
  readonly observers: SearchObserver[] = [];
  /** In the milliseconds of `performance.now`. */
  deadline = Infinity;
  /** After Exhausted: the assumption found false, given those before it; -1 if none in particular. */
  failedAssumption = -1;
  /** Makes `run` end as if at its limit, until the next restart. */
  isRestartDue = false;

  nodes = 0;
  failures = 0;
  restarts = 0;
  backjumps = 0;
  peakDepth = 0;

  private readonly decision: Decision;
  private cutVariable = NONE as IntVar;
  private cutBound = Infinity;
  /** A change made by search itself was refused. */
  private hasConflict = false;
  private isCovered = false;
  private rootChanges = 0;
  private nextSimplification = SIMPLIFY_INTERVAL;

  constructor(
    readonly engine: Engine,
    readonly learns: boolean,
  ) {
    this.nogoods = new Nogoods(engine);
    this.analyser = new Analyser(engine, this.activities, this.nogoods);
    this.decision = new Decision(engine.store);
  }

  /** Effort so far, in units that do not depend on the clock, so that runs repeat. */
  get work(): number {
    const { changes, propagations, extraWork } = this.engine;
    return changes + propagations + extraWork + PARAMETERS.workPerDecision * this.nodes;
  }

  /** Searches on until `failures` reaches `failureLimit`. `brancher` must leave no global variable open. */
  run(brancher: Brancher, failureLimit = Infinity): Result {
    const { engine, path, decision } = this;
    for (let steps = 1; !this.isCovered && !engine.isInfeasible; steps++) {
      const outcome = this.propagate();
      if (outcome === Outcome.Conflict) {
        this.resolveConflict();
      } else if (outcome === Outcome.Fixpoint) {
        if (this.nogoods.isFull) this.nogoods.reduce();
        if (this.failures >= failureLimit || this.isRestartDue) return Result.Limit;
        if (engine.level < path.pinned) this.retakeDecision();
        else if (brancher.choose(decision)) this.takeDecision();
        else return Result.Solution;
      }
      const isClockDue = outcome === Outcome.Paused || steps % CLOCK_INTERVAL === 0;
      if (isClockDue && performance.now() > this.deadline) return Result.Paused;
    }
    return Result.Exhausted;
  }

  /** Propagates at the root. False if the deadline came first. */
  settleRoot(): boolean {
    let outcome = this.propagate();
    while (outcome === Outcome.Paused && performance.now() <= this.deadline) outcome = this.propagate();
    if (outcome === Outcome.Conflict && !this.engine.isInfeasible) this.resolveConflict();
    if (outcome === Outcome.Fixpoint) this.simplifyIfDue();
    return outcome !== Outcome.Paused;
  }

  /** Goes back to the root. What has been enumerated stays covered. */
  restart(): void {
    this.isRestartDue = false;
    if (this.engine.level > 0) this.restarts++;
    this.backtrack(0);
  }

  /** Goes back to the root, and drops the assumptions and the record of what has been covered. */
  reset(): void {
    this.backtrack(0);
    this.path.clear();
    this.isCovered = false;
    this.failedAssumption = -1;
    this.analyser.baseLevel = 0;
    this.engine.why.givenEvents = ROOT_EVENT;
    if (this.nogoods.isTemporary) this.nogoods.forgetAll();
  }

  /**
   * Takes all that holds now for granted until `reset`, as if this level were the root. Nogoods are shorter for it, but
   * `reset` has to forget them, and so all others too.
   */
  setBaseLevel(): void {
    this.analyser.baseLevel = this.engine.level;
    this.engine.why.givenEvents = this.engine.store.trail.size;
    this.nogoods.isTemporary = true;
  }

  /** Requires `x <= bound` from now on, on every level. */
  cut(x: IntVar, bound: number): void {
    this.cutVariable = x;
    this.cutBound = bound;
  }

  /** Leaves the subtree below the first `depth` decisions, never to return. */
  skipSubtree(depth: number): void {
    if (this.path.advance(depth)) this.backtrack(this.path.pinned - 1);
    else this.isCovered = true;
  }

  backtrack(level: number): void {
    if (level >= this.engine.level) return;
    this.engine.backtrack(level);
    this.hasConflict = false;
    for (let i = 0; i < this.observers.length; i++) this.observers[i].onBacktrack?.(level);
  }

  /** Drops what the root has settled, but never spends more than a small part of the effort on that. */
  private simplifyIfDue(): void {
    const { engine } = this;
    if (engine.store.trail.rootChanges === this.rootChanges || engine.changes < this.nextSimplification)
      return;
    this.rootChanges = engine.store.trail.rootChanges;
    this.nogoods.collect(true);
    engine.dropEntailed();
    this.nextSimplification =
      engine.changes + engine.clauses.used + 4 * engine.store.handleCount + SIMPLIFY_INTERVAL;
  }

  private propagate(): Outcome {
    if (this.hasConflict) return Outcome.Conflict;
    if (!this.engine.store.setUb(this.cutVariable, this.cutBound, NO_FACTS)) return Outcome.Conflict;
    return this.engine.propagate();
  }

  private takeDecision(): void {
    const { x, bound } = this.decision;
    this.path.set(this.engine.level, x, bound);
    this.descend(x, bound);
  }

  private retakeDecision(): void {
    const { engine, path } = this;
    const index = engine.level;
    const x = path.variable[index];
    if (path.bound[index] >= engine.store.ub(x)) return engine.openLevel();
    if (path.bound[index] >= engine.store.lb(x)) return this.descend(x, path.bound[index]);
    if (index < path.assumptions) this.failedAssumption = index;
    this.skipSubtree(index + 1);
  }

  private descend(x: IntVar, bound: number): void {
    for (let i = 0; i < this.observers.length; i++) this.observers[i].onDecision?.(x, bound);
    this.nodes++;
    this.hasConflict = !this.engine.decide(x, bound);
    if (this.engine.level > this.peakDepth) this.peakDepth = this.engine.level;
  }

  private resolveConflict(): void {
    const { engine, analyser, observers } = this;
    this.failures++;
    for (let i = 0; i < observers.length; i++) observers[i].onConflict?.();
    if (engine.level > 0 && !this.learns) return this.skipSubtree(engine.level);
    if (engine.level <= analyser.baseLevel || !analyser.analyse()) {
      if (analyser.baseLevel > 0) this.isCovered = true;
      else engine.isInfeasible = true;
      return;
    }
    for (let i = 0; i < observers.length; i++) observers[i].onNogood?.(analyser);
    const isBackjump = analyser.backjumpLevel < engine.level - 1;
    if (isBackjump) this.backjumps++;
    this.backtrack(analyser.backjumpLevel);
    this.hasConflict = !this.nogoods.learn(analyser, isBackjump);
  }
}
