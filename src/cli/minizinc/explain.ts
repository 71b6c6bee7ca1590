// `--explain` on a .mzn model. It is solved as usual, and compiled again with guards only if it has no solution.
import { basename } from "node:path";
import { Writable } from "node:stream";
import { withGuards } from "../../minizinc/rewriting/guards.js";
import { formatExplanation } from "../explanation-output.js";
import { compilerArguments } from "../model-flags.js";
import { type RunContext, solveFlatZinc } from "../solve.js";
import type { Sources } from "./sources.js";
import type { Toolchain } from "./toolchain.js";

const UNSATISFIABLE = /^(=====UNSATISFIABLE=====|\{"type": ?"status", ?"status": ?"UNSATISFIABLE")/m;
/** Longer than either form of that line. */
const OVERLAP = 100;

/** Passes output on, and notices the status line that says there is no solution. */
export class StatusWatcher extends Writable {
  isUnsatisfiable = false;
  private tail = "";

  constructor(private readonly output: Writable) {
    super();
  }

  override _write(chunk: Buffer, _: unknown, done: () => void): void {
    const text = this.tail + chunk.toString("latin1");
    this.isUnsatisfiable ||= UNSATISFIABLE.test(text);
    this.tail = text.slice(-OVERLAP);
    this.output.write(chunk, () => done());
  }
}

/** Prints why a model that is known to have no solution has none. Resolves to the exit code. */
export async function explainModel(
  sources: Sources,
  toolchain: Toolchain,
  outer: RunContext,
): Promise<number> {
  const context = { ...outer, explainsOnly: true };
  const { settings, stop, output } = context;
  const args = compilerArguments(settings);
  const guarded = sources.rewritten((text, path) => withGuards(text, basename(path)));
  let compiled = stop.aborted ? undefined : await toolchain.compile(guarded, args, stop);
  if (!stop.aborted) compiled ??= await toolchain.compile(sources, [...args, "-g", "--keep-paths"], stop);
  if (compiled === undefined) {
    output.write(formatExplanation({}, context, (text) => text));
    return 0;
  }
  return solveFlatZinc(
    { name: sources.model, content: Promise.resolve(Buffer.from(compiled.flatZinc)) },
    context,
  );
}
