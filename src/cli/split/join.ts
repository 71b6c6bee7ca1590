import type { Writable } from "node:stream";
import { setImmediate as turn } from "node:timers/promises";
import { formatStatistics, SOLUTION_END, STATUS_LINES } from "../../flatzinc/protocol.js";
import { embeddedToolchain } from "../minizinc/embedded.js";
import { findToolchain } from "../minizinc/solve.js";
import type { RunContext } from "../solve.js";
import { compareObjectives, type Manifest, type SolutionFile, SplitFolder } from "./folder.js";
import { asRanges } from "./job-script.js";
import { loadSolver } from "./load-solver.js";

/** Reads the solutions in a file, checks each against the model, and gives them as they are printed. */
function solutionReader(folder: SplitFolder, manifest: Manifest): (file: SolutionFile) => string[] {
  const { readModel, findViolation, formatSolution, valueOf } = loadSolver();
  const model = readModel(folder.readModelFile("model.fzn", manifest));
  return (file) =>
    folder.readSolutions(file).map((text) => {
      const values = Float64Array.from(text === "" ? [] : text.split(","), Number);
      let fault = findViolation(model, values);
      if (valueOf(model.objective?.term ?? 0, values) !== file.objective)
        fault ??= "it has another objective";
      if (fault !== undefined) throw folder.refusal(file.name, `holds a wrong solution: ${fault}`);
      return formatSolution(model, values) + SOLUTION_END;
    });
}

/** Every solution once. Parts are disjoint, but two attempts at one part find the same solutions. */
function* allSolutions(files: SolutionFile[], read: (file: SolutionFile) => string[]): Generator<string[]> {
  const seen = new Set<string>();
  for (const [i, file] of files.sort((a, b) => a.part - b.part).entries()) {
    if (file.part !== files[i - 1]?.part) seen.clear();
    yield read(file).filter((text) => !seen.has(text) && seen.add(text));
  }
}

/** One solution for each objective, from the worst to the best. It sorts `files` likewise. */
function improvements(
  files: SolutionFile[],
  read: (file: SolutionFile) => string[],
  { goal }: Manifest,
): string[] {
  files.sort((a, b) => compareObjectives(goal, b.objective, a.objective));
  return [...new Map(files.map((file) => [file.objective, read(file)[0]])).values()];
}

async function print(
  folder: SplitFolder,
  manifest: Manifest,
  output: Writable,
  { settings, stop }: RunContext,
): Promise<void> {
  const { goal, all, cubes, search } = manifest;
  // A part writes its solutions before its record, so they are read in the other order. A network file system may
  // still list them late, and a record counts only once all that it rests on is listed.
  const written = [search, ...cubes.map((_, i) => folder.readFinish(i + 1))];
  const files = folder.solutionFiles();
  const listed = new Set(files.map(({ name }) => name));
  const records = written.map((record) =>
    record?.restsOn.every((name) => listed.has(name)) ? record : undefined,
  );
  if (records[0] === undefined) throw folder.refusal(search.restsOn[0], "is missing");
  const read = solutionReader(folder, manifest);
  const isEnumeration = all && goal === "satisfy";
  const showsAll = all || settings.allSolutions || settings.intermediate;
  let count = 0;
  for (const texts of isEnumeration
    ? allSolutions(files, read)
    : [improvements(files, read, manifest).slice(showsAll ? 0 : -1)]) {
    count += texts.length;
    await new Promise((written) => output.write(texts.join(""), written));
    await turn();
    if (stop.aborted) return;
  }
  const finished = records.filter((record) => record !== undefined);
  const missing = [...records.keys()].filter((part) => records[part] === undefined);
  const isSatisfied = goal === "satisfy" && !all && count > 0;
  if (finished.some(({ isUnbounded }) => isUnbounded)) output.write(STATUS_LINES.unbounded);
  else if (count === 0)
    output.write(missing.length === 0 ? STATUS_LINES.unsatisfiable : STATUS_LINES.unknown);
  else if (missing.length === 0 && !isSatisfied) output.write(STATUS_LINES.complete);
  if (settings.statistics) {
    const seconds = finished.map((record) => record.seconds);
    const solveTime = seconds.reduce((total, time) => total + time);
    output.write(
      formatStatistics({
        nSolutions: count,
        ...(goal !== "satisfy" && count > 0 && { objective: files.at(-1)!.objective }),
        parts: cubes.length,
        finishedParts: finished.length - 1,
        solveTime,
        longestPartTime: Math.max(0, ...seconds.slice(1)),
      }),
    );
  }
  for (const message of new Set(finished.flatMap(({ warnings }) => warnings)))
    process.stderr.write(`Warning: ${message}\n`);
  if (missing.length > 0 && !isSatisfied) process.stderr.write(`Parts not finished: ${asRanges(missing)}\n`);
}

/** `--join`. Resolves to the exit code. */
export async function join(path: string, context: RunContext): Promise<number> {
  const { folder, manifest } = SplitFolder.open(path);
  if (manifest.compiler === undefined) return print(folder, manifest, context.output, context).then(() => 0);
  // An installed MiniZinc may be too old to read what the embedded one wrote.
  const toolchain = manifest.compiler === "embedded" ? embeddedToolchain : findToolchain();
  const formatter = await toolchain.format(
    folder.readModelFile("model.ozn", manifest).toString(),
    context.output,
  );
  try {
    await print(folder, manifest, formatter.input, context);
  } finally {
    formatter.input.end();
    await formatter.exitCode;
  }
  return formatter.exitCode;
}
