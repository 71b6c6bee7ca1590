import type { ResultPromise } from "execa";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Readable, Transform, type Writable } from "node:stream";
import { finished } from "node:stream/promises";
import { InputError } from "../../kernel/errors.js";
import type { Compiled } from "../../minizinc/compile.js";
import type { Fault } from "../../minizinc/origins.js";
import { callerVariable } from "../caller.js";
import { scratchFolder } from "../files.js";
import { toArguments } from "../flags.js";
import { commandWords } from "../installation.js";
import { compilerArguments } from "../model-flags.js";
import { solverConfiguration } from "../register.js";
import type { RunContext } from "../solve.js";
import { whenAborted } from "../stopping.js";
import { type Sources, withOriginalPaths } from "./sources.js";
import { type Formatter, printUnknown, type Toolchain } from "./toolchain.js";

/**
 * How long MiniZinc may take to stop by itself. It keeps its time limit, except in parts of compiling. On
 * Windows it also hears Ctrl-C for itself, and any signal from here is a forced kill that loses the best solution.
 */
function patience(hasTimedOut: boolean): number {
  if (process.platform === "win32") return 3000;
  return hasTimedOut ? 500 : 0;
}

const DRIVER_OPTIONS = { stdin: "ignore", buffer: false, reject: false } as const;
type Driver = ResultPromise<typeof DRIVER_OPTIONS>;

/** Passes on whole lines, with the paths of the copies under `root` changed back. */
function namingOriginals(root: string): Transform {
  let rest = Buffer.alloc(0);
  const restored = (bytes: Buffer): string => withOriginalPaths(bytes.toString(), root);
  return new Transform({
    transform(chunk: Buffer, _, done) {
      const bytes = Buffer.concat([rest, chunk]);
      const end = bytes.lastIndexOf("\n") + 1;
      rest = bytes.subarray(end);
      done(null, restored(bytes.subarray(0, end)));
    },
    flush: (done) => done(null, restored(rest)),
  });
}

interface Invocation {
  readonly args: readonly string[];
  readonly output: Writable | undefined;
  readonly env?: Record<string, string>;
}

/** The MiniZinc that is installed on this machine. */
export class NativeToolchain implements Toolchain {
  readonly kind = "native";
  private readonly folder = scratchFolder();

  constructor(private readonly executable: string) {}

  async solve(sources: Sources, context: RunContext): Promise<number> {
    const { settings, stop, output, isWatched, onFault } = context;
    if (stop.aborted) return (printUnknown(context), 0);
    const { timeLimit = 0 } = settings;
    const timeLeft = (): number => Math.min(Math.ceil(timeLimit - performance.now()), 2 ** 31 - 2000);
    const trace = settings.trace && settings.trace !== "-" ? resolve(settings.trace) : settings.trace;
    const faultFile = join(this.folder, "fault.json");
    const { driver, relayed } = await this.start(sources, {
      args: [
        ...toArguments({ ...settings, trace, timeLimit: undefined, verbose: false }),
        ...(timeLimit > 0 ? ["--time-limit", String(Math.max(1, timeLeft()))] : []),
        ...(settings.verbose ? ["--verbose-solving"] : []),
        ...(settings.jsonStream ? ["--json-stream"] : []),
        ...compilerArguments(settings),
      ],
      output,
      env: callerVariable({ isWatched, faultFile }),
    });
    let hasPrinted = false;
    driver.stdout.once("data", () => (hasPrinted = true));
    // Node sends a signal for a process that failed to start to our own process group.
    const interrupt = (): unknown => driver.pid !== undefined && driver.kill("SIGINT");
    whenAborted(stop, () => setTimeout(interrupt, patience(timeLimit > 0 && timeLeft() <= 0)));
    const { exitCode, originalMessage } = await driver;
    if (driver.pid === undefined) throw new InputError(`cannot run ${this.executable}: ${originalMessage}`);
    await relayed;
    if (existsSync(faultFile)) onFault?.(JSON.parse(readFileSync(faultFile, "utf8")) as Fault);
    if (!stop.aborted) return exitCode ?? 1;
    // Interrupted while compiling, MiniZinc says nothing.
    if (!hasPrinted) printUnknown(context);
    return exitCode ?? 0;
  }

  async compile(
    sources: Sources,
    args: readonly string[],
    stop: AbortSignal,
    output?: Writable,
  ): Promise<Compiled | undefined> {
    const [fzn, ozn] = ["model.fzn", "model.ozn"].map((name) => join(this.folder, name));
    const { driver, relayed } = await this.start(sources, {
      args: ["-c", "--fzn", fzn, "--ozn", ozn, ...args],
      output,
    });
    if (driver.pid !== undefined) whenAborted(stop, () => driver.kill());
    const { exitCode } = await driver;
    await relayed;
    if (exitCode !== 0) return undefined;
    return { flatZinc: readFileSync(fzn, "utf8"), outputModel: readFileSync(ozn, "utf8") };
  }

  async format(outputModel: string, output: Writable): Promise<Formatter> {
    const { execa } = await import("execa");
    const ozn = join(this.folder, "model.ozn");
    writeFileSync(ozn, outputModel);
    const formatter = execa(this.executable, ["--ozn-file", ozn], {
      stderr: "inherit",
      buffer: false,
      reject: false,
    });
    formatter.stdout.pipe(output, { end: false });
    return { input: formatter.stdin, exitCode: formatter.then(({ exitCode }) => exitCode ?? 1) };
  }

  /** `relayed` resolves when all that the process printed has been passed on. */
  private async start(
    sources: Sources,
    { args, output, env }: Invocation,
  ): Promise<{ driver: Driver; relayed?: Promise<unknown> }> {
    const { execa } = await import("execa");
    const { folder } = this;
    const configuration = join(folder, "cpgroups.msc");
    // No launcher script is written here, because a temporary folder may forbid running one.
    writeFileSync(configuration, solverConfiguration(commandWords()));
    if (sources.needsCopies) sources.writeCopies(folder);
    const files = sources.needsCopies
      ? sources.copyArguments(folder)
      : sources.files.map((file) => resolve(file));
    // Only what the model includes is copied, and a library may include more from these.
    files.push(...sources.searchFolders.flatMap((searched) => ["-I", resolve(searched)]));
    const driver = execa(this.executable, ["--solver", configuration, ...args, ...files], {
      ...DRIVER_OPTIONS,
      env,
      // MiniZinc warns of a file that has the name of another in its working folder, as each copy does.
      cwd: sources.needsCopies ? folder : undefined,
    });
    const relay = (from: Readable, to: Writable): Promise<void> => {
      const text = sources.needsCopies ? from.pipe(namingOriginals(folder)) : from;
      text.pipe(to, { end: false });
      return finished(text).catch(() => {});
    };
    const relayed =
      output && Promise.all([relay(driver.stdout, output), relay(driver.stderr, process.stderr)]);
    return { driver, relayed };
  }
}
