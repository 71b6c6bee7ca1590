import { Command } from "commander";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { declaredFlags, solverOptions, toArguments } from "../../src/cli/flags.js";
import { modelOptions } from "../../src/cli/model-flags.js";
import { TECHNIQUES } from "../../src/solver/options.js";

function parse(...args: string[]) {
  const command = new Command().exitOverride().configureOutput({ writeErr() {} });
  for (const option of solverOptions()) command.addOption(option);
  return command.parse(args, { from: "user" }).opts();
}

it("refuses a technique that there is not", () => {
  expect(parse("--without", "cores, chains").without).toBe("cores, chains");
  expect(() => parse("--without", "cores,chain")).toThrow(/no technique chain\. .*chains/);
});

it("passes the trace flags on to MiniZinc, and declares them", () => {
  const args = ["--trace", "-", "--trace-limit", "5"];
  expect(toArguments(parse(...args))).toEqual(args);
  expect(declaredFlags().extraFlags).toContainEqual(["--trace-limit", expect.any(String), "int", "10000"]);
});

it.each([
  ["1500", 1500],
  ["-3", -3],
  ["250ms", 250],
  ["30s", 30_000],
  ["2m", 120_000],
  ["1.5h", 5_400_000],
])("reads the time limit %s", (text, milliseconds) => {
  expect(parse("-t", text).timeLimit).toBe(milliseconds);
});

it("has every flag in the manual", () => {
  const manual = readFileSync(new URL("../../docs/usage.md", import.meta.url), "utf8");
  expect([...solverOptions(), ...modelOptions()].filter(({ long }) => !manual.includes(`\`${long}`))).toEqual(
    [],
  );
});

it("has every technique in the manual", () => {
  const manual = readFileSync(new URL("../../docs/contributing/techniques.md", import.meta.url), "utf8");
  const firstColumn = manual.match(/^\|[^|]*/gm)!.join("");
  expect(firstColumn.match(/(?<=`)[a-z][a-z-]*(?=`)/g)!.sort()).toEqual([...TECHNIQUES].sort());
});
