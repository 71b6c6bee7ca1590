import type { Scope } from "../../groups/scope.js";
import { type IntVar, not, TRUE } from "../../kernel/types.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";
import { postLoadRules } from "../scheduling/cumulative.js";
import { everyPair, type Interval, Sequencer } from "../scheduling/pairs.js";
import { conjunction, occupying } from "../scheduling/tasks.js";
import { NoOverlap, type Rectangle } from "./no-overlap.js";

/** Up to this many pairs that may overlap, each gets Booleans for how its rectangles lie. */
const MOST_PAIRS = 30_000;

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
        : conjunction(
            scope,
            [widths[i], heights[i]].map((size) => not(store.eq(size, 0))),
          ),
    }))
    .filter(({ present }) => !store.isFalse(present));
  if (!tryPostPairs(scope, rectangles, mostPairs)) scope.add(new NoOverlap(scope.engine, rectangles));
  if (rectangles.length < 3 || [...widths, ...heights].some((size) => store.lb(size) < 0)) return;
  postProjection(scope, rectangles, "across", "up");
  postProjection(scope, rectangles, "up", "across");
}

function tryPostPairs(scope: Scope, rectangles: readonly Rectangle[], mostPairs: number): boolean {
  const sequencer = new Sequencer(scope);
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

/** Redundant: seen along one axis, the rectangles are tasks that share the extent of the other. */
function postProjection(
  scope: Scope,
  rectangles: readonly Rectangle[],
  time: "across" | "up",
  space: "across" | "up",
): void {
  const store = scope.store;
  let [bottom, top] = [Infinity, -Infinity];
  for (const {
    [space]: { start, duration },
  } of rectangles) {
    bottom = Math.min(bottom, store.lb(start));
    top = Math.max(top, store.ub(start) + store.ub(duration));
  }
  if (top - bottom > LARGEST_BOUND) return;
  const tasks = rectangles.map((rectangle) => ({
    ...rectangle[time],
    demand: rectangle[space].duration,
    present: TRUE,
  }));
  postLoadRules(scope, occupying(scope, tasks), scope.constant(top - bottom));
}
