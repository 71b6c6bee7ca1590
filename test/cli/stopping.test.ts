import { execa } from "execa";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { largeModel } from "../../bench/speed/large-model.js";
import { file, folder, fznCpg } from "../support/command.js";
import { digits, endless } from "./models.js";

const BEST_SO_FAR = { stdout: "slack = 1;\n----------\n", exitCode: 0 };
const UNKNOWN = { stdout: "=====UNKNOWN=====\n", exitCode: 0 };
const isPosix = process.platform !== "win32";

const optimisation = file("endless.fzn", endless());
const enumeration = file("digits.fzn", digits(15));

describe("the time limit", () => {
  it("gives UNKNOWN without a solution", async () => {
    expect(await fznCpg(["-t", "400", "-p", "2", file("hard.fzn", endless(true))])).toMatchObject(UNKNOWN);
  });

  it("holds while standard input stays silent", async () => {
    expect(await fznCpg(["-t", "200", "-"])).toMatchObject(UNKNOWN);
  });

  it.runIf(isPosix)("holds while a named pipe has no writer", async () => {
    await execa("mkfifo", ["silent.fzn"], { cwd: folder });
    expect(await fznCpg(["-t", "200", "silent.fzn"])).toMatchObject(UNKNOWN);
  });
});

describe.runIf(isPosix)("a signal", () => {
  it.each([
    ["SIGINT", "1"],
    ["SIGTERM", "2"],
  ] as const)("%s on %s threads prints the best solution and claims nothing", async (signal, threads) => {
    const run = fznCpg(["-v", "-p", threads, optimisation]);
    await new Promise<void>((found) => run.stderr.on("data", (log) => /s +1 /.test(String(log)) && found()));
    process.kill(run.pid!, signal);
    expect(await run).toMatchObject(BEST_SO_FAR);
  });

  it("finds an intermediate solution already flushed", async () => {
    const run = fznCpg(["-i", optimisation]);
    await once(run.stdout, "data");
    process.kill(run.pid!, "SIGINT");
    expect(await run).toMatchObject(BEST_SO_FAR);
  });

  it("leaves only whole solutions, all counted, for a reader that lags", async () => {
    const run = fznCpg(["-a", "-s", enumeration], { buffer: false });
    await once(run.stdout, "readable");
    await sleep(300);
    process.kill(run.pid!, "SIGTERM");
    await sleep(200);
    const solutions = (await text(run.stdout)).split("----------\n");
    expect(solutions.pop()).toMatch(new RegExp(`^%%%[^]*nSolutions=${solutions.length}\n`));
    expect(solutions.filter((solution) => !/^(d\d+ = \d;\n){15}$/.test(solution))).toEqual([]);
  });
});

describe("the reader", () => {
  it("may leave", async () => {
    const run = fznCpg(["-a", enumeration], { buffer: { stdout: false } });
    await once(run.stdout, "data");
    run.stdout.destroy();
    expect(await run).toMatchObject({ stderr: "", exitCode: 0 });
  });

  it("may be slow, and loses nothing", async () => {
    const run = fznCpg(["-a", file("five.fzn", digits(5))], { buffer: false });
    await once(run.stdout, "readable");
    await sleep(500);
    const solutions = (await text(run.stdout)).split("----------\n");
    expect(solutions.pop()).toBe("==========\n");
    expect([solutions.length, new Set(solutions).size]).toEqual([100_000, 100_000]);
  });
});

it("says when memory runs out", async () => {
  const env = { NODE_OPTIONS: "--max-old-space-size=24" };
  const run = await fznCpg([file("large.fzn", largeModel(30e6))], { env });
  expect(run).toMatchObject({ stderr: "fzn-cpg: error: out of memory\n", exitCode: 1 });
});
