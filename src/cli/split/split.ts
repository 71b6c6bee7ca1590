import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { setImmediate as turn } from "node:timers/promises";
import { InputError } from "../../kernel/errors.js";
import { faultIn } from "../../minizinc/origins.js";
import type { Model } from "../../model/model.js";
import type { Splitter } from "../../solver/split/splitter.js";
import type { Failure } from "../../solver/threads/failure.js";
import { describeFailure } from "../diagnostics.js";
import { isModelFile, readWholeFile } from "../files.js";
import { threadCount } from "../flags.js";
import { openInput } from "../input.js";
import { bundlePath } from "../installation.js";
import { findToolchain, reportFault } from "../minizinc/solve.js";
import { Sources } from "../minizinc/sources.js";
import type { Toolchain } from "../minizinc/toolchain.js";
import { compilerArguments } from "../model-flags.js";
import { shellWord } from "../shell.js";
import { jobOptions, type RunContext } from "../solve.js";
import { whenAborted } from "../stopping.js";
import { type Finish, processorSeconds, sha256, SplitFolder } from "./folder.js";
import { jobScript } from "./job-script.js";
import { loadSolver, type Solver } from "./load-solver.js";

/**
 * With no time limit, the search before cutting makes this much effort, which takes a second or two. Cuts made for
 * a poor objective are useless, so it goes on while the last third of its effort has brought an improvement.
 */
const SEARCH_WORK = 4e6;
const STALL_FACTOR = 1.5;
const LONGEST_SEARCH_MILLISECONDS = 30_000;
const SLICE_MILLISECONDS = 20;

interface FlatModel {
  readonly flatZinc: Uint8Array;
  readonly outputModel?: string;
  readonly compiler?: Toolchain["kind"];
  /** Reports a fault in the input at its place in what the user wrote. */
  blame(failure: Failure): Promise<unknown> | unknown;
}

interface Outcome extends Pick<Finish, "warnings" | "isUnbounded"> {
  readonly cubes: Splitter["cubes"];
  readonly best: { readonly objective: number; readonly text: string } | undefined;
}

/** Undefined if it was stopped, or MiniZinc failed and has said why. */
async function flatten(files: readonly string[], context: RunContext): Promise<FlatModel | undefined> {
  const { settings, stop } = context;
  if (!files.some(isModelFile)) {
    const { name, content } = openInput(files[0]);
    const stopped = new Promise<undefined>((resolve) => whenAborted(stop, () => resolve(undefined)));
    const flatZinc =
      typeof content === "string" ? readWholeFile(content) : await Promise.race([content, stopped]);
    return flatZinc && { flatZinc, blame: (failure) => process.stderr.write(describeFailure(failure, name)) };
  }
  const sources = new Sources(files, settings.searchDir ?? []);
  const toolchain = findToolchain();
  const compiled = await toolchain.compile(sources, compilerArguments(settings), stop, process.stderr);
  return (
    compiled && {
      flatZinc: Buffer.from(compiled.flatZinc),
      outputModel: compiled.outputModel,
      compiler: toolchain.kind,
      blame: ({ message, place }) =>
        reportFault(faultIn(compiled.flatZinc, message, place), sources, toolchain, context),
    }
  );
}

/** Searches, then cuts. A signal ends both early, and leaves fewer cubes. */
async function searchAndCut(
  solver: Solver,
  model: Model,
  count: number,
  { settings, stop }: RunContext,
): Promise<Outcome> {
  const warnings = new Set<string>();
  const enumerate = Boolean(settings.allSolutions) && model.objective === undefined;
  const splitter = new solver.Splitter(model, {
    ...jobOptions(settings),
    enumerate,
    warn: (message) => warnings.add(message),
  });
  let best: Outcome["best"];
  let work = SEARCH_WORK;
  async function advanceWhile(isWanted: () => boolean): Promise<void> {
    for (let outcome; outcome !== "done" && !stop.aborted && isWanted(); await turn()) {
      outcome = splitter.advance(SLICE_MILLISECONDS);
      const { objective = 0, values } = splitter.solver;
      if (outcome !== "solution") continue;
      best = { objective, text: solver.valuesText(model, values) };
      work = Math.max(work, STALL_FACTOR * splitter.solver.work);
    }
  }
  const { timeLimit } = settings;
  const patience = performance.now() + LONGEST_SEARCH_MILLISECONDS;
  await advanceWhile(() =>
    timeLimit ? performance.now() < timeLimit : splitter.solver.work < work && performance.now() < patience,
  );
  if (!splitter.isDone) splitter.beginCutting(count);
  await advanceWhile(() => true);
  return { cubes: splitter.cubes, best, warnings: [...warnings], isUnbounded: splitter.solver.isUnbounded };
}

/** A node then needs nothing but Node, and every part runs the same build. */
function copySolver(folder: SplitFolder): void {
  const bundles = (["fzn-cpg", "boot", "worker", "splitter"] as const).map(bundlePath);
  for (const path of [...bundles, `${bundlePath("worker")}.cache`].filter((path) => existsSync(path))) {
    folder.write(`solver/${basename(path)}`, readWholeFile(path));
  }
}

function describeSplit(path: string, cubes: number, parts: number): string {
  const [join, script] = [`fzn-cpg --join ${shellWord(path)}`, shellWord(`${path}/job.sh`)];
  if (cubes === 0) return `The model was solved before it was cut. For the result: ${join}\n`;
  const empty = cubes < parts ? `, of which the last ${parts - cubes} are empty` : "";
  return `Wrote ${parts} parts${empty}. Run them with: sbatch ${script}\nThen: ${join}\n`;
}

/** `--split`. The time limit is that of the search before cutting, so `stop` must not abort at it. */
export async function split(
  parts: number,
  path: string,
  files: readonly string[],
  context: RunContext,
): Promise<number> {
  const { settings, output } = context;
  const folder = SplitFolder.create(path);
  const flat = await flatten(files, context);
  if (flat === undefined && context.stop.aborted) throw new InputError("stopped before the model was read");
  if (flat === undefined) return 1;
  const solver = loadSolver();
  let model: Model, outcome: Outcome;
  try {
    model = solver.readModel(flat.flatZinc);
    outcome = await searchAndCut(solver, model, parts, context);
  } catch (error) {
    const failure = solver.toFailure(error);
    if (failure.kind === "input") await flat.blame(failure);
    else process.stderr.write(describeFailure(failure));
    return 1;
  }
  const { flatZinc, outputModel, compiler } = flat;
  const { cubes, best, warnings, isUnbounded } = outcome;
  const threads = threadCount(settings);
  folder.write("model.fzn", flatZinc);
  if (outputModel !== undefined) folder.write("model.ozn", outputModel);
  copySolver(folder);
  const nodeArguments = '-- "$folder/solver/fzn-cpg.cjs" --part "$SLURM_ARRAY_TASK_ID" -- "$folder"';
  const tasks = Math.max(1, cubes.length);
  folder.write(
    "job.sh",
    jobScript({ name: "cpgroups", tasks, threads, folder: resolve(path), nodeArguments }),
    0o777,
  );
  const restsOn = best ? [folder.writeSolutions(0, best.objective, [best.text]).name] : [];
  folder.writeManifest({
    hashes: {
      "model.fzn": sha256(flatZinc),
      "model.ozn": outputModel === undefined ? undefined : sha256(outputModel),
    },
    compiler,
    goal: model.objective?.direction ?? "satisfy",
    all: Boolean(settings.allSolutions),
    options: jobOptions(settings),
    threads,
    parts,
    cubes,
    search: { restsOn, isUnbounded, warnings, seconds: processorSeconds() },
  });
  output.write(describeSplit(path, cubes.length, parts));
  return 0;
}
