// The built `fzn-cpg`, for end-to-end tests. Each test file that imports this gets a build and a folder of its own.
import { execa, type Options } from "execa";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The command's working directory. Its name has what paths most often trip on. */
export const folder = realpathSync(mkdtempSync(join(tmpdir(), "cpgroups tëst ")));
export const script = join(folder, "dist", "fzn-cpg.cjs");

afterAll(() => rmSync(folder, { recursive: true, force: true }));
await execa(process.execPath, [join(PACKAGE_ROOT, "esbuild.config.js")], {
  env: { OUTDIR: dirname(script), COMMAND_ONLY: process.env.COMMAND_ONLY ?? "1" },
});

/** Writes a file in `folder`, and returns its name. */
export function file(name: string, content: string | Uint8Array) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
  return name;
}

/** Runs the command. Failure is a result, not an exception. */
export function fznCpg(args: readonly string[], options: Pick<Options, "input" | "env" | "buffer"> = {}) {
  return execa(process.execPath, [script, ...args], {
    cwd: folder,
    reject: false,
    stripFinalNewline: false,
    timeout: 100_000,
    killSignal: "SIGKILL",
    ...(options as object),
  });
}
