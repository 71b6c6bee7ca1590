// How the time to load and the memory of one large constraint grow when it is ten times larger. Needs `node --expose-gc`.
import { readModel } from "../../src/flatzinc/read/index.js";
import { DEFAULT_OPTIONS } from "../../src/solver/options.js";
import { ModelSolver } from "../../src/solver/solver.js";
import { median } from "../support/figures.js";
import { markdownTable } from "../support/table.js";
import { cumulative, table } from "./memory-models.js";

const SUBJECTS = [
  { name: "cumulative", unit: "tasks", size: 100, generate: cumulative },
  { name: "table", unit: "rows", size: 10_000, generate: table },
];
const GROWTH = 10;
const COLUMNS = ["Load, ms", "Loaded, MiB", "First solution, ms", "Solved, MiB", "Per node, µs"];

function mebibytesInUse(): number {
  // Buffers are freed after the collection that finds them, and at the latest before the next.
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

/** A figure for each of COLUMNS. Memory at the solution includes the trail of every bound that moved on the way. */
function measureOnce(text: Uint8Array): number[] {
  const before = mebibytesInUse();
  let began = performance.now();
  const solver = new ModelSolver(readModel(text), DEFAULT_OPTIONS);
  const loading = performance.now() - began;
  const loaded = mebibytesInUse() - before;
  began = performance.now();
  if (solver.advance(Infinity) !== "solution") throw new Error("no solution was found");
  const searching = performance.now() - began;
  const solved = mebibytesInUse() - before;
  return [loading, loaded, searching, solved, (1000 * searching) / Number(solver.statistics().nodes)];
}

function measure(flatZinc: string, runs: number): number[] {
  const text = new TextEncoder().encode(flatZinc);
  const samples = Array.from({ length: runs }, () => measureOnce(text));
  return COLUMNS.map((_, column) => median(samples.map((sample) => sample[column])));
}

export function compareMemory(runs: number): void {
  const rows = SUBJECTS.flatMap(({ name, unit, size, generate }) => {
    // The large one goes first, so that the small one is not charged for compiling the solver.
    const [large, small] = [GROWTH * size, size].map((count) => measure(generate(count), Math.ceil(runs)));
    const row = (label: string, figures: number[]): string[] => [
      `${name}, ${label}`,
      ...figures.map((figure) => figure.toFixed(figure < 10 ? 2 : 0)),
    ];
    return [
      row(`${size.toLocaleString("en")} ${unit}`, small),
      row(`${(GROWTH * size).toLocaleString("en")} ${unit}`, large),
      row(
        "ratio",
        large.map((figure, column) => figure / small[column]),
      ),
    ];
  });
  console.log(markdownTable(["Constraint", ...COLUMNS], rows));
}
