import type { Scope } from "../../groups/scope.js";
import type { Engine } from "../../kernel/engine.js";
import { type IntVar, minus, type Reason } from "../../kernel/types.js";
import { CaseAnalysis, movingSplits } from "./creep-cases.js";
import { eliminate } from "./creep-elimination.js";
import { type Row, slackOf, tightRows } from "./creep-rows.js";

/** A look comes after at least this many runs for each propagator, which keeps its cost a small share. */
const RUNS_PER_LOOK = 64;
/** Elimination may handle one term for this many runs since the last look. */
const RUNS_PER_TERM = 32;
/** Explaining a sum takes a step for each constraint in it, and a long chain gives a great many that prune a little. */
const PRUNINGS_PER_LOOK = 16;

/**
 * Cuts short propagation that creeps round a cycle of linear constraints, as `x < y /\ y < x` does, one value a turn.
 * It sums the constraints that are moving bounds so that the moving variables cancel, and propagates those sums.
 * If that prunes nothing, it splits the moving constraints that are not linear into linear cases.
 */
export function watchForCreep(root: Scope): void {
  const watchdog = new CreepWatchdog(root);
  root.engine.watchdogs.push(() => watchdog.onPause());
}

class CreepWatchdog {
  /** The bounds at an earlier pause, with no backtracking since. */
  private earlier = new Float64Array(0);
  private epoch = -1;
  private runsThen = 0;
  /** The runs to wait for. It doubles after each look that refutes no guard. */
  private patience = 0;
  private prunings = 0;
  private hasRefutedGuard = false;

  private readonly engine: Engine;

  constructor(private readonly root: Scope) {
    this.engine = root.engine;
  }

  /** False on failure. */
  onPause(): boolean {
    const { engine } = this;
    const runs = engine.propagations - this.runsThen;
    const leastPatience = RUNS_PER_LOOK * engine.propagators.length;
    if (this.epoch !== engine.epoch || this.earlier.length === 0) return this.wait(leastPatience);
    if (runs < this.patience) return true;
    const { store } = engine;
    const outer = store.cause;
    const isConsistent = this.look(runs / RUNS_PER_TERM);
    store.cause = outer;
    return isConsistent && this.wait(this.hasRefutedGuard ? leastPatience : 2 * runs);
  }

  private wait(patience: number): true {
    const { store, epoch, propagations } = this.engine;
    if (this.earlier.length !== store.bounds.length) this.earlier = new Float64Array(store.bounds.length);
    this.earlier.set(store.bounds);
    this.epoch = epoch;
    this.runsThen = propagations;
    this.patience = patience;
    return true;
  }

  private readonly hasDropped = (x: IntVar): boolean => this.engine.store.ub(x) < this.earlier[x];

  private look(budget: number): boolean {
    this.prunings = 0;
    this.hasRefutedGuard = false;
    const rows = tightRows(this.root, this.hasDropped);
    if (!this.propagateSums(rows, budget)) return false;
    if (this.prunings > 0 || this.hasRefutedGuard) return true;
    const splits = movingSplits(this.root, this.hasDropped);
    const more = new CaseAnalysis(this.engine, this.hasDropped, budget).consequences(rows, splits);
    return more.length === 0 || this.propagateSums([...rows, ...more], budget);
  }

  private propagateSums(rows: readonly Row[], budget: number): boolean {
    if (!rows.every((row) => row.terms.size > 0 || this.propagate(row))) return false;
    for (const row of eliminate(rows, this.hasDropped, budget)) if (!this.propagate(row)) return false;
    return true;
  }

  /** Infers only what rests on bounds that are at rest, so that no explanation leads back through the creep. */
  private propagate(row: Row): boolean {
    const { store } = this.engine;
    const rising = [...row.terms.keys()].filter((x) => this.hasDropped(minus(x)));
    if (rising.length > 1) return true;
    const slack = slackOf(this.engine, row);
    store.cause = row.author;
    if (row.assumed.length > 0) {
      if (slack >= 0n || !store.isOpen(row.assumed[0])) return true;
      this.hasRefutedGuard = true;
      return store.setFalse(row.assumed[0], this.explain(row));
    }
    if (slack < 0n) return store.fail(this.explain(row));
    return (rising.length > 0 ? rising : [...row.terms.keys()].filter(this.hasDropped)).every((x) => {
      const high = Number(BigInt(store.lb(x)) + slack / row.terms.get(x)!);
      if (high >= store.ub(x) || ++this.prunings > PRUNINGS_PER_LOOK) return true;
      return store.setUb(x, high, this.explain(row, x));
    });
  }

  private explain(row: Row, pruned?: IntVar): Reason {
    const why = this.engine.why.begin();
    for (const x of row.terms.keys()) if (x !== pruned) why.lb(x);
    const sources = new Set([row]);
    for (const { conditions, parents, fixed } of sources) {
      for (const literal of conditions) why.isTrue(literal);
      for (const x of fixed) why.lb(x);
      for (const parent of parents) sources.add(parent);
    }
    return why.save();
  }
}
