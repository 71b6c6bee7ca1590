import { Option, type Command } from "commander";
import { parse } from "csv-parse/sync";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";

export type Goal = "MIN" | "MAX" | "SAT";

export interface Instance {
  /** Unique in its suite. */
  readonly name: string;
  /** The model, then its data. */
  readonly files: readonly string[];
  /** Every third instance, to be kept out of tuning. */
  readonly isHeldOut: boolean;
  readonly goal?: Goal;
  readonly status?: "OPTIMAL" | "BEST_KNOWN" | "SAT" | "UNSAT";
  readonly objective?: number;
}

type Listing = Omit<Instance, "name" | "isHeldOut">;

export const PARTS = ["all", "tuning", "held-out"] as const;
export type Part = (typeof PARTS)[number];

export interface Selection {
  readonly part: Part;
  readonly only?: string;
}

function readListings(csvPath: string): Listing[] {
  const rows: Record<string, string>[] = parse(readFileSync(csvPath), {
    columns: true,
    bom: true,
    skip_empty_lines: true,
  });
  return rows.map(({ model, data, goal, status, objective }, index) => {
    if (!model) throw new Error(`${csvPath}: row ${index + 1} has no model`);
    return {
      files: [model, data].filter(Boolean).map((file) => resolve(dirname(csvPath), file)),
      goal: (goal || undefined) as Listing["goal"],
      status: (status || undefined) as Listing["status"],
      objective: objective ? Number(objective) : undefined,
    };
  });
}

/** Each model once per data file beside it, or once if there is none. */
function findListings(folder: string): Listing[] {
  const paths = readdirSync(folder)
    .sort()
    .map((name) => resolve(folder, name));
  const data = paths.filter((path) => /\.(dzn|json)$/.test(path));
  return paths.flatMap((path) => {
    if (statSync(path).isDirectory()) return findListings(path);
    if (!path.endsWith(".mzn")) return [];
    return data.length > 0 ? data.map((file) => ({ files: [path, file] })) : [{ files: [path] }];
  });
}

/** Reads a `suite.csv`, a folder that has one, or any folder of models. */
function readSuite(path: string): Instance[] {
  const isFolder = statSync(path).isDirectory();
  const csvPath = isFolder ? join(path, "suite.csv") : path;
  const listings = existsSync(csvPath) ? readListings(csvPath) : findListings(path);
  const folders = listings.map(({ files }) => relative(dirname(csvPath), dirname(files[0])));
  return listings.map((listing, index) => {
    const folder = folders[index];
    const isAlone = folder !== "" && folders.indexOf(folder) === folders.lastIndexOf(folder);
    const name = isAlone ? folder : join(folder, listing.files.map((file) => basename(file)).join("+"));
    return { name, isHeldOut: index % 3 === 2, ...listing };
  });
}

export function isInPart({ isHeldOut }: Instance, part: Part): boolean {
  return part === "all" || isHeldOut === (part === "held-out");
}

/** Adds the suite argument, and the options that make a `Selection`. */
export function takesSuite(command: Command): Command {
  return command
    .argument("<suite>", "a suite.csv, or a folder of models and data")
    .option("--only <pattern>", "only instances whose name matches this regular expression")
    .addOption(new Option("--part <part>", "every third instance is held out").choices(PARTS).default("all"));
}

export function selectInstances(path: string, { part, only = "" }: Selection): Instance[] {
  const pattern = new RegExp(only);
  const instances = readSuite(path).filter(
    (instance) => isInPart(instance, part) && pattern.test(instance.name),
  );
  if (instances.length === 0) throw new Error(`no instance of ${path} is selected`);
  return instances;
}
