import type { Random } from "../kernel/random.js";
import type { Store } from "../kernel/store.js";
import { type Lit, not } from "../kernel/types.js";
import type { Brancher, Decision } from "./brancher.js";

/** A set variable: for each possible element, in increasing order, whether it is a member. */
export interface SetEncoding {
  readonly elements: readonly number[];
  readonly members: readonly Lit[];
}

/** Scores a set by its undecided elements, of which there is at least one. The least score is chosen. */
type SetScore = (undecided: readonly number[]) => number;

export const SET_CHOICES: ReadonlyMap<string, SetScore> = new Map<string, SetScore>([
  ["input_order", () => 0],
  ["first_fail", (undecided) => undecided.length],
  ["most_constrained", (undecided) => undecided.length],
  ["dom_w_deg", (undecided) => undecided.length],
  ["anti_first_fail", (undecided) => -undecided.length],
  ["smallest", (undecided) => undecided[0]],
  ["largest", (undecided) => -undecided[undecided.length - 1]],
  ["max_regret", (undecided) => undecided[0] - (undecided[1] ?? undecided[0])],
]);

/** Picks one of `count` undecided elements. */
type ElementChoice = (count: number, random: Random) => number;

/** By what follows `indomain` (try it in the set first) or `outdomain` (try it outside first). */
export const ELEMENT_CHOICES: ReadonlyMap<string, ElementChoice> = new Map<string, ElementChoice>([
  ["", () => 0],
  ["_min", () => 0],
  ["_max", (count) => count - 1],
  ["_median", (count) => (count - 1) >> 1],
  ["_middle", (count) => (count - 1) >> 1],
  ["_random", (count, random) => random.below(count)],
]);

/** `set_search`. */
export class SetBrancher implements Brancher {
  constructor(
    private readonly store: Store,
    private readonly sets: readonly SetEncoding[],
    private readonly score: SetScore,
    private readonly chooseElement: ElementChoice,
    private readonly includes: boolean,
    private readonly random: Random,
  ) {}

  choose(decision: Decision): boolean {
    const store = this.store;
    let best: SetEncoding | undefined;
    let bestScore = Infinity;
    for (const set of this.sets) {
      const undecided = set.elements.filter((_, i) => store.isOpen(set.members[i]));
      if (undecided.length === 0 || this.score(undecided) >= bestScore) continue;
      best = set;
      bestScore = this.score(undecided);
    }
    if (best === undefined) return false;
    const open = best.members.filter((member) => store.isOpen(member));
    const member = open[this.chooseElement(open.length, this.random)];
    return decision.isTrue(this.includes ? member : not(member));
  }
}
