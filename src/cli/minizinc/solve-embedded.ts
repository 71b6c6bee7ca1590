import { fork } from "node:child_process";
import { once } from "node:events";
import { Transform } from "node:stream";
import { bundlePath, LIBRARY_FOLDER } from "../installation.js";
import { STATUS_LINES } from "../../flatzinc/protocol.js";
import { LIBRARY } from "../../minizinc/compile.js";
import { solveFlatZinc, type RunContext } from "../solve.js";
import { whenAborted } from "../stopping.js";
import type { MiniZincJob } from "../../minizinc/embedded.js";
import { readFolder } from "../../minizinc/node/library.js";
import { gatherSources, mirrored } from "./sources.js";

/** The embedded MiniZinc reads nothing until its input buffer is full, so blank lines follow every write. */
const PADDING = `${" ".repeat(4096)}\n`;

function compilation(files: readonly string[], dataArguments: readonly string[]): MiniZincJob {
  return {
    args: [...dataArguments, ...files.map(mirrored)],
    files: {
      ...gatherSources(files),
      ...readFolder(LIBRARY_FOLDER, LIBRARY),
    },
  };
}

/** Does the driver's work with the WebAssembly MiniZinc. Resolves to the exit code. */
export async function solveEmbedded(
  files: readonly string[],
  dataArguments: readonly string[],
  context: RunContext,
): Promise<number> {
  const job = compilation(files, dataArguments);
  const host = fork(bundlePath("minizinc-host"), { serialization: "advanced", stdio: "pipe" });
  process.once("exit", () => host.kill("SIGKILL"));
  host.stdout?.pipe(process.stdout, { end: false });
  host.stderr?.pipe(process.stderr, { end: false });
  const hostExitCode = once(host, "close").then(([code]) => (code === 0 ? 0 : 1));
  host.send(job);

  const flatZinc = await Promise.race([
    once(host, "message").then(([bytes]) => bytes as Uint8Array),
    new Promise<"stopped">((resolve) => whenAborted(context.stop, () => resolve("stopped"))),
    hostExitCode.then(() => "failed" as const),
  ]);
  if (flatZinc === "failed") return 1;
  if (flatZinc === "stopped") {
    process.stdout.write(STATUS_LINES.unknown);
    return 0;
  }

  const solutions = new Transform({ transform: (chunk, _, done) => done(null, chunk + PADDING) });
  // If the host fails, it says why.
  solutions.pipe(host.stdin!).on("error", () => {});
  const input = { name: `<FlatZinc of ${files[0]}>`, content: Promise.resolve(flatZinc) };
  const exitCode = await Promise.race([solveFlatZinc(input, solutions, context), hostExitCode.then(() => 1)]);
  solutions.end();
  return Math.max(exitCode, await hostExitCode);
}
