import { sum } from "../kernel/integers.js";
import type { Random } from "../kernel/random.js";
import { asVariable, type Lit, not } from "../kernel/types.js";
import type { Brancher, Decision } from "./brancher.js";
import type { ChoiceTools } from "./variable-choices.js";

/** A set variable: for each possible element, in increasing order, whether it is a member. */
export interface SetEncoding {
  readonly elements: readonly number[];
  readonly members: readonly Lit[];
}

/** Scores a set by its undecided part, which is not empty. The least score is chosen. */
type SetScore = (undecided: SetEncoding) => number;

/** The sum of one of the search's measures over the undecided members. */
function total(tools: ChoiceTools, measure: "degree" | "failures" | "impact"): SetScore {
  const weights = tools.weights();
  return ({ members }) => sum(members.map((member) => weights[measure](asVariable(member))));
}

function negated(score: SetScore): SetScore {
  return (set) => -score(set);
}

const size: SetScore = ({ elements }) => elements.length;
const least: SetScore = ({ elements }) => elements[0];
const greatest: SetScore = ({ elements }) => elements[elements.length - 1];

function sizeThenDegree(tools: ChoiceTools): SetScore {
  const degree = total(tools, "degree");
  // The second term lies between 0 and 1, so it only breaks ties.
  return (set) => size(set) + 1 / (1 + degree(set));
}

function sizeOverWeight(tools: ChoiceTools): SetScore {
  const [degree, failures] = [total(tools, "degree"), total(tools, "failures")];
  return (set) => size(set) / (degree(set) + failures(set));
}

export const SET_CHOICES = new Map<string, (tools: ChoiceTools) => SetScore>([
  ["input_order", () => () => 0],
  ["first_fail", () => size],
  ["anti_first_fail", () => negated(size)],
  ["smallest", () => least],
  ["largest", () => negated(greatest)],
  ["smallest_largest", () => greatest],
  ["largest_smallest", () => negated(least)],
  ["max_regret", () => (set) => least(set) - (set.elements[1] ?? least(set))],
  ["random_order", (tools) => () => tools.random.fraction()],
  ["occurrence", (tools) => negated(total(tools, "degree"))],
  ["most_constrained", sizeThenDegree],
  ["dom_w_deg", sizeOverWeight],
  ["impact", (tools) => negated(total(tools, "impact"))],
]);

/** Picks the position of one of the undecided elements. */
type ElementChoice = (elements: readonly number[], random: Random) => number;

const first: ElementChoice = () => 0;
const last: ElementChoice = (elements) => elements.length - 1;

/** The smaller one on a tie. */
function closestToMean(elements: readonly number[]): number {
  const distances = elements.map((element) =>
    Math.abs(2 * element - elements[0] - elements[elements.length - 1]),
  );
  return distances.reduce((best, distance, i) => (distance < distances[best] ? i : best), 0);
}

/**
 * By what follows `indomain` (try it in the set first) or `outdomain` (try it outside first). A split takes the
 * element that splitting an integer's domain in the same way would reach first.
 */
export const ELEMENT_CHOICES: ReadonlyMap<string, ElementChoice> = new Map<string, ElementChoice>([
  ["", first],
  ["_min", first],
  ["_max", last],
  ["_median", (elements) => (elements.length - 1) >> 1],
  ["_middle", closestToMean],
  ["_random", (elements, random) => random.below(elements.length)],
  ["_split", first],
  ["_interval", first],
  ["_reverse_split", last],
  ["_split_random", (elements, random) => random.below(elements.length)],
]);

/** `set_search`. */
export class SetBrancher implements Brancher {
  constructor(
    private readonly tools: ChoiceTools,
    private readonly sets: readonly SetEncoding[],
    private readonly score: SetScore,
    private readonly chooseElement: ElementChoice,
    private readonly includes: boolean,
  ) {}

  choose(decision: Decision): boolean {
    const { store } = this.tools.engine;
    let best: SetEncoding | undefined;
    let bestScore = Infinity;
    for (const { elements, members } of this.sets) {
      const undecided = {
        elements: elements.filter((_, i) => store.isOpen(members[i])),
        members: members.filter((member) => store.isOpen(member)),
      };
      const score = undecided.members.length > 0 ? this.score(undecided) : Infinity;
      if (score >= bestScore) continue;
      best = undecided;
      bestScore = score;
    }
    if (best === undefined) return false;
    const member = best.members[this.chooseElement(best.elements, this.tools.random)];
    return decision.isTrue(this.includes ? member : not(member));
  }
}
