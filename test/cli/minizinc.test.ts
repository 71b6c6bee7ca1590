import { execa } from "execa";
import { readFileSync } from "node:fs";
import { once } from "node:events";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { file, folder, fznCpg, script } from "../support/command.js";
import { isNative } from "../support/minizinc.js";
import { endless } from "./models.js";

file("my models/parts/règles.mzn", 'include "../limit.mzn";\nconstraint all_different(x);\n');
file("my models/limit.mzn", "constraint sum(x) <= limit;\n");
const model = file(
  "my models/main.mzn",
  `include "globals.mzn";
include "parts/règles.mzn";
int: n;
int: limit;
array [1..n] of var 1..9: x;
constraint increasing(x);
solve :: int_search(x, input_order, indomain_min) maximize x[1];
output ["première: \\(x[1])"];
`,
);
const data = file("some data.dzn", "n = 2; limit = 5;");
const OPTIMUM = "première: 2\n----------\n==========\n";
const BEST_SO_FAR = "slack = 1;\n----------\n";
const endlessModel = file(
  "endless.mzn",
  endless().replace(":: output_var", ":: add_to_output").replaceAll("int_lin_eq", "lin_eq") +
    "predicate lin_eq(array [int] of int: a, array [int] of var int: x, int: c) = sum (i in index_set(a)) (a[i] * x[i]) = c;",
);

describe(`a .mzn model, with ${isNative ? "native" : "embedded"} MiniZinc`, () => {
  const env = isNative ? {} : { PATH: "" };

  it("uses local includes, data and the output item", async () => {
    expect(await fznCpg([model, data], { env })).toMatchObject({ stdout: OPTIMUM, stderr: "", exitCode: 0 });
  });

  it("takes JSON data, -D and solver flags", async () => {
    const args = ["-a", "-s", "--no-presolve", model, file("n.json", '{"n": 2}'), "-D", "limit = 5"];
    const { stdout } = await fznCpg(args, { env });
    expect(stdout).toContain(`première: 1\n----------\n${OPTIMUM}`);
    expect(stdout).toContain("%%%mzn-stat: nodes=");
  });

  it("reads files with a byte-order mark, in UTF-16, or with bare CRs", async () => {
    file("saved/part.mzn", Buffer.from("\uFEFFconstraint x > n;", "utf16le"));
    const saved = file("saved/main.mzn", '\uFEFF% one\rinclude "part.mzn";\rint: n;\rvar 1..3: x;\r');
    const { stdout } = await fznCpg([saved, file("saved/n.dzn", "\uFEFFn = 2;")], { env });
    expect(stdout).toBe("x = 3;\n----------\n");
  });

  it("reports an instance with no solution", async () => {
    const { stdout } = await fznCpg([model, "-D", "n = 2", "-D", "limit = 1"], { env });
    expect(stdout).toBe("=====UNSATISFIABLE=====\n");
  });

  it("shows a compiler error at its place", async () => {
    const { stderr, exitCode } = await fznCpg([file("typo.mzn", "var 1..3: x;\nconstraint x < why;\n")], {
      env,
    });
    expect(stderr).toContain(`${join(folder, "typo.mzn")}:2.`);
    expect(stderr).toContain("why");
    expect(exitCode).toBe(1);
  });

  it("stops a long compilation at the time limit", async () => {
    const slow = file(
      "slow.mzn",
      "var 0..1: x;\nconstraint x <= sum (i, j, k in 1..2000 where i + j = -k) (1);\n",
    );
    expect(await fznCpg(["-t", "500", slow], { env })).toMatchObject({
      stdout: "=====UNKNOWN=====\n",
      exitCode: 0,
    });
  });

  it.runIf(process.platform !== "win32")("prints solutions as they are found", async () => {
    const run = fznCpg(["-i", endlessModel], { env });
    await once(run.stdout, "data");
    process.kill(run.pid!, "SIGINT");
    expect(await run).toMatchObject({ stdout: BEST_SO_FAR, exitCode: 0 });
  });

  it.runIf(process.platform !== "win32")("prints the best solution when interrupted", async () => {
    const run = fznCpg(["-v", endlessModel], { env });
    await new Promise<void>((found) => run.stderr.on("data", (log) => /s +1 /.test(String(log)) && found()));
    process.kill(run.pid!, "SIGTERM");
    expect(await run).toMatchObject({ stdout: BEST_SO_FAR, exitCode: 0 });
  });
});

it.runIf(process.platform !== "win32")(
  "interrupts no other process when time is up before MiniZinc is found",
  async () => {
    const command = [process.execPath, script, "-t", "1", file("late.mzn", "var 1..3: x;\n")];
    const shell = `trap 'echo interrupted' INT; "$@"; echo done`;
    const { stdout } = await execa("/bin/sh", ["-c", shell, "sh", ...command], {
      env: { PATH: "" },
      cwd: folder,
      detached: true,
    });
    expect(stdout).toBe("=====UNKNOWN=====\ndone");
  },
);

describe("--register", () => {
  const env = { HOME: join(folder, "a home"), USERPROFILE: join(folder, "a home") };
  const minizinc = (...args: string[]) =>
    execa("minizinc", ["--solver", "cpgroups", ...args], { env, cwd: folder, stripFinalNewline: false });
  beforeAll(() => fznCpg(["--register"], { env }));

  it("writes absolute paths and every flag into the user's solver folder", () => {
    const configuration = JSON.parse(readFileSync(join(env.HOME, ".minizinc/solvers/cpgroups.msc"), "utf8"));
    expect(configuration.executable).toEqual([process.execPath, script]);
    expect(configuration.stdFlags.join("")).toBe("-a-i-n-f-s-v-p-r-t");
    expect(configuration.extraFlags).toContainEqual([
      "--disjunctions",
      expect.any(String),
      "opt:auto:all:off",
      "auto",
    ]);
  });

  it.runIf(isNative)("lets the driver pass the extra flags", async () => {
    const flags = ["--no-learning", "--no-presolve", "--disjunctions", "off", "--without", "probing"];
    const { stdout, stderr } = await minizinc("-v", ...flags, model, data);
    expect(stdout).toBe(OPTIMUM);
    expect(stderr).toContain(flags.join(" "));
  });

  it.runIf(isNative)("keeps the best solution at the driver's time limit", async () => {
    expect((await minizinc("-t", "3000", endlessModel)).stdout).toBe(BEST_SO_FAR);
  });
});
