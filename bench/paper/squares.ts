import { allOf } from "../../src/constraints/boolean/clauses.js";
import { postLinear } from "../../src/constraints/linear/post.js";
import { findDefinition } from "../../src/constraints/registry.js";
import { postImplied, postReified } from "../../src/constraints/reification.js";
import type { Scope } from "../../src/groups/scope.js";
import { indices } from "../../src/kernel/arrays.js";
import { Random } from "../../src/kernel/random.js";
import type { IntVar, Lit } from "../../src/kernel/types.js";
import { quickest, ratio, solve, tabulate, total } from "./measure.js";

/** `paper` is its time with groups over that with dedicated propagators, on an instance with as many squares. */
const CASES = [
  { squares: 21, side: 112, paper: 493.8 / 280.83 },
  { squares: 22, side: 140, paper: 3164.8 / 1530.05 },
  { squares: 23, side: 175, paper: 865.02 / 461.2 },
  // Without the sums over lines nearly all the work is reification, which the paper does not measure.
  { squares: 21, side: 112, paper: undefined },
];
/** A row adds up this many instances, as some need almost no search. */
const INSTANCES = 5;

const AT_MOST = findDefinition("int_lin_le", 3)!;
/** With no dedicated form, it is reified as a global is. */
const GENERAL_AT_MOST = { ...AT_MOST, imply: undefined };

/** The sizes, largest first, of `count` squares that tile a square. Each random try fills the lowest gap in turn. */
function tiling(count: number, side: number, random: Random): number[] {
  for (;;) {
    const heights = new Array<number>(side).fill(0);
    const sizes: number[] = [];
    for (let floor = 0; floor < side && sizes.length <= count; floor = Math.min(...heights)) {
      const left = heights.indexOf(floor);
      let room = 1;
      while (heights[left + room] === floor && floor + room < side) room++;
      const size = Math.min(room, random.between(side >> 3, side >> 1));
      heights.fill(floor + size, left, left + size);
      sizes.push(size);
    }
    if (sizes.length === count) return sizes.sort((a, b) => b - a);
  }
}

/** No two squares overlap, and with `hasSums` the squares that cross each line fill it. */
function packing(
  root: Scope,
  sizes: readonly number[],
  side: number,
  hasSums: boolean,
  isGrouped: boolean,
): IntVar[] {
  const store = root.store;
  const axes = [0, 1].map(() => sizes.map((size) => root.newInt(0, side - size)));
  const before = (starts: IntVar[], i: number, j: number): Lit => {
    const guard = root.newBool();
    const args = [[1, -1], [starts[i], starts[j]], -sizes[i]];
    if (isGrouped) postImplied(root, GENERAL_AT_MOST, args, guard, "default", true);
    else postReified(root, AT_MOST, args, guard);
    return guard;
  };
  for (let i = 0; i < sizes.length; i++) {
    for (let j = 0; j < i; j++)
      root.clause(axes.flatMap((starts) => [before(starts, i, j), before(starts, j, i)]));
  }
  for (const starts of hasSums ? axes : []) {
    for (const line of indices(side)) {
      const crosses = starts.map((x, i) =>
        allOf(root, [store.le(x, line), store.ge(x, line - sizes[i] + 1)]),
      );
      postLinear(
        root,
        sizes,
        crosses.map((literal) => store.asInt(literal)),
        "=",
        side,
      );
    }
  }
  return axes.flat();
}

export function reification(): string {
  const header = ["Problem", "Reified", "Nodes", "Dedicated ms", "Group ms", "Ratio", "Paper's ratio"];
  return tabulate(header, CASES, ({ squares, side, paper }, learns) => {
    const random = new Random(side);
    const tilings = indices(INSTANCES).map(() => tiling(squares, side, random));
    const hasSums = paper !== undefined;
    const setting = { learns, failureLimit: 500 };
    const [dedicated, grouped] = quickest(
      [false, true].map(
        (isGrouped) => () =>
          total(
            tilings.map((sizes) => solve((root) => packing(root, sizes, side, hasSums, isGrouped), setting)),
          ),
      ),
    );
    return [
      `squares-${squares}${hasSums ? "" : ", no sums"}`,
      2 * squares * (squares - 1),
      dedicated.nodes === grouped.nodes ? dedicated.nodes : `${dedicated.nodes} / ${grouped.nodes}`,
      dedicated.milliseconds.toFixed(1),
      grouped.milliseconds.toFixed(1),
      ratio(grouped.milliseconds, dedicated.milliseconds),
      paper?.toFixed(2) ?? "-",
    ];
  });
}
