import { Outcome } from "../../kernel/engine.js";
import { NO_FACTS } from "../../kernel/explanation.js";
import type { Random } from "../../kernel/random.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, NONE } from "../../kernel/types.js";
import { ActivityBrancher } from "../activity-brancher.js";
import type { Brancher, Decision } from "../brancher.js";
import type { Steps } from "../context.js";
import type { Replica } from "../goal.js";
import { PARAMETERS } from "../parameters.js";
import { Result, type Search } from "../search.js";
import { Solution } from "./solution.js";

/** A way to fill in the open part of a solution. Activity search decides whatever it leaves open. */
export interface Repair {
  readonly brancher?: Brancher;
  /** Called once the kept values are in place. */
  readonly start?: (decisions: readonly IntVar[]) => void;
}

/** A search around a solution. */
export interface Move {
  readonly from: Solution;
  /** The variables that keep their values. */
  readonly kept: readonly IntVar[];
  /** The greatest cost allowed. Unless it is below that of `from`, search first changes one of `decisions`. */
  readonly limit: number;
  readonly decisions: readonly IntVar[];
  readonly repair: Repair;
  readonly conflicts: number;
}

export interface MoveResult {
  /** The cheapest that was found. */
  readonly solution: Solution | undefined;
  /** The search ended within its budget. */
  readonly isExhausted: boolean;
}

/**
 * Solves the model with part of a solution fixed, on the replica. The kept values go in together, on one level that
 * learning treats as the root. That takes one propagation, and gives nogoods as short as those of a presolved model.
 */
export class Subproblem implements Brancher {
  private readonly search: Search;
  private readonly store: Store;
  private readonly objective: IntVar;
  private readonly activity: ActivityBrancher;
  private move!: Move;
  /** The open variables of which one is to change, until there is a solution. */
  private changeable: IntVar[] = [];
  /** A bound on the cost to try before any other decision. */
  private aim = Infinity;

  /** `isSum` tells whether the objective is a sum, and `deadline` gives the time at which to pause. */
  constructor(
    private readonly replica: Replica,
    private readonly isSum: boolean,
    private readonly random: Random,
    private readonly deadline: () => number,
  ) {
    this.search = replica.search;
    this.store = this.search.engine.store;
    this.objective = replica.goal.objective!;
    this.activity = new ActivityBrancher(this.search, this.objective);
  }

  /** Call this first. */
  *settleRoot(): Steps {
    yield* this.propagate();
  }

  *solve(move: Move): Steps<MoveResult> {
    const { search } = this;
    this.move = move;
    search.engine.openLevel();
    // A move that fails at once must still count as work.
    search.nodes++;
    const isOpen = yield* this.setUp(move);
    const result = isOpen ? yield* this.optimise(move) : { solution: undefined, isExhausted: true };
    search.cut(NONE as IntVar, 0);
    search.reset();
    return result;
  }

  /**
   * For each of the arrays, whether the values in `solution` of the arrays before it leave much of it open. A few
   * variables that fix a long array, as a count of zero does, say nothing of other solutions, and so do not count.
   */
  *areIndependent(arrays: readonly (readonly IntVar[])[], solution: Solution): Steps<boolean[]> {
    const answers: boolean[] = [];
    let fixed = 0;
    this.search.engine.openLevel();
    for (const array of arrays) {
      const open = array.filter((x) => !this.store.isFixed(x));
      const least = PARAMETERS.neighbourhoods.leastOpen * array.length;
      answers.push(open.length > least || fixed < least);
      fixed += open.length;
      if (!(yield* this.fix(open, solution))) break;
    }
    this.search.reset();
    return answers;
  }

  choose(decision: Decision): boolean {
    const { store, objective, aim } = this;
    if (store.lb(objective) <= aim && aim < store.ub(objective)) return decision.atMost(objective, aim);
    if (this.search.engine.level === 1 && this.chooseChange(decision)) return true;
    return this.move.repair.brancher?.choose(decision) || this.activity.choose(decision);
  }

  /** Bounds the objective and fixes the kept values. False on failure. */
  private *setUp({ from, kept, limit }: Move): Steps<boolean> {
    const { store } = this;
    if (!store.setUb(this.objective, limit, NO_FACTS)) return false;
    if (this.isSum || limit >= from.cost) return yield* this.fix(kept, from);
    // A bound on a makespan or another maximum rules out the critical values, and keeping one would fail at once.
    if (!(yield* this.propagate())) return false;
    return yield* this.fix(
      kept.filter((x) => store.has(x, from.valueOf(x))),
      from,
    );
  }

  /** False on failure. */
  private *fix(variables: readonly IntVar[], solution: Solution): Steps<boolean> {
    const { store } = this;
    for (const x of variables) {
      const value = solution.valueOf(x);
      if (!store.setUb(x, value, NO_FACTS) || !store.setLb(x, value, NO_FACTS)) return false;
    }
    return yield* this.propagate();
  }

  private *propagate(): Steps<boolean> {
    for (;;) {
      const outcome = this.search.engine.propagate();
      if (outcome !== Outcome.Paused) return outcome === Outcome.Fixpoint;
      if (performance.now() > this.deadline()) yield "paused";
    }
  }

  /** Branch and bound. Each solution doubles the step that is asked of the next. */
  private *optimise({ from, limit, decisions, repair, conflicts }: Move): Steps<MoveResult> {
    const { search, store, objective } = this;
    const failureLimit = search.failures + conflicts;
    const workLimit = search.work + PARAMETERS.neighbourhoods.mostWork;
    search.setBaseLevel();
    this.activity.restrictToOpen();
    this.activity.phases = from.bounds;
    this.changeable = limit < from.cost ? [] : decisions.filter((x) => !store.isFixed(x));
    this.aim = Infinity;
    repair.start?.(decisions);
    let solution: Solution | undefined;
    for (;;) {
      search.deadline = this.deadline();
      const result = search.run(this, failureLimit);
      if (result === Result.Paused) {
        yield "paused";
        continue;
      }
      if (result !== Result.Solution) return { solution, isExhausted: result === Result.Exhausted };
      const cost = store.ub(objective);
      if (solution !== undefined && cost < from.cost) this.aim = cost - 2 * (solution.cost - cost);
      // The change has to stay after a step uphill, or search would go straight back to where it came from.
      const keepsChange = solution === undefined && cost > from.cost && search.engine.level > 1;
      solution = new Solution(this.replica, store.bounds.slice(0, this.replica.sharedHandles));
      if (search.work > workLimit) return { solution, isExhausted: false };
      this.activity.phases = solution.bounds;
      this.changeable = [];
      search.backtrack(keepsChange ? 2 : search.analyser.baseLevel);
      search.setBaseLevel();
      search.cut(objective, cost - 1);
    }
  }

  /** Takes a random variable off its old value. */
  private chooseChange(decision: Decision): boolean {
    const { store, random, changeable } = this;
    while (changeable.length > 0) {
      const i = random.below(changeable.length);
      const x = changeable[i];
      const value = this.move.from.valueOf(x);
      if (!store.isFixed(x)) {
        const goesDown = value >= store.ub(x) || (value > store.lb(x) && random.chance(0.5));
        const bound = goesDown ? Math.min(value, store.ub(x)) - 1 : Math.max(value, store.lb(x)) + 1;
        return goesDown ? decision.atMost(x, bound) : decision.atLeast(x, bound);
      }
      changeable[i] = changeable.at(-1)!;
      changeable.pop();
    }
    return false;
  }
}
