// `--trace` on a .mzn model.
import { writeFileSync } from "node:fs";
import { namingRewrite } from "../../minizinc/rewriting/names.js";
import { pageHead } from "../../trace/document.js";
import { fileError } from "../files.js";
import { readPageAssets } from "../installation.js";
import { compilerArguments } from "../model-flags.js";
import type { RunContext } from "../solve.js";
import type { Sources } from "./sources.js";
import type { Toolchain } from "./toolchain.js";

/** Resolves to sources that pass on their enum names, or to the same ones if those would not compile. */
export async function prepareTrace(
  sources: Sources,
  toolchain: Toolchain,
  { settings, stop }: RunContext,
): Promise<Sources> {
  if (settings.explain && settings.trace !== "-") writeEmptyPage(settings.trace!);
  if (stop.aborted) return sources;
  const named = sources.rewritten(namingRewrite([...sources.modelTexts().values()]));
  return (await toolchain.compile(named, compilerArguments(settings), stop)) ? named : sources;
}

/** MiniZinc does not run the solver on a model that it refutes itself, and the clash then still needs a page. */
function writeEmptyPage(path: string): void {
  try {
    writeFileSync(path, pageHead(readPageAssets()));
  } catch (error) {
    throw fileError(`write ${path}`, error);
  }
}
