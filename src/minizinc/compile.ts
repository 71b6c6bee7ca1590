// The two things that the embedded MiniZinc does for this solver: compile a model, and format its solutions.
import type { EmbeddedMiniZinc, MiniZincJob, MiniZincMessage, MiniZincResult } from "./embedded.js";

/** The folder of a job in which `compile` expects the files of our `mznlib`. */
export const LIBRARY = "mznlib";

const CONFIGURATION = JSON.stringify({
  id: "org.cpgroups.cpgroups",
  name: "cpgroups",
  version: "0",
  executable: "none",
  mznlib: `./${LIBRARY}`,
});

export interface Compiled {
  readonly flatZinc: string;
  /** The output model, which turns the solver's assignments into the model's own output. */
  readonly outputModel: string;
}

export interface Compilation {
  /** Undefined if it failed. */
  readonly compiled: Compiled | undefined;
  /** Errors, warnings and traces, each with its place. */
  readonly messages: readonly MiniZincMessage[];
  readonly result: MiniZincResult;
}

/** `args` name the model and its data, and `files` hold them and the library. */
export function compilationJob({ args, files }: MiniZincJob): MiniZincJob {
  return {
    args: ["-c", "--solver", "cpgroups.msc", "--fzn", "model.fzn", "--ozn", "model.ozn", ...args],
    files: { ...files, "cpgroups.msc": CONFIGURATION },
    outputFiles: ["model.fzn", "model.ozn"],
  };
}

/** Takes the same as `compilationJob`. */
export async function compile(minizinc: EmbeddedMiniZinc, sources: MiniZincJob): Promise<Compilation> {
  // An output item suits the JSON stream only if it was compiled for it.
  const messages: MiniZincMessage[] = [];
  const result = await minizinc.run(compilationJob(sources), (message) => messages.push(message));
  const { "model.fzn": flatZinc, "model.ozn": outputModel } = result.outputFiles;
  const compiled =
    result.code === 0 ? { flatZinc: flatZinc ?? "", outputModel: outputModel ?? "" } : undefined;
  return { compiled, messages, result };
}

/** The job that formats the FlatZinc solutions on its standard input. */
export function formattingJob(outputModel: string, args: readonly string[] = []): MiniZincJob {
  return { args: ["--ozn-file", "model.ozn", ...args], files: { "model.ozn": outputModel } };
}
