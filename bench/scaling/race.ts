// The processor time to a first solution of each global, at its usual size and ten times that, beside a peer.
import { execa } from "execa";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSolver, PACKAGE_ROOT, scratchFolder } from "../support/build.js";
import { markdownTable } from "../support/table.js";
import type { Subject } from "./subjects.js";

const GROWTH = 10;
/** Limits the processor time of each process of a command, and then prints the time that they took together. */
const TIMED = 'ulimit -c 0; ulimit -t "$1"; shift; "$@"; times';

/** Compilation included. Infinity if the limit came first, and NaN if the run failed. */
async function secondsToSolve(solver: string, model: string, size: number, limit: number): Promise<number> {
  const command = ["minizinc", "--solver", solver, "-I", join(PACKAGE_ROOT, "bench", "support"), model];
  const { stdout, stderr } = await execa("sh", [
    "-c",
    TIMED,
    "sh",
    `${limit}`,
    ...command,
    "-D",
    `n=${size}`,
  ]);
  const times = [
    ...stdout
      .split("\n")
      .at(-1)!
      .matchAll(/(\d+)m([\d.]+)s/g),
  ];
  const seconds = times.reduce((total, [, minutes, rest]) => total + 60 * Number(minutes) + Number(rest), 0);
  if (stdout.includes("----------")) return seconds > limit ? Infinity : seconds;
  if (seconds > 0.9 * limit) return Infinity;
  console.error(`${solver} found no solution of ${model}: ${stdout}\n${stderr}`);
  return NaN;
}

export async function race(subjects: readonly Subject[], peer: string, limit: number): Promise<void> {
  const { configuration } = await buildSolver();
  const folder = scratchFolder();
  const show = (seconds: number): string =>
    seconds === Infinity ? `> ${limit}` : Number.isNaN(seconds) ? "failed" : seconds.toFixed(2);
  const rows: string[][] = [];
  for (const { name, size, model } of subjects) {
    const file = join(folder, `scaling-${name}.mzn`);
    writeFileSync(file, `include "globals.mzn"; include "noise.mzn"; int: n; set of int: N = 1..n; ${model}`);
    const row = [name, size.toLocaleString("en")];
    for (const n of [size, GROWTH * size]) {
      const ours = await secondsToSolve(configuration, file, n, limit);
      if (Number.isNaN(ours)) process.exitCode = 1;
      row.push(show(ours), show(await secondsToSolve(peer, file, n, limit)));
    }
    rows.push(row);
    console.error(row.join("  "));
  }
  console.log(markdownTable(["Global", "n", "cpgroups", peer, "cpgroups, 10n", `${peer}, 10n`], rows));
}
