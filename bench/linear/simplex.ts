// What one node of search costs: a warm solve after one bound has changed, by our simplex and by HiGHS.
import loadHighs from "highs";
import { Random } from "../../src/kernel/random.js";
import { DualSimplex } from "../../src/relaxation/simplex/dual-simplex.js";
import { markdownTable } from "../support/table.js";
import { drawProgram, lpTextOf } from "./programs.js";

const SOLVES = 600;

/** Milliseconds for each solve, over the second half of them. Each column is fixed to its value, and then freed. */
function timeSolves(
  changes: readonly (readonly [number, number, number])[],
  solve: (j: number, low: number, high: number) => void,
): number {
  const half = changes.length / 2;
  for (const change of changes.slice(0, half)) solve(...change);
  const startedAt = performance.now();
  for (const change of changes.slice(half)) solve(...change);
  return (performance.now() - startedAt) / half;
}

const highs = await loadHighs();
const table = [30, 300, 2000].map((size) => {
  const random = new Random(size);
  const { columns, rows } = drawProgram(random, 1.5 * size, size);
  const simplex = new DualSimplex(columns, rows);
  const values = new Float64Array(columns.count);
  simplex.solve(Infinity, Infinity);
  simplex.readValues(values);
  const basic = [...values.keys()].filter((j) => simplex.isBasic(j));
  const changes = Array.from({ length: SOLVES / 2 }, () => random.pick(basic)).flatMap((j) => [
    [j, Math.floor(values[j]), Math.floor(values[j])] as const,
    [j, columns.rootLower[j], columns.rootUpper[j]] as const,
  ]);
  const theirs = highs.withModel({ format: "lp", data: lpTextOf(columns, rows) }, (model) => {
    model.options.set({ output_flag: false });
    model.run();
    return timeSolves(changes, (j, low, high) => {
      model.changeColBounds(j, low, high);
      model.run();
    });
  });
  const ours = timeSolves(changes, (j, low, high) => {
    [columns.lower[j], columns.upper[j]] = [low, high];
    simplex.solve(Infinity, Infinity);
  });
  return [size, ours.toFixed(3), theirs.toFixed(3), (ours / theirs).toFixed(2)];
});
console.log(markdownTable(["Rows", "cpgroups, ms", "HiGHS, ms", "Ratio"], table));
