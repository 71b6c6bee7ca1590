import { finished } from "node:stream/promises";
import { findMiniZinc } from "../../minizinc/node/path.js";
import { type Fault, originOf } from "../../minizinc/origins.js";
import { describeFailure } from "../diagnostics.js";
import { compilerArguments } from "../model-flags.js";
import type { RunContext } from "../solve.js";
import { embeddedToolchain } from "./embedded.js";
import { explainModel, StatusWatcher } from "./explain.js";
import { NativeToolchain } from "./native.js";
import { Sources } from "./sources.js";
import type { Toolchain } from "./toolchain.js";
import { prepareTrace } from "./trace.js";

/** The MiniZinc on PATH, or else the embedded one. */
export function findToolchain(): Toolchain {
  const executable = findMiniZinc();
  return executable === undefined ? embeddedToolchain : new NativeToolchain(executable);
}

/** Compiles and solves a model with its data files. Resolves to the exit code. */
export async function solveMiniZinc(files: readonly string[], context: RunContext): Promise<number> {
  const written = new Sources(files, context.settings.searchDir ?? []);
  const toolchain = findToolchain();
  const sources = context.settings.trace ? await prepareTrace(written, toolchain, context) : written;
  let fault: Fault | undefined;
  const watcher = context.settings.explain ? new StatusWatcher(context.output) : undefined;
  const exitCode = await toolchain.solve(sources, {
    ...context,
    settings: { ...context.settings, explain: false },
    output: watcher ?? context.output,
    onFault: (found) => (fault = found),
  });
  if (watcher !== undefined) await finished(watcher.end());
  if (watcher?.isUnsatisfiable && exitCode === 0) return explainModel(written, toolchain, context);
  if (fault === undefined) return exitCode;
  await reportFault(fault, sources, toolchain, context);
  return 1;
}

/** Paths make FlatZinc several times larger, so a model is compiled with them only once it has shown a fault. */
export async function reportFault(
  { message, item }: Fault,
  sources: Sources,
  toolchain: Toolchain,
  { settings, stop }: RunContext,
): Promise<void> {
  const args = [...compilerArguments(settings), "--keep-paths"];
  const compiled = item ? await toolchain.compile(sources, args, stop).catch(() => undefined) : undefined;
  const origin = compiled && originOf(item!, compiled.flatZinc, (path) => sources.userPath(path));
  process.stderr.write(
    describeFailure({ kind: "input", message, place: origin?.place }, origin?.file ?? sources.model),
  );
}
