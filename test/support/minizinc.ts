// MiniZinc for tests: the npm package's WebAssembly build, or the `minizinc` on PATH when MINIZINC=native.
import { execa } from "execa";
import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadMiniZinc } from "../../src/minizinc/node/load.js";
import type { EmbeddedMiniZinc, MiniZincJob, MiniZincResult } from "../../src/minizinc/embedded.js";
import { readFolder } from "../../src/minizinc/node/library.js";

export const isNative = process.env.MINIZINC === "native";

const LIBRARY = fileURLToPath(new URL("../../mznlib", import.meta.url));
/** An instance leaks a little with every job. */
const JOBS_PER_INSTANCE = 40;

let instance: EmbeddedMiniZinc | undefined;
let jobsLeft = 0;
let queue: Promise<unknown> = Promise.resolve();
let library: MiniZincJob["files"] | undefined;

async function runEmbedded(job: MiniZincJob) {
  if (instance === undefined || jobsLeft === 0) {
    instance = await loadMiniZinc();
    jobsLeft = JOBS_PER_INSTANCE;
  }
  const result = await instance.run(job);
  jobsLeft = result.code < 0 ? 0 : jobsLeft - 1;
  return result;
}

async function runNative({ args, files, outputFiles = [] }: MiniZincJob): Promise<MiniZincResult> {
  const cwd = await mkdtemp(join(tmpdir(), "cpgroups-"));
  try {
    for (const [name, content] of Object.entries(files)) {
      await mkdir(dirname(join(cwd, name)), { recursive: true });
      await writeFile(join(cwd, name), content);
    }
    const run = await execa("minizinc", args, { cwd, reject: false, stripFinalNewline: false });
    const read = async (name: string) => [name, await readFile(join(cwd, name), "utf8").catch(() => null)];
    return {
      code: run.exitCode ?? -1,
      stdout: run.stdout,
      stderr: run.exitCode === undefined ? String(run.message) : run.stderr,
      outputFiles: Object.fromEntries(await Promise.all(outputFiles.map(read))),
    };
  } finally {
    await rm(cwd, { recursive: true });
  }
}

/** Runs `minizinc` with these arguments in a fresh folder that holds these files. */
export function runMiniZinc(job: MiniZincJob): Promise<MiniZincResult> {
  if (isNative) return runNative(job);
  const result = queue.then(() => runEmbedded(job));
  queue = result.catch(() => {});
  return result;
}

async function runOrThrow(job: MiniZincJob) {
  const result = await runMiniZinc(job);
  if (result.code !== 0) throw new Error(`MiniZinc failed:\n${result.stderr}${result.stdout}`);
  return result;
}

export interface CompileOptions {
  /** Our `mznlib` (the default), or the standard decompositions only. */
  readonly library?: "cpgroups" | "std";
  /** Further arguments, such as `["-D", "n = 3"]`. */
  readonly args?: readonly string[];
}

/** The FlatZinc of a model. Throws MiniZinc's message if it does not compile. */
export async function compile(model: string, { library: name, args = [] }: CompileOptions = {}) {
  const isOurs = name !== "std";
  if (isOurs && !isNative) library ??= readFolder(LIBRARY, "mznlib");
  const mznlib = isOurs ? (isNative ? LIBRARY : "./mznlib") : "";
  const configuration = JSON.stringify({
    id: "org.cpgroups.test",
    name: "test",
    version: "0",
    executable: "none",
    mznlib,
  });
  const { outputFiles } = await runOrThrow({
    args: ["-c", "--solver", "test.msc", "--no-output-ozn", "--fzn", "model.fzn", ...args, "model.mzn"],
    files: { ...(isOurs && library), "test.msc": configuration, "model.mzn": model },
    outputFiles: ["model.fzn"],
  });
  return outputFiles["model.fzn"]!;
}

export interface Answer {
  /** Each solution's text, without the dashes, in the order printed. */
  readonly solutions: string[];
  /** "incomplete" when there are solutions but no status line. */
  readonly status: "complete" | "unsatisfiable" | "unknown" | "incomplete";
}

/** Splits the output of MiniZinc or of a FlatZinc solver. Comments and statistics are dropped. */
export function parseAnswer(output: string): Answer {
  const solutions = output.replace(/^%.*\n/gm, "").split(/^-{10}\n/m);
  const rest = solutions.pop()!;
  if (rest.includes("=====UNSATISFIABLE=====")) return { solutions, status: "unsatisfiable" };
  if (rest.includes("==========")) return { solutions, status: "complete" };
  return { solutions, status: solutions.length > 0 ? "incomplete" : "unknown" };
}

/** The oracle: Gecode on the standard decompositions. Pass `["-a"]` for all solutions. */
export async function solveWithGecode(
  source: string,
  args: readonly string[] = [],
  language: "mzn" | "fzn" = "mzn",
) {
  const file = `model.${language}`;
  const { stdout } = await runOrThrow({
    args: [
      "--solver",
      isNative ? "org.gecode.gecode" : "org.minizinc.gecode_presolver",
      "-G",
      "std",
      ...args,
      file,
    ],
    files: { [file]: source },
  });
  return parseAnswer(stdout);
}
