import type { Random } from "../../src/kernel/random.js";
import { Columns } from "../../src/relaxation/columns.js";
import { Row } from "../../src/relaxation/row.js";

/** Sparse rows over nearby columns. A hidden point satisfies them, so the program starts feasible. */
export function drawProgram(random: Random, n: number, m: number): { columns: Columns; rows: Row[] } {
  const lower = Float64Array.from({ length: n }, () => random.between(-5, 0));
  const upper = lower.map((low) => low + random.pick([1, 1, 5, 1000]));
  const columns = new Columns(new Int32Array(n), lower, upper);
  columns.cost.set(lower.map(() => random.between(-20, 20)));
  const point = lower.map((low, j) => random.between(low, upper[j]));
  const rows = Array.from({ length: m }, () => {
    const first = random.below(n);
    const members = [
      ...new Set(Array.from({ length: random.between(2, 7) }, () => (first + random.below(50)) % n)),
    ];
    const weights = members.map(() => random.pick([-1, 1]) * random.pick([1, 1, 2, 7, 60]));
    const row = new Row(members, weights, -Infinity, Infinity);
    const kind = random.below(5);
    if (kind < 3) row.high = row.activity(point) + kind;
    if (kind === 0 || kind > 2) row.low = row.activity(point) - kind;
    return row;
  });
  return { columns, rows };
}

/** The program in the LP format, which HiGHS reads. */
export function lpTextOf({ cost, lower, upper }: Columns, rows: readonly Row[]): string {
  const sum = (terms: number[], weights: ArrayLike<number>): string =>
    terms.map((j, k) => `${weights[k] < 0 ? "-" : "+"} ${Math.abs(weights[k])} x${j}`).join("\n");
  const sides = rows.flatMap(({ columns, weights, low, high }) => {
    const terms = sum(columns, weights);
    if (low === high) return [`${terms} = ${low}`];
    return [
      ...(low > -Infinity ? [`${terms} >= ${low}`] : []),
      ...(high < Infinity ? [`${terms} <= ${high}`] : []),
    ];
  });
  const bounds = [...cost.keys()].map((j) => `${lower[j]} <= x${j} <= ${upper[j]}`);
  return ["Minimize", sum([...cost.keys()], cost), "Subject To", ...sides, "Bounds", ...bounds, "End"].join(
    "\n",
  );
}
