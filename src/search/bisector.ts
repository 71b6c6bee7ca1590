import type { Random } from "../kernel/random.js";
import { type IntVar, isNegated, unsigned } from "../kernel/types.js";
import type { Brancher, Decision } from "./brancher.js";
import { PARAMETERS } from "./parameters.js";
import { luby } from "./restarts.js";
import type { Search } from "./search.js";

/** The values at which a wide variable has lately been split. */
interface Walk {
  low: number;
  high: number;
  /** How many times in a row that range has grown by a small step. */
  steps: number;
  /** The conflicts there had been at the last step. */
  conflicts: number;
}

/**
 * Keeps a brancher from walking through a wide domain a few values for each conflict. Once it sees such a walk, it
 * replaces for a while each decision on an integer by one that halves its domain.
 */
export class Bisector implements Brancher {
  private readonly walks = new Map<IntVar, Walk>();
  /** It bisects until there have been this many conflicts. */
  private until = 0;
  /** Halving towards the chosen value finds the end of a walk. Halving at random finds solutions away from it. */
  private isRandom = false;
  private episodes = 0;

  constructor(
    private readonly search: Search,
    private readonly inner: Brancher,
    private readonly random: Random,
  ) {}

  choose(decision: Decision): boolean {
    if (!this.inner.choose(decision)) return false;
    const { store } = this.search.engine;
    const isEquality = store.isEquality(decision.x);
    const x = isEquality ? store.subjectOf(decision.x) : unsigned(decision.x);
    const width = store.ub(x) - store.lb(x);
    const isBisecting = this.search.failures < this.until;
    // The cause of a walk may be a choice such as `x = y, y = z, x != z`, which only each value in turn refutes.
    if (isBisecting && this.isRandom && store.isBoolean(x) && this.random.chance(0.5))
      return decision.negate();
    if (width < PARAMETERS.bisection.narrowWidth) return true;
    const bound = isNegated(decision.x) ? 0 - decision.bound : decision.bound;
    const value = isEquality ? store.equalityValue(decision.x) : bound;
    if (!isBisecting && !this.isWalking(x, value, width)) return true;
    const middle = store.lb(x) + Math.floor(width / 2);
    const goesDown = this.isRandom ? this.random.chance(0.5) : value <= middle;
    return goesDown ? decision.atMost(x, middle) : decision.atLeast(x, middle + 1);
  }

  /** Notes a decision that splits `x` at `value`, and starts bisecting if it is one small step too many. */
  private isWalking(x: IntVar, value: number, width: number): boolean {
    const { smallStep, steps, conflicts } = PARAMETERS.bisection;
    const { failures } = this.search;
    const walk = this.walks.get(x);
    const step = walk === undefined ? Infinity : Math.max(value - walk.high, walk.low - value);
    if (walk === undefined || step > smallStep * width) {
      this.walks.set(x, { low: value, high: value, steps: 0, conflicts: failures });
      return false;
    }
    if (step <= 0 || walk.conflicts === failures) return false;
    walk.low = Math.min(walk.low, value);
    walk.high = Math.max(walk.high, value);
    walk.conflicts = failures;
    if (++walk.steps < steps) return false;
    this.walks.clear();
    this.until = failures + conflicts * luby(this.episodes >> 1);
    this.isRandom = this.episodes++ % 2 === 1;
    // Without nogoods a restart would lose the work done.
    this.search.isRestartDue = this.isRandom && this.search.learns;
    return true;
  }
}
