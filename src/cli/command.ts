import { Command, CommanderError } from "commander";
import { accessSync, constants } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Writable } from "node:stream";
import { callerContext } from "./caller.js";
import { firstModelFlag, modelOptions, type ModelSettings } from "./model-flags.js";
import { InputError } from "../kernel/errors.js";
import { describeFailure } from "./diagnostics.js";
import { toFailure } from "../solver/threads/failure.js";
import { fileError, isModelFile, openOutputFile } from "./files.js";
import { DEFAULT_TRACE_LIMIT, solverOptions, type Settings } from "./flags.js";
import { openInput } from "./input.js";
import { VERSION } from "./installation.js";
import { register } from "./register.js";
import { solveFlatZinc } from "./solve.js";
import { splitOptions, type SplitSettings } from "./split/flags.js";
import { withTimeLimit } from "./stopping.js";

interface CommandOptions extends Settings, ModelSettings, SplitSettings {
  readonly register?: string | true;
  readonly outputToFile?: string;
}

const EXAMPLES = `
Examples:
  fzn-cpg model.fzn                     the first solution, or the best
  fzn-cpg -a model.fzn                  all solutions
  fzn-cpg -f -p 4 -t 1m model.fzn       free search on 4 threads for a minute
  fzn-cpg model.mzn data.dzn            compile with MiniZinc, then solve
  fzn-cpg model.mzn -D "n = 8"          the same, with data given here
  fzn-cpg --trace trace.html model.mzn  a page to step through propagation
  fzn-cpg -f --split 64 DIR model.mzn   then: sbatch DIR/job.sh, and fzn-cpg --join DIR
  fzn-cpg --register                    then: minizinc --solver cpgroups model.mzn`;

function createCommand(): Command {
  const command = new Command("fzn-cpg")
    .description("Solve a FlatZinc or MiniZinc model.")
    .argument("[files...]", "a FlatZinc file (- for standard input), or a .mzn model and its data files");
  for (const option of solverOptions()) command.addOption(option);
  for (const option of modelOptions()) command.addOption(option.helpGroup("For a .mzn model:"));
  for (const option of splitOptions()) command.addOption(option.helpGroup("On a cluster:"));
  return command
    .option("-o, --output-to-file <file>", "write the solutions to this file")
    .option("--register [folder]", "write cpgroups.msc, by default where MiniZinc looks for solvers")
    .version(VERSION, "--version")
    .addHelpText("after", EXAMPLES)
    .showHelpAfterError("Try fzn-cpg --help.")
    .exitOverride();
}

/** A page that cannot be written is better reported before the model is compiled and read. */
function checkTraceFlags({ trace, traceLimit }: Settings): void {
  if (!trace && (traceLimit ?? DEFAULT_TRACE_LIMIT) !== DEFAULT_TRACE_LIMIT) {
    process.stderr.write("Warning: --trace-limit has no effect without --trace\n");
  }
  if (!trace || trace === "-") return;
  try {
    accessSync(dirname(trace), constants.W_OK);
  } catch (error) {
    throw fileError(`write ${trace}`, error);
  }
}

/** A forgotten value must not overwrite the model that follows the flag. */
function openOutput(path: string | undefined, inputs: readonly string[]): Writable {
  if (path === undefined || path === "-") return process.stdout;
  if (/\.(mzn|fzn)$/i.test(path) || inputs.some((input) => resolve(input) === resolve(path))) {
    throw new InputError(`-o would overwrite ${path}; name a file that is not a model or its data`);
  }
  return openOutputFile(path).on("error", endOnOutputError);
}

function checkFlatZincArguments(files: readonly string[], settings: ModelSettings): void {
  const flag = firstModelFlag(settings);
  if (flag !== undefined) throw new InputError(`${flag} needs a .mzn model`);
  if (files.length > 1 || files.some((file) => /\.dzn$/i.test(file))) {
    throw new InputError("give one FlatZinc file; data files need a .mzn model");
  }
}

async function dispatch(command: Command, interruption: AbortSignal): Promise<number> {
  const settings = command.opts<CommandOptions>();
  const files = [...command.args, ...(settings.data ?? [])];
  if (settings.register !== undefined) {
    if (files.length > 0) throw new InputError("--register takes no model");
    const path = register(settings.register === true ? undefined : settings.register);
    process.stdout.write(`Wrote ${path}\n`);
    return 0;
  }
  const { split, part, join } = settings;
  const usesFolder = split !== undefined || part !== undefined || join !== undefined;
  const folder = usesFolder ? (files.shift() ?? command.error("error: no folder was given")) : "";
  const takesModel = part === undefined && !join;
  if (takesModel && files.length === 0) command.error("error: no model was given");
  if (!takesModel && files.length > 0)
    throw new InputError("--part and --join take only the folder of a split");
  checkTraceFlags(settings);
  const isMiniZinc = files.some(isModelFile);
  if (!isMiniZinc) checkFlatZincArguments(files, settings);
  const context = {
    settings,
    stop: withTimeLimit(interruption, split === undefined ? settings.timeLimit : 0),
    output: openOutput(settings.outputToFile, files),
    ...callerContext(),
  };
  if (split !== undefined) return (await import("./split/split.js")).split(split, folder, files, context);
  if (part !== undefined) return (await import("./split/part.js")).solvePart(part, folder, context);
  if (join) return (await import("./split/join.js")).join(folder, context);
  if (!isMiniZinc) return solveFlatZinc(openInput(files[0]), context);
  return (await import("./minizinc/solve.js")).solveMiniZinc(files, context);
}

/** A reader that has had enough, such as `head`, is no fault. */
function endOnOutputError(error: NodeJS.ErrnoException): void {
  if (error.code === "EPIPE" || error.code === "ECONNRESET") process.exit(0);
  process.stderr.write(describeFailure(toFailure(fileError("write the output", error))));
  process.exit(1);
}

function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) =>
    stream.writableLength > 0 ? stream.write("", resolve) : resolve(undefined),
  );
}

/** Does what the arguments ask. Resolves to the exit code once all output is written. */
export async function runCommand(args: readonly string[], interruption: AbortSignal): Promise<number> {
  process.stdout.prependListener("error", endOnOutputError);
  // Losing the log is no reason to lose the solutions.
  process.stderr.on("error", () => {});
  try {
    return await dispatch(createCommand().parse(args, { from: "user" }), interruption);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    process.stderr.write(describeFailure(toFailure(error)));
    return 1;
  } finally {
    await Promise.all([process.stdout, process.stderr].map(flushed));
  }
}
