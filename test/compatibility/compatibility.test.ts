// What was written against a release keeps working, and what it stored opens whole. Each release has a folder of
// samples that it made. Never edit one: a failure here is a broken promise.
import { execa } from "execa";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { markdownReport } from "../../bench/challenge/report.js";
import { loadResults } from "../../bench/challenge/results.js";
import { findDefinition } from "../../src/constraints/registry.js";
import { file, folder, fznCpg, PACKAGE_ROOT } from "../support/command.js";
import { parseAnswer } from "../support/minizinc.js";
import { hasDriver } from "../support/driver.js";

const RELEASES = ["0.1.0"];

/** `name(type, …)` for each predicate, function and annotation that a file of the library declares. */
function declarationsIn(libraryFile: string) {
  const text = readFileSync(join(PACKAGE_ROOT, "mznlib", libraryFile), "utf8").replace(/%.*/g, "");
  const items = text.matchAll(/\b(?:predicate|annotation|function [^:]*:) (\w+)(?:\(([^)]*)\))?/g);
  return [...items].map(([, name, parameters = ""]) => {
    const types = [...parameters.matchAll(/([^:]+):\s*\w+[^,]*,?/g)].map(([, type]) => type.trim());
    return `${name}(${types.join(", ")})`;
  });
}

function sortedAnswer(output: string) {
  const { solutions, status } = parseAnswer(output);
  return { solutions: solutions.sort(), status };
}

describe.each(RELEASES)("release %s", (release) => {
  const path = (name: string) => join(PACKAGE_ROOT, "test", "compatibility", release, name);
  const text = (name: string) => readFileSync(path(name), "utf8");
  const lines = (name: string) => text(name).trimEnd().split("\n");
  const allSolutions = sortedAnswer(text("model.solutions.txt"));

  describe("the API", () => {
    const examples = readdirSync(path("api")).filter((name) => name.endsWith(".txt"));

    // `npm run typecheck` covers the types that these files use.
    it.each(examples)("prints %s", async (output) => {
      const logged: string[] = [];
      const log = vi.spyOn(console, "log").mockImplementation((...words) => logged.push(words.join(" ")));
      await import(path(`api/${output.replace(/txt$/, "ts")}`)).finally(() => log.mockRestore());
      expect(logged).toEqual(lines(`api/${output}`));
    });

    it("exports every function", async () => {
      const names = /^export \{([^}]*)\}/.exec(text("api/exports.ts"))![1].match(/\w+/g)!;
      const exported = await import(path("api/exports.ts"));
      expect(names.filter((name) => typeof exported[name] !== "function")).toEqual([]);
    });
  });

  describe("the library", () => {
    it("declares every predicate in the same file, with the same parameters", () => {
      for (const line of lines("mznlib.txt")) {
        const [, libraryFile, declaration] = /^(\S+) (.*)/.exec(line)!;
        expect(declarationsIn(libraryFile)).toContain(declaration);
      }
    });

    it("is backed by every constraint that compiled FlatZinc can call", () => {
      for (const line of lines("constraints.txt")) {
        const [name, ...signature] = line.split(/\(|, |\)/).slice(0, -1);
        expect(findDefinition(name, signature.length)?.signature, name).toEqual(signature);
        expect(findDefinition(`${name}_reif`, signature.length + 1), name).toBeDefined();
      }
    });
  });

  describe("the command", () => {
    it.each(lines("flags.txt"))("solves compiled FlatZinc with %s", async (flags) => {
      const args = flags.replace("<techniques>", lines("techniques.txt").join(",")).split(" ");
      const { stdout, exitCode } = await fznCpg([...args, path("model.fzn")]);
      expect(exitCode).toBe(0);
      expect(sortedAnswer(stdout)).toEqual(allSolutions);
    });

    it("lists every flag in its help", async () => {
      const listed = (await fznCpg(["--help"])).stdout.match(/--?[a-z][a-z-]*/gi);
      expect(listed).toEqual(expect.arrayContaining(text("help.txt").match(/--?[a-z][a-z-]*/gi)!));
    });

    it("is where a registered cpgroups.msc looks for it", () => {
      const { bin } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
      expect(JSON.parse(text("cpgroups.msc")).executable[1]).toBe(`<package>/${bin["fzn-cpg"]}`);
    });

    it.runIf(hasDriver)("solves a model through that cpgroups.msc", async () => {
      const stored = JSON.parse(text("cpgroups.msc"));
      const executable = [process.execPath, stored.executable[1].replace("<package>", folder)];
      const mznlib = stored.mznlib.replace("<package>", PACKAGE_ROOT);
      const configuration = file("stored.msc", JSON.stringify({ ...stored, executable, mznlib }));
      const args = ["--solver", configuration, "-a", "--disjunctions", "all", path("model.mzn")];
      const { solutions, status } = parseAnswer(
        (await execa("minizinc", args, { cwd: folder })).stdout + "\n",
      );
      expect([new Set(solutions).size, status]).toEqual([allSolutions.solutions.length, "complete"]);
    });
  });

  it("reports all that is in stored results of npm run challenge", () => {
    const results = loadResults(path("challenge.json"));
    expect(results).toMatchObject(JSON.parse(text("challenge.json")));
    // A later report may add columns and sections.
    const rowsOf = (report: string) =>
      report.split("\n").map((line) => line.split("|").map((cell) => cell.trim().replace(/^-{2,}:?$/, "")));
    const rows = rowsOf(markdownReport(results));
    for (const row of rowsOf(text("challenge-report.txt")))
      expect(rows).toContainEqual(expect.arrayContaining(row));
  });
});

it("finishes a split of format version 1 whose first part has been run", async () => {
  cpSync(join(PACKAGE_ROOT, "test", "compatibility", "split-1"), join(folder, "stored"), { recursive: true });
  expect((await fznCpg(["--join", "stored"])).stderr).toBe("Parts not finished: 2\n");
  await fznCpg(["--part", "2", "stored"]);
  const { solutions, status } = parseAnswer((await fznCpg(["--join", "stored"])).stdout);
  // 36 pairs have x <= z, and each leaves 7 values for y.
  expect([solutions.length, new Set(solutions).size, status]).toEqual([252, 252, "complete"]);
});
