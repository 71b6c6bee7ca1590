// How soon a run stops in each of its phases, and whether its memory levels off. Needs `ps` and POSIX signals.
import { Command } from "commander";
import { execa } from "execa";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { largeModel } from "../speed/large-model.js";
import { buildSolver, scratchFolder } from "../support/build.js";
import { statistic } from "../support/figures.js";
import { positiveNumber, runProgram } from "../support/program.js";
import { markdownTable } from "../support/table.js";
import { jobShop, knapsack, longPropagation, permutations } from "./models.js";

interface Options {
  readonly seconds: number;
  readonly solutions: number;
  readonly only?: string;
}

const SAMPLES = 10;
const STOPS = ["-t", "SIGINT", "SIGTERM"] as const;

const scratch = scratchFolder();
let script: string;

function saved(name: string, text: string): string {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

/** Milliseconds from stopping to the end of the output, and to the exit. For `-t` they include starting Node. */
async function stopDelay(args: string[], moment: number, stop: (typeof STOPS)[number]): Promise<string> {
  const limit = stop === "-t" ? [stop, `${moment}`] : [];
  const run = execa("node", [script, ...limit, ...args]);
  let stoppedAt = performance.now() + moment;
  let printedAt = 0;
  run.stdout.on("data", () => (printedAt = performance.now()));
  if (stop !== "-t") {
    await sleep(moment);
    stoppedAt = performance.now();
    run.kill(stop);
  }
  const { stdout } = await run;
  if (!/(-{10}|=====UNKNOWN=====)$/.test(stdout))
    throw new Error(`a stopped run ended with: ${stdout.slice(-80)}`);
  if (printedAt < stoppedAt) return "ended first";
  return [printedAt, performance.now()].map((time) => (time - stoppedAt).toFixed(0)).join(" / ");
}

async function measureStopping(): Promise<void> {
  const [large, shop] = [saved("large.fzn", largeModel(30e6)), saved("shop.fzn", jobShop())];
  const { stdout } = await execa("node", [script, "-s", large]);
  const loading = 1000 * statistic(stdout, "initTime");
  const phases: [string, string[], number][] = [
    ["30 MB, a quarter loaded (reading)", [large], loading / 4],
    ["30 MB, half loaded (presolve)", [large], loading / 2],
    ["30 MB, three quarters loaded (posting)", [large], (3 * loading) / 4],
    ["one long propagation", [saved("creep.fzn", longPropagation())], 1500],
    ["search", ["-f", shop], 1500],
    ["search on two threads", ["-f", "-p", "2", shop], 1500],
  ];
  const rows: string[][] = [];
  for (const [phase, args, moment] of phases) {
    rows.push([phase]);
    for (const stop of STOPS) rows.at(-1)!.push(await stopDelay(args, Math.round(moment), stop));
  }
  console.log(`${markdownTable(["Milliseconds to output / exit", ...STOPS], rows)}\n`);
}

async function residentMegabytes(pid: number): Promise<string> {
  return (Number((await execa("ps", ["-o", "rss=", "-p", `${pid}`])).stdout) / 1024).toFixed(0);
}

async function searchMemory(name: string, model: string, seconds: number): Promise<string[]> {
  const run = execa("node", [script, "-f", "-s", saved(`${name}.fzn`, model)]);
  const samples: string[] = [];
  while (samples.length < SAMPLES) {
    await sleep((1000 * seconds) / SAMPLES);
    samples.push(await residentMegabytes(run.pid!));
  }
  run.kill("SIGINT");
  return [`${name} for ${seconds} s, ${statistic((await run).stdout, "failures")} conflicts`, ...samples];
}

async function enumerationMemory(solutions: number): Promise<string[]> {
  const run = execa("node", [script, "-a", saved("permutations.fzn", permutations())], { buffer: false });
  const samples: Promise<string>[] = [];
  let count = 0;
  await new Promise<void>((done) => {
    const lines = createInterface({ input: run.stdout }).on("close", done);
    lines.on("line", (line) => {
      if (line !== "----------" || ++count < (solutions * (samples.length + 1)) / SAMPLES) return;
      if (samples.length < SAMPLES) samples.push(residentMegabytes(run.pid!));
      if (samples.length === SAMPLES) done();
    });
  });
  const row = [`enumerate ${solutions} solutions`, ...(await Promise.all(samples))];
  run.kill("SIGINT");
  await run;
  return row;
}

async function endure({ seconds, solutions, only }: Options): Promise<void> {
  ({ script } = await buildSolver());
  if (only !== "memory") await measureStopping();
  if (only === "stopping") return;
  const enumeration = await enumerationMemory(solutions);
  const searches = [
    searchMemory("schedule", jobShop(), seconds),
    searchMemory("knapsack", knapsack(), seconds),
  ];
  const rows = [enumeration, ...(await Promise.all(searches))];
  const tenths = Array.from({ length: SAMPLES }, (_, i) => `${(100 * (i + 1)) / SAMPLES}%`);
  console.log(markdownTable(["Resident MiB after", ...tenths], rows));
}

await runProgram(
  new Command("bench:endurance")
    .option("--seconds <duration>", "how long to search", positiveNumber, 600)
    .option("--solutions <count>", "how many solutions to enumerate", positiveNumber, 1_000_000)
    .option("--only <part>", "stopping or memory")
    .action(endure),
);
