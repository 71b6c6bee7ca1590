import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { file, folder, fznCpg, PACKAGE_ROOT } from "../support/command.js";
import { digits, pair } from "./models.js";

const solution = (x: number, y: number) => `x = ${x};\ny = ${y};\n----------\n`;
const ALL_PAIRS = solution(1, 2) + solution(1, 3) + solution(2, 3);
const COMPLETE = "==========\n";

const satisfy = file("satisfy.fzn", pair());
const maximize = file("maximize.fzn", pair("maximize x"));
const unbounded = file("unbounded.fzn", "var int: x :: output_var;\nsolve maximize x;\n");
const impossible = file("impossible.fzn", pair().replace("solve", "constraint int_lt(y, x);\nsolve"));

describe("output", () => {
  it.each([
    [[satisfy], solution(1, 2)],
    [["-a", satisfy], ALL_PAIRS + COMPLETE],
    [["-n", "2", satisfy], solution(1, 2) + solution(1, 3)],
    [["-n", "9", satisfy], ALL_PAIRS + COMPLETE],
    [["-n", "0", satisfy], ALL_PAIRS + COMPLETE],
    [["-i", satisfy], solution(1, 2)],
    [[maximize], solution(2, 3) + COMPLETE],
    [["-i", maximize], solution(1, 2) + solution(2, 3) + COMPLETE],
    [["-a", maximize], solution(1, 2) + solution(2, 3) + COMPLETE],
    [["-f", "-r", "18446744073709551615", "-t", "99999999999", maximize], solution(2, 3) + COMPLETE],
    [["--no-learning", "--no-presolve", "--disjunctions", "off", "-a", satisfy], ALL_PAIRS + COMPLETE],
    [["-p", "0", "--trace", "", "-t", "5m", impossible], "=====UNSATISFIABLE=====\n"],
    [["-t", "-20", satisfy], "=====UNKNOWN=====\n"],
    [["-p", "2", unbounded], `x = ${2 ** 52};\n----------\n=====UNBOUNDED=====\n`],
    [[impossible], "=====UNSATISFIABLE=====\n"],
    [["-p", "3", "-a", satisfy], ALL_PAIRS + COMPLETE],
    [["-p", "3", maximize], solution(2, 3) + COMPLETE],
    [["-p", "2", impossible], "=====UNSATISFIABLE=====\n"],
  ])("%j", async (args, stdout) => {
    expect(await fznCpg(args)).toMatchObject({ stdout, stderr: "", exitCode: 0 });
  });

  it("has one solution of a satisfaction problem, however many threads find one", async () => {
    const { stdout } = await fznCpg(["-p", "3", file("digit.fzn", digits(1))]);
    expect(stdout).toMatch(/^d0 = \d;\n-{10}\n$/);
  });

  it("ends with the standard statistics", async () => {
    const { stdout } = await fznCpg(["-s", "-i", maximize]);
    expect(stdout).toMatch(/={10}\n(%%%mzn-stat: \w+=\S+\n)+%%%mzn-stat-end\n$/);
    for (const line of ["nSolutions=2\n", "objective=2\n", "objectiveBound=2\n", "solveTime=", "nodes="]) {
      expect(stdout).toContain(`%%%mzn-stat: ${line}`);
    }
  });

  it("keeps the log on standard error", async () => {
    const { stdout, stderr } = await fznCpg(["-v", maximize]);
    expect(stdout).toBe(solution(2, 3) + COMPLETE);
    expect(stderr).toMatch(
      /time +objective +bound +gap +conflicts +pivots +found by\n[^]* 2 +2 +0\.0% +\d+ +0 +\(complete\)\n$/,
    );
  });

  it("warns once, whatever the number of threads", async () => {
    const model = file("annotated.fzn", pair(":: strange_search maximize x"));
    expect((await fznCpg(["-p", "2", model])).stderr.match(/strange_search/g)).toHaveLength(1);
  });
});

describe("input", () => {
  const text = `% café\n${pair()}`;
  it.each([
    ["a byte-order mark and CRLF", Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["Latin-1 and no final newline", Buffer.from(text.trimEnd(), "latin1")],
  ])("may have %s, on standard input", async (_, input) => {
    expect((await fznCpg(["-"], { input })).stdout).toBe(solution(1, 2));
  });

  it("may have spaces and accents in its path", async () => {
    expect((await fznCpg([join(folder, file("déjà vu/a b.fzn", text))])).stdout).toBe(solution(1, 2));
  });
});

describe("errors", () => {
  it.each([
    [["absent.fzn"], /cannot read absent.fzn: no such file/],
    [["."], /it is a folder/],
    [[file("empty.fzn", "")], /^empty.fzn.*: error: /],
    [["-p", "2", file("typo.fzn", pair().replace("(x, y)", "(x, z)"))], /^typo.fzn:3:22: error: .*z.*\n$/],
    [[], /no model/],
    [["--fast", satisfy], /unknown option '--fast'/],
    [["-t", "1.5", satisfy], /whole number/],
    [["-p", "257", satisfy], /from 0 to/],
    [["--json-stream", satisfy], /--json-stream needs a .mzn model/],
    [["-o", maximize, satisfy], /would overwrite maximize.fzn/],
    [["--disjunctions", "some", satisfy], /auto, all, off/],
    [[satisfy, maximize], /one FlatZinc file/],
    [["--register", satisfy], /cannot write/],
  ])("%j", async (args, message) => {
    const { stdout, stderr, exitCode } = await fznCpg(args);
    expect({ stdout, exitCode }).toEqual({ stdout: "", exitCode: 1 });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

it("shows examples in its help, and knows its version", async () => {
  const { version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  expect(await fznCpg(["--help"])).toMatchObject({
    stdout: expect.stringContaining("Examples:"),
    exitCode: 0,
  });
  expect((await fznCpg(["--version"])).stdout).toBe(`${version}\n`);
});

describe("fzn-examples", () => {
  const examples = join(PACKAGE_ROOT, "fzn-examples");
  const answers: Record<string, string> = {
    "job-shop.fzn": "makespan = 14;",
    "rucksack.fzn": "[true, false, true, false, false, true]",
    "queens.fzn": "[2, 4, 6, 1, 3, 5]",
    "sudoku.fzn": "cell = array2d(1..9, 1..9, [",
    "two-tasks.fzn": "second = ",
  };
  it.each(readdirSync(examples).filter((name) => name.endsWith(".fzn")))("%s", async (name) => {
    expect((await fznCpg([join(examples, name)])).stdout).toContain(answers[name]);
  });
});
