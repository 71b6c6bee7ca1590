import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { toArguments } from "../flags.js";
import { STATUS_LINES } from "../../flatzinc/protocol.js";
import { register } from "../register.js";
import type { RunContext } from "../solve.js";
import { whenAborted } from "../stopping.js";

/** Hands the run to the `minizinc` on PATH. Resolves to the exit code, or to undefined if there is none. */
export async function solveNative(
  files: readonly string[],
  dataArguments: readonly string[],
  { settings, stop }: RunContext,
): Promise<number | undefined> {
  const { execa } = await import("execa");
  const folder = mkdtempSync(join(tmpdir(), "cpgroups-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const args = [
    ...["--solver", register(folder)],
    ...toArguments({ ...settings, timeLimit: undefined, verbose: false }),
    ...(settings.verbose ? ["--verbose-solving"] : []),
    ...dataArguments,
    ...files.map((file) => resolve(file)),
  ];
  const driver = execa("minizinc", args, {
    stdio: ["ignore", "pipe", "inherit"],
    buffer: false,
    reject: false,
  });
  let hasPrinted = false;
  driver.stdout.once("data", () => (hasPrinted = true)).pipe(process.stdout, { end: false });
  // Node sends a signal for a process that failed to start to our own process group.
  if (driver.pid !== undefined) whenAborted(stop, () => driver.kill("SIGINT"));
  const { code, exitCode } = await driver;
  if (code === "ENOENT") return undefined;
  if (!stop.aborted) return exitCode ?? 1;
  // Interrupted while compiling, MiniZinc says nothing.
  if (!hasPrinted) process.stdout.write(STATUS_LINES.unknown);
  return exitCode ?? 0;
}
