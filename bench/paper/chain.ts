import { indices } from "../../src/kernel/arrays.js";
import { Random } from "../../src/kernel/random.js";
import { flatZincOf } from "../support/flatzinc.js";
import { count, quickest, ratio, solveText, tabulate } from "./measure.js";

/** The paper's steps without a group, and its time without over its time with one. */
const CASES = [
  { n: 100, paperSteps: 4851, paperGain: 2.95 / 0.39 },
  { n: 1000, paperSteps: 498_501, paperGain: 304.9 / 7.31 },
  { n: 5000, paperSteps: 12_492_501, paperGain: 7743.35 / 103.35 },
];

function chain(n: number, annotation: string, isShuffled: boolean): string {
  const random = new Random(n);
  const keys = indices(n).map((i) => (isShuffled ? random.below(2 ** 30) : i));
  const links = indices(n - 1).sort((i, j) => keys[i] - keys[j]);
  return flatZincOf(
    indices(n).map((i) => `var 1..${n}: x${i}`),
    links.map((i) => `int_lt(x${i}, x${i + 1})${annotation}`),
    "satisfy",
  );
}

export function ordering(): string {
  const header = [
    ...["Problem", "Plain steps", "Paper's", "Ordered steps", "Shuffled, not annotated", "2(n-1)"],
    ...["Plain ms", "Ordered ms", "Speed-up", "Paper's"],
  ];
  return tabulate(header, CASES, ({ n, paperSteps, paperGain }, learning) => {
    const [plain, ordered, found] = quickest([
      () => solveText(chain(n, "", false), { learning, presolve: false, without: ["chains"] }),
      () => solveText(chain(n, " :: ordered", false), { learning, presolve: false }),
      () => solveText(chain(n, "", true), { learning, presolve: false }),
    ]);
    return [
      `order-${n}`,
      count(plain.steps, plain),
      paperSteps.toLocaleString("en"),
      count(ordered.steps, ordered),
      count(found.steps, found),
      (2 * (n - 1)).toLocaleString("en"),
      plain.milliseconds.toFixed(2),
      ordered.milliseconds.toFixed(2),
      ratio(plain.milliseconds, ordered.milliseconds),
      paperGain.toFixed(2),
    ];
  });
}
