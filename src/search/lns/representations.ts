import { type IntVar, unsigned } from "../../kernel/types.js";
import type { Steps } from "../context.js";
import type { Goal, ModelShape } from "../goal.js";
import type { Landscape } from "./neighbourhoods.js";
import { Orders } from "./orders.js";
import type { Solution } from "./solution.js";
import type { Subproblem } from "./subproblem.js";

/** What it means to keep part of a solution. Which is best depends on the model, so several are tried. */
export interface Representation {
  readonly name: string;
  /** Open variables, by their unsigned handles, which mean the same in the main engine. */
  readonly decisions: readonly IntVar[];
  /** The variables to fix, given the decision variables that a neighbourhood keeps. */
  fixed(kept: IntVar[], solution: Solution): IntVar[];
}

/** Fewer decision variables than this leave nothing worth keeping. */
const FEWEST_DECISIONS = 4;
/** At most this many representations keep only the first arrays, each this much longer than the last. */
const MOST_PREFIXES = 2;
const PREFIX_GROWTH = 1.3;

/** The representations that suit the model. Arrays that earlier ones determine in `solution` are left out. */
export function* representationsOf(
  goal: Goal,
  shape: ModelShape,
  landscape: Landscape,
  subproblem: Subproblem,
  solution: Solution,
): Steps<Representation[]> {
  const { store } = landscape;
  const candidates = decisionArrays(goal, shape, landscape);
  const isIndependent = yield* subproblem.areIndependent(candidates, solution);
  const arrays = candidates.filter((_, i) => isIndependent[i]);
  const decisions = arrays.flat();
  if (decisions.length < FEWEST_DECISIONS) return [];
  const all: Representation[] = [{ name: "all", decisions, fixed: (kept) => kept }];

  // Later arrays, such as arrival times after a route, must often shift when a small part of an earlier one changes.
  let size = 0;
  for (const array of arrays.slice(0, -1)) {
    size += array.length;
    const leastSize = all.length > 1 ? PREFIX_GROWTH * all.at(-1)!.decisions.length : FEWEST_DECISIONS;
    if (size >= leastSize && all.length <= MOST_PREFIXES)
      all.push({ name: `first ${size}`, decisions: decisions.slice(0, size), fixed: (kept) => kept });
  }

  const orders = new Orders(store, goal.structure.precedences, decisions);
  if (orders.timed.size > 2)
    all.push({ name: "orders", decisions, fixed: (kept, from) => orders.loosen(kept, from) });

  // In a sparse solution, keeping the zeros too would leave the open items nowhere to go.
  const isRaised = (x: IntVar, from: Solution): boolean => from.valueOf(x) > store.lb(x);
  if (2 * decisions.filter((x) => isRaised(x, solution)).length < decisions.length)
    all.push({ name: "support", decisions, fixed: (kept, from) => kept.filter((x) => isRaised(x, from)) });
  return all;
}

/** Keeping a term of the objective would keep its cost, so the terms are left out if the other variables are more. */
function decisionArrays({ objective }: Goal, shape: ModelShape, { store, sum }: Landscape): IntVar[][] {
  const seen = new Set([store.ownerOf(objective!)]);
  const isNew = (x: IntVar): boolean => !seen.has(x) && Boolean(seen.add(x));
  const arrays = shape.decisions.map((array) =>
    array
      .filter((x) => !store.isFixed(x))
      .map((x) => store.ownerOf(x))
      .filter(isNew),
  );
  // A term that is a literal of an integer stands for one of its values only.
  const terms = new Set(sum?.variables.map(unsigned));
  const others = arrays.map((array) => array.filter((x) => !terms.has(x)));
  return (2 * others.flat().length > arrays.flat().length ? others : arrays).filter(
    (array) => array.length > 0,
  );
}
