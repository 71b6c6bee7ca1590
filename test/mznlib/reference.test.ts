// `npx vitest run test/mznlib/reference -u` brings docs/constraints.md up to date.
import { execa } from "execa";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { expect, it } from "vitest";
import { DEFINITIONS } from "../../src/constraints/registry.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PAGE = `${ROOT}docs/constraints.md`;
/** The table of native globals, which is the page's first. */
const TABLE = /(^\|.*\n)+/m;

/** A row for each algorithm, with the MiniZinc names of the globals that share it. */
function table() {
  const rows = new Map<string, Set<string>>();
  for (const { name, reference } of DEFINITIONS) {
    if (reference === undefined) continue;
    const cells = [reference.algorithm, reference.strength, reference.cost].join(" | ");
    const global = name.replace(/^(fzn|cpg)_|_(int|bool|opt)$/g, "");
    rows.set(cells, (rows.get(cells) ?? new Set<string>()).add(`\`${global}\``));
  }
  const lines = [...rows].map(([cells, names]) => `| ${[...names].join(", ")} | ${cells} |\n`);
  return `| Global | Algorithm | Strength | Cost |\n|-|-|-|-|\n${lines.join("")}`;
}

it("lists every global in docs/constraints.md as its definition describes it", async () => {
  const page = readFileSync(PAGE, "utf8").replace(TABLE, table);
  await expect(await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE })).toMatchFileSnapshot(
    PAGE,
  );
});

it("has a reference for every global", () => {
  const isGlobal = (name: string) => /^(fzn|cpg)_/.test(name) && !/element2d|if_then_else/.test(name);
  const undescribed = DEFINITIONS.filter(({ name, reference }) => isGlobal(name) && !reference);
  expect(undescribed.map(({ name }) => name)).toEqual([]);
});

it("runs every definition through the harness", async () => {
  const list = await execa("vitest", ["list", "--maxWorkers=1", "--no-isolate", "test/constraints"], {
    cwd: ROOT,
    preferLocal: true,
    lines: true,
  });
  const checked = new Set(list.stdout.map((line) => /(\w+), plain$/.exec(line)?.[1]));
  expect(DEFINITIONS.map(({ name }) => name).filter((name) => !checked.has(name))).toEqual([]);
});
