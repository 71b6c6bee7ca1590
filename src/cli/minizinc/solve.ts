import { InputError } from "../../kernel/errors.js";
import type { RunContext } from "../solve.js";
import { solveEmbedded } from "./solve-embedded.js";
import { solveNative } from "./solve-native.js";
import { needsTidying } from "./sources.js";

/** Compiles and solves a model with its data files and its `-D` data. Resolves to the exit code. */
export async function solveMiniZinc(
  files: readonly string[],
  data: readonly string[],
  context: RunContext,
): Promise<number> {
  const stranger = files.find((file) => !/\.(mzn|dzn|json)$/.test(file));
  if (stranger !== undefined) throw new InputError(`${stranger} is not a .mzn, .dzn or .json file`);
  const dataArguments = data.flatMap((text) => ["-D", text]);
  // Only the embedded MiniZinc reads copies of the files.
  if (needsTidying(files)) return solveEmbedded(files, dataArguments, context);
  return (await solveNative(files, dataArguments, context)) ?? solveEmbedded(files, dataArguments, context);
}
