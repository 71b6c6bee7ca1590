import type { Scope } from "../../groups/scope.js";
import { type IntVar, not, TRUE } from "../../kernel/types.js";
import { maximumOf } from "../arithmetic/maximum.js";
import { allOf } from "../boolean/clauses.js";
import { fitsDoubles } from "../linear/sum.js";
import { postLoadRules } from "../scheduling/cumulative.js";
import { type Interval, Sequencer } from "../scheduling/sequencer.js";
import { occupying } from "../scheduling/tasks.js";
import { everyPair } from "../shared/pairs.js";
import { NoOverlap } from "./no-overlap.js";
import type { Rectangle } from "./rectangles.js";
import { Sweep } from "./sweep.js";

/** Up to this many pairs that may overlap, each gets Booleans for how its rectangles lie. */
const MOST_PAIRS = 30_000;

type Axis = "across" | "up";
type Columns = readonly (readonly IntVar[])[];

/** No two rectangles overlap. Unless `isStrict`, one with a side of no length may lie anywhere. */
export function postDiffn(
  scope: Scope,
  [xs, ys, widths, heights]: Columns,
  isStrict: boolean,
  mostPairs = MOST_PAIRS,
): void {
  const store = scope.store;
  const rectangles = xs
    .map((x, i) => ({
      across: { start: x, duration: widths[i] },
      up: { start: ys[i], duration: heights[i] },
      present: isStrict
        ? TRUE
        : allOf(
            scope,
            [widths[i], heights[i]].map((size) => not(store.eq(size, 0))),
          ),
    }))
    .filter(({ present }) => !store.isFalse(present));
  const sequencer = new Sequencer(scope);
  if (!tryPostPairs(scope, sequencer, rectangles, mostPairs)) {
    scope.add(new NoOverlap(scope.engine, rectangles));
    scope.add(new Sweep(scope.engine, rectangles));
  }
  if (rectangles.length < 3 || [...widths, ...heights].some((size) => store.lb(size) < 0)) return;
  postProjection(scope, sequencer, rectangles, "across", "up");
  postProjection(scope, sequencer, rectangles, "up", "across");
}

function tryPostPairs(
  scope: Scope,
  sequencer: Sequencer,
  rectangles: readonly Rectangle[],
  mostPairs: number,
): boolean {
  const areApart = (a: Interval, b: Interval): boolean =>
    sequencer.settled(a, b) === TRUE || sequencer.settled(b, a) === TRUE;
  const pairs: [Rectangle, Rectangle][] = [];
  const areFew = everyPair(rectangles.length, (i, j) => {
    const [a, b] = [rectangles[i], rectangles[j]];
    return areApart(a.across, b.across) || areApart(a.up, b.up) || pairs.push([a, b]) <= mostPairs;
  });
  if (!areFew) return false;
  for (const [a, b] of pairs) {
    const ways = (["across", "up"] as const).flatMap((axis) => [
      sequencer.before(a[axis], b[axis]),
      sequencer.before(b[axis], a[axis]),
    ]);
    scope.clause([not(a.present), not(b.present), ...ways]);
  }
  return true;
}

/**
 * Redundant: seen along one axis, the rectangles are tasks that share the extent of the other. The extent is a
 * variable, so that it shrinks with an objective that bounds the rectangles.
 */
function postProjection(
  scope: Scope,
  sequencer: Sequencer,
  rectangles: readonly Rectangle[],
  time: Axis,
  space: Axis,
): void {
  const store = scope.store;
  const sides = rectangles.map((rectangle) => rectangle[space]);
  if (!sides.every(({ start, duration }) => fitsDoubles(store, [1, 1], [start, duration], 0))) return;
  const bottom = sides.reduce((least, { start }) => Math.min(least, store.lb(start)), Infinity);
  const top = maximumOf(
    scope,
    sides.map((side) => sequencer.endOf(side)),
  );
  const tasks = rectangles.map((rectangle, i) => ({
    ...rectangle[time],
    demand: sides[i].duration,
    present: TRUE,
  }));
  postLoadRules(scope, occupying(scope, tasks), store.plus(top, 0 - bottom));
}
