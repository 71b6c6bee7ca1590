import type { Strength } from "../../src/constraints/definition.js";
import { DistinctValues } from "../../src/constraints/permutation/distinct-values.js";
import { postMatching } from "../../src/constraints/permutation/all-different.js";
import { BasicGroup } from "../../src/groups/basic-group.js";
import type { Scope } from "../../src/groups/scope.js";
import { indices } from "../../src/kernel/arrays.js";
import type { RunObserver } from "../../src/kernel/engine.js";
import { IntSet } from "../../src/kernel/int-set.js";
import { Random } from "../../src/kernel/random.js";
import type { IntVar } from "../../src/kernel/types.js";
import { quickest, ratio, solve, tabulate } from "./measure.js";

/** `paper` is its steps per node with groups over those without, on its small, middle and large instance. */
const CASES = [
  { box: 3, given: 0.3, strength: "value", paper: 4.15 / 7.55 },
  { box: 3, given: 0.3, strength: "domain", paper: 9.75 / 22.86 },
  { box: 4, given: 0.4, strength: "value", paper: 4.68 / 10.27 },
  { box: 4, given: 0.4, strength: "domain", paper: 47 / 314 },
  { box: 5, given: 0.5, strength: "value", paper: 4.2 / 8.53 },
  { box: 5, given: 0.5, strength: "domain", paper: 16.57 / 59.35 },
] as const;

/** Counts the runs that a debugger shows: those that are not inside a group. */
class OuterSteps implements RunObserver {
  count = 0;
  private depth = 0;

  beforeRun(): void {
    if (this.depth++ === 0) this.count++;
  }

  afterRun(): void {
    this.depth--;
  }
}

/** The clues are a random share of a grid in which each row is a shift of the first. */
function sudoku(root: Scope, box: number, given: number, strength: Strength, isGrouped: boolean): IntVar[] {
  const side = box * box;
  const random = new Random(box);
  const cells = indices(side * side).map((cell) => {
    const row = Math.floor(cell / side);
    const value = (cell + box * row + Math.floor(row / box)) % side;
    return random.chance(given) ? root.constant(value) : root.newInt(0, side - 1);
  });
  const inBox = (unit: number, k: number): number =>
    side * (unit - (unit % box) + Math.floor(k / box)) + box * (unit % box) + (k % box);
  const inRow = (unit: number, k: number): number => side * unit + k;
  for (const cellOf of [inRow, (unit: number, k: number): number => inRow(k, unit), inBox]) {
    const scope = isGrouped ? root.within(new BasicGroup(root.engine)) : root;
    for (const unit of indices(side)) {
      const members = indices(side).map((k) => cells[cellOf(unit, k)]);
      if (strength === "domain") postMatching(scope, members);
      else scope.add(new DistinctValues(scope.engine, members, IntSet.EMPTY));
    }
  }
  return cells;
}

export function debugging(): string {
  const header = ["Problem", "Plain steps per node", "With groups", "Ratio", "Paper's ratio", "Time ratio"];
  return tabulate(header, CASES, ({ box, given, strength, paper }, learns) => {
    const [plain, grouped] = quickest(
      [false, true].map((isGrouped) => () => {
        const observer = new OuterSteps();
        const setting = { learns, failureLimit: 300, isFirstFail: true, observer };
        const run = solve((root) => sudoku(root, box, given, strength, isGrouped), setting);
        return { ...run, steps: observer.count / (run.nodes + 1) };
      }),
    );
    return [
      `sudoku-${strength}-${box * box}`,
      plain.steps.toFixed(2),
      grouped.steps.toFixed(2),
      ratio(grouped.steps, plain.steps),
      paper.toFixed(2),
      ratio(grouped.milliseconds, plain.milliseconds),
    ];
  });
}
