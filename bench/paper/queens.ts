import { postRelation } from "../../src/constraints/linear/post.js";
import { DistinctValues } from "../../src/constraints/permutation/distinct-values.js";
import { BasicGroup } from "../../src/groups/basic-group.js";
import type { Scope } from "../../src/groups/scope.js";
import { indices } from "../../src/kernel/arrays.js";
import { IntSet } from "../../src/kernel/int-set.js";
import type { IntVar } from "../../src/kernel/types.js";
import { quickest, ratio, solve, tabulate } from "./measure.js";

/** `paper` is its time through a group over its plain time. Small boards are over too soon to time. */
const CASES = [
  { isPairwise: true, n: 100, failureLimit: 3000, paper: 30.55 / 30.38 },
  { isPairwise: true, n: 200, failureLimit: 1000, paper: 2061.33 / 1876.3 },
  { isPairwise: false, n: 100, failureLimit: 3000, paper: 1.14 / 1.21 },
  { isPairwise: false, n: 200, failureLimit: 1000, paper: 708.35 / 726.1 },
];

function queens(scope: Scope, n: number, isPairwise: boolean): IntVar[] {
  const rows = indices(n).map(() => scope.newInt(1, n));
  for (const slope of [0, 1, -1]) {
    if (isPairwise) {
      for (let i = 0; i < n; i++)
        for (let j = 0; j < i; j++) postRelation(scope, rows[i], "!=", rows[j], slope * (j - i));
    } else {
      const lines = rows.map((x, i) => scope.store.plus(x, slope * i));
      scope.add(new DistinctValues(scope.engine, lines, IntSet.EMPTY));
    }
  }
  return rows;
}

export function overhead(): string {
  const header = ["Problem", "Nodes", "Plain ms", "Group ms", "Ratio", "Paper's ratio"];
  return tabulate(header, CASES, ({ isPairwise, n, failureLimit, paper }, learns) => {
    const [plain, grouped] = quickest(
      [false, true].map((isGrouped) => () => {
        const scopeOf = (root: Scope): Scope => (isGrouped ? root.within(new BasicGroup(root.engine)) : root);
        return solve((root) => queens(scopeOf(root), n, isPairwise), { learns, failureLimit });
      }),
    );
    return [
      `queens-${isPairwise ? "n" : "s"}-${n}`,
      plain.nodes === grouped.nodes ? plain.nodes : `${plain.nodes} / ${grouped.nodes}`,
      plain.milliseconds.toFixed(1),
      grouped.milliseconds.toFixed(1),
      ratio(grouped.milliseconds, plain.milliseconds),
      paper.toFixed(2),
    ];
  });
}
