import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The files under `folder`, keyed by their paths under `target`, as a job for the embedded MiniZinc takes them. */
export function readFolder(folder: string, target: string): Record<string, Uint8Array> {
  const files: Record<string, Uint8Array> = {};
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) Object.assign(files, readFolder(path, `${target}/${entry.name}`));
    else files[`${target}/${entry.name}`] = readFileSync(path);
  }
  return files;
}
