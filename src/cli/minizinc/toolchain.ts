import type { Writable } from "node:stream";
import { STATUS_LINES } from "../../flatzinc/protocol.js";
import type { Compiled } from "../../minizinc/compile.js";
import type { RunContext } from "../solve.js";
import type { Sources } from "./sources.js";

/** Takes the solver's output, and prints it as the model's output item says. */
export interface Formatter {
  readonly input: Writable;
  /** Resolves once `input` has ended and all is printed, or on a failure, which the formatter reports. */
  readonly exitCode: Promise<number>;
}

/** One MiniZinc: the one on PATH, or the embedded one. */
export interface Toolchain {
  readonly kind: "native" | "embedded";
  /** Compiles and solves. Resolves to the exit code. */
  solve(sources: Sources, context: RunContext): Promise<number>;
  /** Resolves to undefined if it was stopped or failed. MiniZinc's messages are printed if there is an `output`. */
  compile(
    sources: Sources,
    args: readonly string[],
    stop: AbortSignal,
    output?: Writable,
  ): Promise<Compiled | undefined>;
  format(outputModel: string, output: Writable): Promise<Formatter>;
}

/** What MiniZinc would print for a run that was stopped while it compiled. */
export function printUnknown({ settings, output, isWatched }: RunContext): void {
  if (isWatched) process.stderr.write("Stopped while the model was being compiled.\n");
  output.write(settings.jsonStream ? '{"type": "status", "status": "UNKNOWN"}\n' : STATUS_LINES.unknown);
}
