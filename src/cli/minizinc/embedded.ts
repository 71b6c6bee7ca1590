import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { Writable } from "node:stream";
import { type Compiled, LIBRARY } from "../../minizinc/compile.js";
import { JOB_FOLDER } from "../../minizinc/embedded.js";
import { readFolder } from "../../minizinc/node/library.js";
import { withShownInterpolations } from "../../minizinc/rewriting/interpolation.js";
import { bundlePath, LIBRARY_FOLDER } from "../installation.js";
import { compilerArguments } from "../model-flags.js";
import { solveFlatZinc, type RunContext } from "../solve.js";
import { whenAborted } from "../stopping.js";
import type { HostRequest } from "./host.js";
import type { Sources } from "./sources.js";
import { type Formatter, printUnknown, type Toolchain } from "./toolchain.js";

/** The embedded MiniZinc reads nothing until its input buffer is full, so blank lines follow every write. */
const PADDING = `${" ".repeat(4096)}\n`;

/** The process that runs host.ts. */
class Host {
  private readonly child: ChildProcess;
  private readonly exitCode: Promise<number>;

  constructor(
    output: Writable | undefined,
    private readonly jsonStream = false,
  ) {
    const printed = output ? "pipe" : "ignore";
    this.child = fork(bundlePath("minizinc-host"), {
      serialization: "advanced",
      stdio: ["pipe", printed, printed, "ipc"],
    });
    process.once("exit", () => this.kill());
    if (output) this.child.stdout?.pipe(output, { end: false });
    this.child.stderr?.pipe(process.stderr, { end: false });
    this.exitCode = once(this.child, "close").then(([code]) => (code === 0 ? 0 : 1));
  }

  compile(sources: Sources, args: readonly string[], stop: AbortSignal): Promise<Compiled | undefined> {
    const files = { ...sources.copies, ...readFolder(LIBRARY_FOLDER, LIBRARY) };
    this.send({
      sources: { args: [...args, ...sources.copyArguments(JOB_FOLDER)], files },
      jsonStream: this.jsonStream,
    });
    return new Promise((resolve) => {
      this.child.once("message", resolve);
      whenAborted(stop, () => resolve(undefined));
      void this.exitCode.then(() => resolve(undefined));
    });
  }

  format(outputModel: string, isOptimisation?: boolean): Formatter {
    this.send({ outputModel, isOptimisation, jsonStream: this.jsonStream });
    // If the host fails, it says why.
    const stdin = this.child.stdin!.on("error", () => {});
    const input = new Writable({
      write(chunk: Buffer, _, done) {
        stdin.write(chunk + PADDING);
        if (stdin.writableLength === 0) done();
        else stdin.write("", () => done());
      },
      final: (done) => void stdin.end(() => done()),
    });
    return { input, exitCode: this.exitCode };
  }

  kill(): void {
    this.child.kill("SIGKILL");
  }

  private send(request: HostRequest): void {
    this.child.send(request, () => {});
  }
}

/** Does the driver's work. */
async function solve(sources: Sources, context: RunContext): Promise<number> {
  const { settings, stop, output } = context;
  const host = new Host(output, settings.jsonStream);
  // The rewriting shows in the excerpt of an error, so it is done only where it can matter.
  const hasEnums = [...sources.modelTexts().values()].some((text) => /\benum\b/.test(text));
  const shown = hasEnums ? sources.rewritten(withShownInterpolations) : sources;
  const compiled = await host.compile(shown, compilerArguments(settings), stop);
  if (compiled === undefined) {
    if (stop.aborted) printUnknown(context);
    return stop.aborted ? 0 : 1;
  }
  const formatter = host.format(compiled.outputModel, !compiled.flatZinc.trimEnd().endsWith("satisfy;"));
  const input = { name: sources.model, content: Promise.resolve(Buffer.from(compiled.flatZinc)) };
  const solved = solveFlatZinc(input, { ...context, output: formatter.input });
  const exitCode = await Promise.race([solved, formatter.exitCode.then(() => 1)]);
  formatter.input.end();
  return Math.max(exitCode, await formatter.exitCode);
}

/** The WebAssembly MiniZinc that is installed with this package. */
export const embeddedToolchain: Toolchain = {
  kind: "embedded",
  solve,
  compile: (sources, args, stop, output) => new Host(output).compile(sources, args, stop),
  format: (outputModel, output) => Promise.resolve(new Host(output).format(outputModel)),
};
