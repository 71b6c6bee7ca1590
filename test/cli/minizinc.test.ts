import { execa } from "execa";
import { chmodSync, readFileSync } from "node:fs";
import { once } from "node:events";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { launcher } from "../../src/cli/shell.js";
import { findMiniZinc } from "../../src/minizinc/node/path.js";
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

  it("prints a member of an enum by its name within a string", async () => {
    const name = file(
      "enum.mzn",
      'enum C = {Red, Blue}; var C: c; constraint c > Red; output ["c is \\(c)"];',
    );
    expect((await fznCpg([name], { env })).stdout).toBe("c is Blue\n----------\n");
  });

  it("takes JSON data, -D and solver flags", async () => {
    const args = ["-a", "-s", "--no-presolve", model, file("n.json", '{"n": 2}'), "-D", "limit = 5"];
    const { stdout } = await fznCpg(args, { env });
    expect(stdout).toContain(`première: 1\n----------\n${OPTIMUM}`);
    expect(stdout).toContain("%%%mzn-stat: nodes=");
  });

  it("reads files as people save them, and prints control characters", async () => {
    file("library/part.mzn", Buffer.from("\uFEFFconstraint x > n;", "utf16le"));
    const text =
      'include "part.mzn";\rint: n; string: s; string: t; var 1..3: x;\routput ["\\x1b\\(x)", s, t];';
    const args = [
      ...[file("saved/MAIN.MZN", `\uFEFF% one\r${text}`), file("saved/S.JSON", '{"s": "\\ud83d\\ude00"}')],
      ...["-d", file("saved/n.dzn", Buffer.from('n = 2;\nt = "\x80\xe9";', "latin1")), "-I", "library"],
    ];
    const { stdout, stderr } = await fznCpg([...args, "-o", "saved/out.txt"], { env });
    expect(readFileSync(join(folder, "saved/out.txt"), "utf8")).toBe("\x1b3😀€é\n----------\n");
    expect({ stdout, stderr }).toEqual({
      stdout: "",
      stderr: expect.stringMatching(/n\.dzn:2: .*Windows-1252/),
    });
  });

  it("prints JSON messages", async () => {
    const flags = ["--json-stream", "--output-mode", "json", "--output-objective"];
    const { stdout } = await fznCpg([...flags, file("one.mzn", "var 1..3: x; solve maximize x;")], { env });
    expect(
      stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { type: "solution", output: { json: { x: 3, _objective: 3 } } },
      { type: "status", status: "OPTIMAL_SOLUTION" },
    ]);
  });

  it.runIf(isNative)("shows the solver's error at its place in the model", async () => {
    const text = "predicate odd(var int: x);\narray [1..2] of var 1..3: xs;\nconstraint odd(xs[2]);";
    expect(await fznCpg([file("ODD.MZN", text)], { env })).toMatchObject({
      stderr: "ODD.MZN:3:12: error: unknown constraint odd\n",
      exitCode: 1,
    });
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

describe.runIf(process.platform !== "win32")("Windows, simulated", () => {
  /** Like MiniZinc there, it dies of any signal with its best solution unprinted. It is a little late. */
  const mock = file(
    "mock/minizinc.exe",
    `#!${process.execPath}
    const limit = Number(process.argv[process.argv.indexOf("--time-limit") + 1]);
    setTimeout(() => console.log(limit > 0 && limit < 3000 ? "best" : "no limit"), limit + 700);`,
  );
  chmodSync(join(folder, mock), 0o755);
  const PATH = `${join(folder, "nowhere")};"${join(folder, "mock")}"`;

  it("finds MiniZinc by PATHEXT, and only if it is there", () => {
    expect(findMiniZinc({ PATH, PATHEXT: ".COM;.EXE" }, "win32")).toBe(join(folder, mock));
    expect(findMiniZinc({ PATH, PATHEXT: ".COM" }, "win32")).toBeUndefined();
  });

  it("passes the time limit on, and lets MiniZinc stop by itself", async () => {
    // Only the command is deceived. Node and execa still have to start a process here.
    const windows = file(
      "windows.cjs",
      `const { platform } = process;
      const get = () => (new Error().stack.split("\\n")[2].includes("fzn-cpg.cjs") ? "win32" : platform);
      Object.defineProperty(process, "platform", { get });`,
    );
    const env = { PATH, NODE_OPTIONS: `--require ./${windows}` };
    expect(await fznCpg(["-t", "3000", model, data], { env })).toMatchObject({
      stdout: "best\n",
      exitCode: 0,
    });
  });
});

describe("--register", () => {
  const env = { HOME: join(folder, "a home"), USERPROFILE: join(folder, "a home") };
  const minizinc = (...args: string[]) =>
    execa("minizinc", ["--solver", "cpgroups", ...args], { env, cwd: folder, stripFinalNewline: false });
  beforeAll(() => fznCpg(["--register"], { env }));

  it("writes absolute paths and every flag into the user's solver folder", () => {
    const configuration = JSON.parse(readFileSync(join(env.HOME, ".minizinc/solvers/cpgroups.msc"), "utf8"));
    expect(dirname(configuration.executable)).toBe(join(env.HOME, ".minizinc/solvers"));
    expect(configuration.stdFlags.join("")).toBe("-a-i-n-f-s-v-p-r-t");
    expect(configuration.extraFlags).toContainEqual([
      "--disjunctions",
      expect.any(String),
      "opt:auto:all:off",
      "auto",
    ]);
  });

  it("names a launcher that needs no PATH", async () => {
    const { executable } = JSON.parse(readFileSync(join(env.HOME, ".minizinc/solvers/cpgroups.msc"), "utf8"));
    const model = file("it's.fzn", "var 4..4: x :: output_var; solve satisfy;");
    expect((await execa(executable, [model], { env: { PATH: "" }, cwd: folder })).stdout).toBe(
      "x = 4;\n----------",
    );
  });

  it("quotes the launcher for Windows", () => {
    expect(launcher(["C:\\a b\\node.exe", "C:\\100%\\é.cjs"], "win32")).toEqual({
      name: "cpgroups.cmd",
      text: '@chcp 65001 >nul\r\n@"C:\\a b\\node.exe" "C:\\100%%\\é.cjs" %*\r\n',
    });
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
