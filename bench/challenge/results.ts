import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { dirname } from "node:path";
import type { Outcome } from "./driver.js";
import type { Entry } from "./entry.js";
import type { Instance } from "./suite.js";

export type Confirmation = "confirmed" | "refuted" | "undecided";

export interface Run extends Outcome {
  readonly instance: string;
  readonly entry: string;
  /** What Gecode made of the last solution. */
  confirmation?: Confirmation;
}

export interface Results {
  readonly date: string;
  readonly machine: string;
  /** In seconds. */
  readonly timeLimit: number;
  readonly entries: readonly Entry[];
  readonly instances: readonly Instance[];
  readonly runs: Run[];
}

export function describeMachine(): string {
  return `${availableParallelism()} cores of ${cpus()[0]?.model} with Node ${process.versions.node}`;
}

export function findRun(results: Results, instance: Instance, entry: Entry): Run | undefined {
  return results.runs.find((run) => run.instance === instance.name && run.entry === entry.label);
}

export function saveResults(path: string, results: Results): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.tmp`, JSON.stringify(results));
  renameSync(`${path}.tmp`, path);
}

export function loadResults(path: string): Results {
  return JSON.parse(readFileSync(path, "utf8"));
}

/** Where both have the same entry, instance or run, the later one's stands. */
export function mergeResults(earlier: Results, later: Results): Results {
  if (earlier.timeLimit !== later.timeLimit) throw new Error("the results have different time limits");
  const union = <T>(a: readonly T[], b: readonly T[], key: (item: T) => string): T[] => [
    ...new Map([...a, ...b].map((item) => [key(item), item])).values(),
  ];
  return {
    ...later,
    entries: union(earlier.entries, later.entries, (entry) => entry.label),
    instances: union(earlier.instances, later.instances, (instance) => instance.name),
    runs: union(earlier.runs, later.runs, (run) => JSON.stringify([run.instance, run.entry])),
  };
}
