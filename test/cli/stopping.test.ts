import { execa } from "execa";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { longPropagation } from "../../bench/endurance/models.js";
import { largeModel } from "../../bench/speed/large-model.js";
import { file, folder, fznCpg } from "../support/command.js";
import { digits, endless, pair } from "./models.js";

const BEST_SO_FAR = { stdout: "slack = 1;\n----------\n", exitCode: 0 };
const UNKNOWN = { stdout: "=====UNKNOWN=====\n", exitCode: 0 };
const isPosix = process.platform !== "win32";

const optimisation = file("endless.fzn", endless());
const large = file("large.fzn", largeModel(30e6));
const enumeration = file("digits.fzn", digits(15));

/** Waits for output. The listener stays, since Node discards what no one listens for once the process has ended. */
function waitUnread(stream: NodeJS.ReadableStream) {
  return new Promise((resolve) => stream.on("readable", resolve));
}

describe("the time limit", () => {
  it("gives UNKNOWN without a solution", async () => {
    expect(await fznCpg(["-t", "400", "-p", "2", file("hard.fzn", endless(true))])).toMatchObject(UNKNOWN);
  });

  it("holds within one propagation that would take days", async () => {
    expect(await fznCpg(["-t", "400", file("creep.fzn", longPropagation())])).toMatchObject(UNKNOWN);
  });

  it("holds while a large model is loaded", async () => {
    expect(await fznCpg(["-t", "1", large])).toMatchObject(UNKNOWN);
  });

  it("holds while standard input stays silent", async () => {
    expect(await fznCpg(["-t", "200", "-"])).toMatchObject(UNKNOWN);
  });

  it.runIf(isPosix)("holds while a named pipe has no writer", async () => {
    await execa("mkfifo", ["silent.fzn"], { cwd: folder });
    expect(await fznCpg(["-t", "200", "silent.fzn"])).toMatchObject(UNKNOWN);
  });
});

it.runIf(isPosix)("tells a terminal that the run is unproved", async () => {
  const run = fznCpg(["-i", optimisation], preloading("terminal.cjs", "process.stderr.isTTY = true;"));
  await once(run.stdout, "data");
  process.kill(run.pid!, "SIGINT");
  expect((await run).stderr).toMatch(/^Stopped without a proof: .* is 1; none is better than 0\. .*-f.*\n$/);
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
    await waitUnread(run.stdout);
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
    await waitUnread(run.stdout);
    await sleep(500);
    const solutions = (await text(run.stdout)).split("----------\n");
    expect(solutions.pop()).toBe("==========\n");
    expect([solutions.length, new Set(solutions).size]).toEqual([100_000, 100_000]);
  });
});

it("says when memory runs out", async () => {
  const env = { NODE_OPTIONS: "--max-old-space-size=24" };
  const run = await fznCpg([large], { env });
  expect(run).toMatchObject({ stderr: "fzn-cpg: error: out of memory\n", exitCode: 1 });
});

/** Has Node run this in each thread before the command. */
function preloading(name: string, code: string) {
  return { env: { NODE_OPTIONS: `--require ./${file(name, code)}` } };
}

it("keeps the best solution when memory runs out during search", async () => {
  // With slack = 0 the cycle through the power creeps, and the trail grows until it is refused.
  const model = `var 0..1: slack :: output_var; var bool: tight; var bool: one; var bool: two;
    var 2..1000000000000: x; var 1..2: y; var 0..1000000000000: z;
    constraint int_pow(x, y, z); constraint int_le_reif(slack, 0, tight); constraint bool_clause([one, two], [tight]);
    constraint int_lt_imp(z, x, one); constraint int_lin_le_imp([1, -1], [z, x], -2, two);
    solve :: int_search([slack], input_order, indomain_max) :: bool_search([one, two], input_order, indomain_min) minimize slack;`;
  const scarce = preloading(
    "scarce.cjs",
    `globalThis.SharedArrayBuffer = new Proxy(SharedArrayBuffer, {
      construct: (Real, [bytes]) => new Real(bytes > 1e6 ? 2 ** 50 : bytes),
    });`,
  );
  const run = await fznCpg(["-t", "20000", "--disjunctions", "off", file("hungry.fzn", model)], scarce);
  expect(run).toMatchObject({ ...BEST_SO_FAR, stderr: "fzn-cpg: error: out of memory\n", exitCode: 1 });
});

it("survives a first try that runs out of time while Node loads part of itself", async () => {
  const slow = preloading(
    "slow.cjs",
    `const real = performance;
    let clock, isLoading;
    Object.defineProperty(globalThis, "performance", { get() {
      if (!isLoading) for (isLoading = Date.now(); !clock; ) if (Date.now() > isLoading + 100) clock = real;
      return clock;
    } });`,
  );
  expect(await fznCpg([file("pair.fzn", pair())], slow)).toMatchObject({ stderr: "", exitCode: 0 });
});

it("gives no stack trace for a fault outside the solver's threads", async () => {
  const faulty = preloading("faulty.cjs", `setTimeout(() => { throw new Error("oh dear"); }, 50);`);
  const run = await fznCpg(["-"], faulty);
  expect(run).toMatchObject({ stderr: "fzn-cpg: error: internal error: oh dear\n", exitCode: 1 });
});
