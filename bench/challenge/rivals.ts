// Published results as one more entry, so that scoring against them costs no runs.
import { parse } from "csv-parse/sync";
import { readFileSync } from "node:fs";
import { normalize, sep } from "node:path";
import type { Results, Run } from "./results.js";

const LABEL = "rivals";
const STATUSES: Readonly<Record<string, Run["status"]>> = {
  OPTIMAL: "solved",
  SAT: "feasible",
  UNSAT: "unsatisfiable",
  UNKNOWN: "unknown",
};

export function loadRivals(results: Results, path: string): Results {
  return withRivals(results, readFileSync(path, "utf8"), path);
}

/** `csv` has the columns model, data, status, objective and seconds. Rows for other instances are passed over. */
export function withRivals(results: Results, csv: string, path: string): Results {
  const rows: Record<string, string>[] = parse(csv, { columns: true, bom: true, skip_empty_lines: true });
  const runs = rows.flatMap(({ model, data, status, objective, seconds }, index): Run[] => {
    if (!model || !Object.hasOwn(STATUSES, status) || !(Number(seconds || NaN) >= 0))
      throw new Error(
        `${path}: row ${index + 1} needs a model, seconds and one of ${Object.keys(STATUSES).join(", ")}`,
      );
    const names = [model, data].filter(Boolean).map((name) => sep + normalize(name));
    const instance = results.instances.find(
      ({ files }) => files.length === names.length && files.every((file, i) => file.endsWith(names[i])),
    );
    if (instance === undefined) return [];
    const outcome = {
      status: status === "SAT" && !objective ? "solved" : STATUSES[status],
      objective: objective ? Number(objective) : undefined,
      seconds: Number(seconds),
    };
    return [
      { instance: instance.name, entry: LABEL, ...outcome, history: [], statistics: {}, isOverrun: false },
    ];
  });
  if (runs.length === 0) throw new Error(`${path} names none of the instances in the results`);
  const entry = { label: LABEL, solver: LABEL, flags: [], threads: 1 };
  return { ...results, entries: [...results.entries, entry], runs: [...results.runs, ...runs] };
}
