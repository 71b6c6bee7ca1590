import { execa } from "execa";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const RESULTS_FOLDER = join(PACKAGE_ROOT, "bench", "results");

export const WITHOUT_SETS = join(PACKAGE_ROOT, "bench", "support", "without-sets.mzn");

export interface Build {
  /** The command, for Node to run. */
  readonly script: string;
  /** The path of its `.msc`. */
  readonly configuration: string;
}

/** A folder that is removed when the process exits. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "cpgroups-bench-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Builds a private copy of the solver and its library, so that editing the sources does not disturb a run. */
export async function buildSolver(folder = scratchFolder()): Promise<Build> {
  const script = join(folder, "fzn-cpg.cjs");
  const configuration = join(folder, "cpgroups.msc");
  const mznlib = join(folder, "mznlib");
  await execa("node", [join(PACKAGE_ROOT, "esbuild.config.js")], { env: { OUTDIR: folder } });
  await execa("node", [script, "--register", folder]);
  cpSync(join(PACKAGE_ROOT, "mznlib"), mznlib, { recursive: true });
  writeFileSync(
    configuration,
    JSON.stringify({ ...JSON.parse(readFileSync(configuration, "utf8")), mznlib }),
  );
  return { script, configuration };
}
