import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { fileURLToPath } from "node:url";
import { compilationJob, LIBRARY } from "../../src/minizinc/compile.js";
import { readFolder } from "../../src/minizinc/node/library.js";
import { solveFlatZinc } from "../../src/index.js";
import { compile, isNative, runMiniZinc } from "../support/minizinc.js";

it("declares every variable choice of the manual", async () => {
  const manual = readFileSync(new URL("../../docs/usage.md", import.meta.url), "utf8");
  const choices = /^\| Variable choices.*/m.exec(manual)![0].match(/(?<=`)\w+(?=`)/g)!;
  const searches = choices.map((choice) => `int_search([x], ${choice}, indomain_min)`);
  const flatZinc = await compile(
    `include "cpgroups.mzn"; var 1..2: x; solve :: seq_search([${searches}]) satisfy;`,
  );
  expect(flatZinc).toContain("largest_smallest");
});

it("lets a model declare a choice itself", async () => {
  const model =
    "annotation random_order; var 1..2: x; solve :: int_search([x], random_order, indomain_min) satisfy;";
  expect(await compile(model)).toContain("random_order");
});

// MiniZinc 2.6 has neither the flag nor that form of the global.
it.skipIf(isNative)("names parameters as the standard library does, and spans nodes from 0", async () => {
  const library = readFolder(fileURLToPath(new URL("../../mznlib", import.meta.url)), LIBRARY);
  const model = `include "globals.mzn"; array [1..3] of var bool: edges; var 0..20: weight;
    constraint weighted_spanning_tree([0, 0, 1], [1, 2, 2], [1, 2, 4], edges, weight);`;
  const { stderr, outputFiles } = await runMiniZinc(
    compilationJob({
      args: ["--warn-non-authoritative-names", "m.mzn"],
      files: { ...library, "m.mzn": model },
    }),
  );
  expect(stderr).toBe("");
  const weights = [];
  for await (const { values } of solveFlatZinc(outputFiles["model.fzn"]!, { all: true }))
    weights.push(values.weight);
  expect(weights.sort()).toEqual([3, 5, 6]);
});
