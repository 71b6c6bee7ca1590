// The lines of the FlatZinc output protocol that stand between solutions.

export type Statistics = Record<string, number | string>;

export const SOLUTION_END = "----------\n";

export const STATUS_LINES = {
  complete: "==========\n",
  unsatisfiable: "=====UNSATISFIABLE=====\n",
  unbounded: "=====UNBOUNDED=====\n",
  unknown: "=====UNKNOWN=====\n",
} as const;

export function formatStatistics(statistics: Statistics): string {
  const lines = Object.entries(statistics).map(([name, value]) => {
    const isFraction = typeof value === "number" && !Number.isInteger(value) && !name.startsWith("objective");
    return `%%%mzn-stat: ${name}=${isFraction ? value.toFixed(4) : JSON.stringify(value)}\n`;
  });
  return `${lines.join("")}%%%mzn-stat-end\n`;
}

/** Assumptions that cannot all hold. The line stands before the status line. */
export function formatCore(names: readonly string[]): string {
  return `%%%mzn-core: [${names.join(", ")}]\n`;
}
