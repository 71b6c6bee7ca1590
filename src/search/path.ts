import { type IntVar, minus } from "../kernel/types.js";

/**
 * The decisions from the root, one for each level. The first `pinned` are taken again after any backjump: they are
 * the assumptions, and then the way to the part of the tree that enumeration has not yet covered. This is what lets
 * enumeration learn and restart in memory that does not grow with the number of solutions.
 */
export class Path {
  readonly variable: IntVar[] = [];
  readonly bound: number[] = [];
  /** The other branch has been covered already. */
  private readonly isLastBranch: boolean[] = [];
  assumptions = 0;
  pinned = 0;

  clear(): void {
    this.assumptions = this.pinned = 0;
  }

  assume(x: IntVar, bound: number): void {
    this.set(this.assumptions++, x, bound);
    this.pinned = this.assumptions;
  }

  /** Turns the first `depth` decisions into assumptions. */
  assumeFirst(depth: number): void {
    this.assumptions = this.pinned = depth;
  }

  set(index: number, x: IntVar, bound: number): void {
    this.variable[index] = x;
    this.bound[index] = bound;
    this.isLastBranch[index] = false;
  }

  /** Notes that all below the first `depth` decisions is covered, and pins the way on. False if there is none. */
  advance(depth: number): boolean {
    let last = depth - 1;
    while (last >= this.assumptions && this.isLastBranch[last]) last--;
    if (last < this.assumptions) return false;
    this.set(last, minus(this.variable[last]), -1 - this.bound[last]);
    this.isLastBranch[last] = true;
    this.pinned = last + 1;
    return true;
  }
}
